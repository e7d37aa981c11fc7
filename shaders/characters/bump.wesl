// A style's textures as bump shading, which shows wrinkles finer than the mesh.
import package::characters::batch::PI;
import package::characters::envelopes::{COLUMNS, ROWS, TEXELS, Effect, Place, angleOf, interpolate, loadSquare, mixDetail, texelOf};

// A quadratic B-spline, since bilinear slopes would show each texel as a facet. It is four overlapping
// squares of texels. Returns the value, and its rates from one column and from one row to the next.
fn readSmooth(style: u32, channel: u32, column: f32, row: f32) -> vec3f {
  // The twist's texture wraps round. The others stop a texel short of their edges.
  let kept = clamp(vec2f(column, row), vec2f(0.5), vec2f(f32(COLUMNS), f32(ROWS)) - 1.501);
  let place = vec2f(kept.x, select(kept.y, row + f32(ROWS), channel == 2u)) - 0.5;
  let at = vec2u(place);
  let share = fract(place);
  let starts = style + channel * TEXELS + (vec2u(at.y, at.y + 1u) & vec2u(ROWS - 1u)) * COLUMNS + at.x;
  let squares = mat4x4f(loadSquare(starts.x), loadSquare(starts.x + 1u), loadSquare(starts.y), loadSquare(starts.y + 1u));
  // This is de Boor's algorithm, whose last step is an ordinary bilinear one.
  let corners = vec4f(
    dot(squares[0], bilinearWeights((share + vec2f(1.0, 1.0)) / 2.0)),
    dot(squares[1], bilinearWeights((share + vec2f(0.0, 1.0)) / 2.0)),
    dot(squares[2], bilinearWeights((share + vec2f(1.0, 0.0)) / 2.0)),
    dot(squares[3], bilinearWeights(share / 2.0)),
  );
  return interpolate(corners, share) * vec3f(1.0, 2.0, 2.0);
}

fn bilinearWeights(share: vec2f) -> vec4f {
  return vec4f(1.0 - share.x, share.x, 1.0 - share.x, share.x) * vec4f(1.0 - share.yy, share.yy);
}

// The radial envelope less 1, with its rates along and around the spline. Both angles come as a cosine and a sine.
fn readSmoothDetail(effect: Effect, along: f32, fromBend: vec2f, fromFront: vec2f) -> vec3f {
  let around = fract(atan2(fromFront.y, fromFront.x) / (2.0 * PI));
  let place = Place(saturate(along), around, fromBend.x, fromBend.y, angleOf(fromBend.x));
  let texel = texelOf(place);
  return mixDetail(
    effect,
    place,
    readSmooth(effect.style, 0u, texel.x, texel.y),
    readSmooth(effect.style, 1u, texel.x, texel.y),
    readSmooth(effect.style, 2u, texel.x, texel.z),
  );
}

// Morten Mikkelsen, "Bump Mapping Unparametrized Surfaces on the GPU". All rates are per pixel.
fn tilt(normal: vec3f, rightward: vec3f, downward: vec3f, rise: vec2f) -> vec3f {
  let first = cross(downward, normal);
  let area = dot(rightward, first);
  return normalize(normal * (abs(area) + 1e-20) - (first * rise.x + cross(normal, rightward) * rise.y) * sign(area));
}

// A style's textures as bump shading, which shows wrinkles finer than the mesh.
import package::characters::batch::PI;
import package::characters::envelopes::{COLUMNS, ROWS, Effect, Place, Texel, bendRowOf, columnOf, loadTexel, mixDetail, twistRowOf};

// A quadratic B-spline's weights for three texels in a row, and their rates.
fn spread(offset: f32) -> mat2x3f {
  let before = 0.5 - offset;
  let after = 0.5 + offset;
  return mat2x3f(vec3f(0.5 * before * before, 0.75 - offset * offset, 0.5 * after * after), vec3f(-before, -2.0 * offset, after));
}

fn loadThree(rowStart: u32, columns: vec3u) -> mat3x3f {
  return mat3x3f(loadTexel(rowStart + columns.x), loadTexel(rowStart + columns.y), loadTexel(rowStart + columns.z));
}

// Bilinear slopes would show each texel as a facet. The rows wrap or stop, as `wraps` says.
fn readSmooth(style: u32, column: f32, row: f32, wraps: bool) -> Texel {
  let around = vec3i(-1, 0, 1);
  let columns = vec3u(clamp(i32(round(column)) + around, vec3i(0), vec3i(i32(COLUMNS) - 1)));
  let near = i32(round(row)) + around;
  let lastRow = vec3i(i32(ROWS) - 1);
  let starts = style + vec3u(select(clamp(near, vec3i(0), lastRow), near & lastRow, wraps)) * COLUMNS;
  let across = spread(column - round(column));
  let down = spread(row - round(row));
  let top = loadThree(starts.x, columns) * across;
  let middle = loadThree(starts.y, columns) * across;
  let bottom = loadThree(starts.z, columns) * across;
  let values = mat3x3f(top[0], middle[0], bottom[0]);
  return Texel(values * down[0], mat3x3f(top[1], middle[1], bottom[1]) * down[0], values * down[1]);
}

// The radial envelope less 1, with its rates along and around the spline. Both angles come as a cosine and a sine.
fn readDetail(effect: Effect, along: f32, fromBend: vec2f, fromFront: vec2f) -> vec3f {
  let around = fract(atan2(fromFront.y, fromFront.x) / (2.0 * PI));
  let place = Place(saturate(along), around, fromBend.x, fromBend.y, acos(clamp(fromBend.x, -1.0, 1.0)));
  let bent = readSmooth(effect.style, columnOf(place), bendRowOf(place), false);
  return mixDetail(effect, place, bent, readSmooth(effect.style, columnOf(place), twistRowOf(place), true));
}

// Morten Mikkelsen, "Bump Mapping Unparametrized Surfaces on the GPU". All rates are per pixel.
fn tilt(normal: vec3f, rightward: vec3f, downward: vec3f, rise: vec2f) -> vec3f {
  let first = cross(downward, normal);
  let area = dot(rightward, first);
  return normalize(normal * (abs(area) + 1e-20) - (first * rise.x + cross(normal, rightward) * rise.y) * sign(area));
}

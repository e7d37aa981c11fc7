// Scales the picture to the output, blurring along its edges (after Timothy Lottes, "FXAA").
import package::common::screen::{ScreenPoint, screenCorner};

// Brightness is in the alpha.
@group(0) @binding(0) var picture: texture_2d<f32>;
@group(0) @binding(1) var bilinear: sampler;

const LEAST_CONTRAST = 0.035;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

fn read(uv: vec2f) -> vec4f {
  return textureSampleLevel(picture, bilinear, uv, 0.0);
}

fn uvOf(point: ScreenPoint) -> vec2f {
  return point.place * vec2f(0.5, -0.5) + 0.5;
}

@fragment
fn plain(point: ScreenPoint) -> @location(0) vec4f {
  return vec4f(read(uvOf(point)).rgb, 1.0);
}

@fragment
fn smoothed(point: ScreenPoint) -> @location(0) vec4f {
  let uv = uvOf(point);
  let texel = 1.0 / vec2f(textureDimensions(picture));
  let corners = vec4f(
    read(uv + texel * vec2f(-0.5, -0.5)).a,
    read(uv + texel * vec2f(0.5, -0.5)).a,
    read(uv + texel * vec2f(-0.5, 0.5)).a,
    read(uv + texel * vec2f(0.5, 0.5)).a,
  );
  let darkest = min(min(corners.x, corners.y), min(corners.z, corners.w));
  let brightest = max(max(corners.x, corners.y), max(corners.z, corners.w));
  let edge = vec2f(dot(corners, vec4f(-1.0, -1.0, 1.0, 1.0)), dot(corners, vec4f(1.0, -1.0, 1.0, -1.0)));
  if brightest - darkest < LEAST_CONTRAST || length(edge) < 1e-4 {
    return vec4f(read(uv).rgb, 1.0);
  }
  // The more nearly level or upright an edge is, the longer its steps and so the blur.
  let along = normalize(edge);
  let stretch = clamp(along / (6.0 * min(abs(along.x), abs(along.y)) + 0.01), vec2f(-2.0), vec2f(2.0));
  let short = (read(uv - along * texel * 0.5) + read(uv + along * texel * 0.5)) * 0.5;
  let long = (short + (read(uv - stretch * texel * 1.5) + read(uv + stretch * texel * 1.5)) * 0.5) * 0.5;
  return vec4f(select(long, short, long.a < darkest || long.a > brightest).rgb, 1.0);
}

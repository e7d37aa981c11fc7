// Puts the standing layer into the scene, under this frame's shadows.
import package::common::lighting::sunReaching;
import package::common::screen::{ScreenPoint, screenCorner};
import package::film::layer::{depths, litPlace, normalsAndLifts, rayThrough, shadedColours, sunshines, takesSun};

struct Lit {
  @location(0) colour: vec4f,
  @builtin(frag_depth) depth: f32,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

@fragment
fn fragment(point: ScreenPoint) -> Lit {
  let pixel = vec2u(point.pixel.xy);
  let depth = textureLoad(depths, pixel, 0);
  let sunshine = textureLoad(sunshines, pixel, 0);
  var colour = textureLoad(shadedColours, pixel, 0);
  if takesSun(sunshine.rgb) {
    let normalAndLift = textureLoad(normalsAndLifts, pixel, 0);
    colour += sunshine * sunReaching(litPlace(rayThrough(pixel), depth, normalAndLift), normalAndLift.xyz);
  }
  return Lit(colour, depth);
}

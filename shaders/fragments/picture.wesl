// What a resolve that paints over the finished picture has to work with.
import package::common::display::{fromDisplay, toDisplay, toPicture};
import package::common::frame::frame;

@group(1) @binding(0) var picture: texture_2d<f32>;
@group(1) @binding(1) var solids: texture_depth_2d;

fn lightBehind(place: vec2f) -> vec3f {
  return fromDisplay(textureLoad(picture, vec2u(place), 0).rgb);
}

// Along the camera's axis.
fn metresToSolid(place: vec2f) -> f32 {
  return frame.near / max(textureLoad(solids, vec2u(place), 0), 1e-9);
}

fn paint(light: vec3f, place: vec2f) -> vec4f {
  return toPicture(toDisplay(light), place + frame.corner);
}

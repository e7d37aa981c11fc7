// The standing layer: what does not move, with its shadows left open. See shaders/common/unsunned.wesl.
import package::common::frame::frame;

@group(1) @binding(0) var shadedColours: texture_2d<f32>;
@group(1) @binding(1) var sunshines: texture_2d<f32>;
@group(1) @binding(2) var normalsAndLifts: texture_2d<f32>;
@group(1) @binding(3) var depths: texture_depth_2d;

// Goes one metre along the camera's axis, through the middle of a pixel.
fn rayThrough(pixel: vec2u) -> vec3f {
  let place = (vec2f(pixel) + 0.5) / vec2f(textureDimensions(depths)) * 2.0 - 1.0;
  return frame.forward + frame.right * place.x - frame.up * place.y;
}

// Where a pixel's surface reads the shadows.
fn litPlace(ray: vec3f, depth: f32, normalAndLift: vec4f) -> vec3f {
  return ray * (frame.near / depth) + normalAndLift.xyz * normalAndLift.w;
}

fn takesSun(sunshine: vec3f) -> bool {
  return any(sunshine != vec3f());
}

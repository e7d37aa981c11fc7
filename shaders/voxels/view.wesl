// What the passes on the screen know of it, beyond the frame. client/render/voxels/voxel-pass.ts writes this.
import package::common::frame::frame;

struct View {
  size: vec2f,
  // The width that a voxel should have at one metre, which decides the level.
  voxelAngle: f32,
  planes: f32,
  // The lanes are the sweep's four segments. See planes.wesl.
  firstPlane: vec4f,
  lastPlane: vec4f,
  planesPerSlope: vec4f,
  middlePlane: vec4f,
  // The vanishing point's height from the middle of the screen is x over y.
  vanishing: vec2f,
  // The most pixels apart that the shading compares depths.
  mostSpread: f32,
}

@group(2) @binding(0) var<uniform> view: View;
// The land and the characters, which have been drawn already.
@group(2) @binding(1) var solidDepth: texture_depth_2d;

const NOTHING_THERE = 1e7;

// Goes one metre along the camera's axis.
fn rayAt(pixel: vec2f) -> vec3f {
  let place = pixel / view.size * 2.0 - 1.0;
  return frame.forward + frame.right * place.x - frame.up * place.y;
}

// Along the camera's axis, in metres.
fn solidDepthAt(pixel: vec2f) -> f32 {
  let depth = textureLoad(solidDepth, vec2i(clamp(pixel, vec2f(), view.size - 1.0)), 0);
  return frame.near / max(depth, frame.near / NOTHING_THERE);
}

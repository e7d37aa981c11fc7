// Copies a map of standing shadows: shifted, into its successor, or enlarged, into its cascade.
import package::common::screen::{ScreenPoint, screenCorner};

// client/render/voxels/shadow-layer.ts writes this.
struct Copy {
  // A texel reads the source at `shift + texel × scale`.
  shift: vec2f,
  scale: f32,
  // The source's middle depth becomes `middle`, and differences from it are multiplied.
  depthScale: f32,
  middle: f32,
}

@group(0) @binding(0) var<uniform> copy: Copy;
@group(0) @binding(1) var source: texture_depth_2d;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

// What is read from beyond the source's edge is erased afterwards.
@fragment
fn fragment(point: ScreenPoint) -> @builtin(frag_depth) f32 {
  let place = clamp(copy.shift + point.pixel.xy * copy.scale, vec2f(), vec2f(textureDimensions(source)) - 1.0);
  return saturate(copy.middle + (textureLoad(source, vec2i(place), 0) - 0.5) * copy.depthScale);
}

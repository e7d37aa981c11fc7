// The vertical planes through the eye, as lines on the screen. client/render/voxels/planes.ts lays them out.
import package::common::packing::toIndex;
import package::voxels::view::view;

struct Plane {
  // The first pixel of its line, which is the one that looks lowest, and the step to the next.
  start: vec2f,
  step: vec2f,
  pixels: f32,
  // Where its line starts among all lines' pixels.
  firstRay: u32,
  // Its part of the list of nearby instances.
  firstNearby: u32,
  endNearby: u32,
}

// The plane whose line passes nearest to a pixel. The lanes are the segments: upper, lower, left and right.
fn planeAt(pixel: vec2f) -> u32 {
  // This is the offset from the vanishing point, times `view.vanishing.y`, and so stays finite with a level camera.
  let centred = pixel - view.size * 0.5;
  let offset = vec2f(centred.x * view.vanishing.y, centred.y * view.vanishing.y - view.vanishing.x);
  let isUpright = abs(offset.y) >= abs(offset.x);
  let segment = select(vec4f(), vec4f(1.0), vec4(isUpright && offset.y < 0.0, isUpright && offset.y >= 0.0, !isUpright && offset.x < 0.0, !isUpright && offset.x >= 0.0));
  let slope = select(offset.y, centred.x, isUpright) / max(max(abs(offset.x), abs(offset.y)), 1e-9);
  let index = floor(slope * dot(segment, view.planesPerSlope) + dot(segment, view.middlePlane));
  return toIndex(clamp(index, dot(segment, view.firstPlane), dot(segment, view.lastPlane)));
}

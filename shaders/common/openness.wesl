// The share of the sky that a place sees, which is less the deeper it is underground.
import package::common::frame::frame;

// Daylight falls to a half at this depth below the uncut surface.
const DAYLIGHT_DEPTH = 5.0;
// From here on, something may as well be outside the cave that the eye is in.
const CAVE_METRES = 90.0;

fn opennessAt(depth: f32) -> f32 {
  return 1.0 / (1.0 + depth * depth / (DAYLIGHT_DEPTH * DAYLIGHT_DEPTH));
}

// Only the land knows its own depth. Other things are taken to be under the same ground as the eye.
fn opennessAround(position: vec3f) -> f32 {
  let nearness = saturate(1.0 - dot(position, position) / (CAVE_METRES * CAVE_METRES));
  return opennessAt(max(frame.depthMetres - max(position.y, 0.0), 0.0) * nearness);
}

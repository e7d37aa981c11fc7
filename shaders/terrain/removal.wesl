// Which land is left out of the picture: what is in front of a cutaway's plane, and what a dig would take.
import package::common::frame::frame;

// A land fragment's colour word is its depth below the uncut surface, in these.
const BURIAL_STEP_METRES = 0.01;
const CUT_LIGHT = vec3f(1.25, 1.1, 0.85);

fn marginAt(depth: f32) -> f32 {
  return 0.02 + 0.001 * depth;
}

fn isRemoved(position: vec3f, depth: f32, margin: f32) -> bool {
  let isDug = frame.brushEffect < 0.0 && distance(position, frame.brushCentre) < frame.brushRadius + margin;
  return isDug || depth < frame.cutMetres + margin;
}

// Daylight comes in through a cutaway, the more so where there was none.
fn lightThroughCut(position: vec3f, normal: vec3f, openness: f32) -> vec3f {
  let facing = saturate(-dot(normal, normalize(position)));
  return CUT_LIGHT * (0.35 + facing) * (1.0 - openness) * f32(frame.cutMetres > 0.0);
}

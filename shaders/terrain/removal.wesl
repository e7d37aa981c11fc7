// Which land is left out of the picture: what is in front of a cutaway's plane, and what a dig would take.
import package::common::frame::frame;

// A land fragment's colour word is its depth below the uncut surface, in these.
const BURIAL_STEP_METRES = 0.01;

fn marginAt(depth: f32) -> f32 {
  return 0.02 + 0.001 * depth;
}

fn isRemoved(position: vec3f, depth: f32, margin: f32) -> bool {
  let isDug = frame.brushEffect < 0.0 && distance(position, frame.brushCentre) < frame.brushRadius + margin;
  return isDug || depth < frame.cutMetres + margin;
}

// Daylight comes in through a cutaway.
fn opennessWhenCut(openness: f32) -> f32 {
  return max(openness, 1.4 * f32(frame.cutMetres > 0.0));
}

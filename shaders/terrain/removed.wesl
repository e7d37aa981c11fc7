// Captures the land that has been left out, from which caps.wesl learns where the cut goes through rock.
import package::common::frame::frame;
import package::fragments::keep::keep;
import package::terrain::ground::{Point, Vertex, toPoint};
import package::terrain::removal::{BURIAL_STEP_METRES, isRemoved, marginAt};

@vertex
fn vertex(packed: Vertex) -> Point {
  return toPoint(packed);
}

@fragment
fn fragment(point: Point, @builtin(front_facing) isFront: bool) {
  let depth = frame.near / point.pixel.z;
  // A little more is kept than was left out, so that rounding cannot lose a fragment between the two.
  if isRemoved(point.position, depth, marginAt(depth)) {
    keep(point.pixel.xy, point.pixel.z, u32(point.normalAndDepth.w / BURIAL_STEP_METRES), u32(isFront), 1u);
  }
}

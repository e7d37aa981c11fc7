// Gives each pixel the hit of the nearest line that the sweep drew.
import package::common::frame::frame;
import package::common::packing::toIndex;
import package::common::screen::{ScreenPoint, screenCorner};
import package::voxels::hits::{Found, depthOf};
import package::voxels::planes::{Plane, planeAt};

@group(3) @binding(0) var<storage> planes: array<Plane>;
@group(3) @binding(1) var<storage> rays: array<vec2u>;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

@fragment
fn fragment(point: ScreenPoint) -> Found {
  let plane = planes[planeAt(point.pixel.xy)];
  // A line takes whole steps along one axis, and at most one step along the other.
  let offsets = (point.pixel.xy - plane.start) * plane.step;
  let pixel = select(offsets.y, offsets.x, abs(plane.step.x) == 1.0);
  let words = rays[plane.firstRay + toIndex(clamp(floor(pixel + 0.5), 0.0, plane.pixels - 1.0))];
  if words.y == 0u {
    return Found(vec2u(), 0.0);
  }
  return Found(words, frame.near / depthOf(words));
}

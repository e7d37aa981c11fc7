// The caster with a ray for each pixel. It draws the far sides of each instance's box, so the eye may be inside.
import package::common::frame::frame;
import package::common::packing::toIndex;
import package::common::quaternion::rotate;
import package::voxels::ray::{boxCorner, castRay, toWorld};
import package::voxels::columns::instances;
import package::voxels::hits::{Found, packFace, packSize};
import package::voxels::view::{rayAt, solidDepthAt, view};

struct Point {
  @builtin(position) pixel: vec4f,
  @location(0) @interpolate(flat) instance: u32,
}

@vertex
fn vertex(@builtin(instance_index) instance: u32, @builtin(vertex_index) corner: u32) -> Point {
  return Point(frame.viewProjection * vec4f(boxCorner(instance, corner), 1.0), instance);
}

@fragment
fn fragment(point: Point) -> Found {
  let instance = instances[point.instance];
  let direction = rotate(instance.toGrid, rayAt(point.pixel.xy)) / instance.voxelMetres;
  let limits = vec2f(frame.near, solidDepthAt(point.pixel.xy));
  let hit = castRay(instance, instance.eye, direction, limits, 0.0, length(direction) * view.voxelAngle);
  if hit.range < 0.0 {
    discard;
  }
  let face = packFace(toWorld(instance, hit.normal)) | packSize(hit.cell * instance.voxelMetres);
  return Found(vec2u(bitcast<u32>(hit.range), face | toIndex(instance.palette + hit.colour)), frame.near / hit.range);
}

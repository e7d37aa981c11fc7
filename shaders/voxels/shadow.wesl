// Voxel objects' depth as the sun sees it, by a ray for each texel.
import package::common::quaternion::rotate;
import package::common::shadow_view::{shadowPosition, toShadowMap};
import package::voxels::ray::{boxCorner, castRay};
import package::voxels::columns::instances;

// The depth is that of the first voxel hit, pushed back by this many, so that lit faces do not shade themselves.
const BIAS_VOXELS = 2.5;

struct Point {
  @builtin(position) pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) @interpolate(flat) instance: u32,
}

@vertex
fn vertex(@builtin(instance_index) instance: u32, @builtin(vertex_index) corner: u32) -> Point {
  let position = boxCorner(instance, corner);
  // The fragment gives the depth, so the box itself need only stay within the map's range.
  return Point(vec4f(shadowPosition(position).xy, 0.5, 1.0), position, instance);
}

@fragment
fn fragment(point: Point) -> @builtin(frag_depth) f32 {
  let instance = instances[point.instance];
  let fromSun = normalize(transpose(toShadowMap)[2].xyz);
  let texelMetres = length(cross(dpdx(point.position), fromSun));
  let origin = instance.eye + rotate(instance.toGrid, point.position) / instance.voxelMetres;
  let direction = rotate(instance.toGrid, fromSun);
  let reach = length(instance.size);
  let hit = castRay(instance, origin - direction * reach, direction, vec2f(0.0, 2.0 * reach), texelMetres / instance.voxelMetres, 0.0);
  if hit.range < 0.0 {
    discard;
  }
  let beyond = (hit.range - reach + BIAS_VOXELS * hit.cell) * instance.voxelMetres;
  return min(shadowPosition(point.position + fromSun * beyond).z, 1.0);
}

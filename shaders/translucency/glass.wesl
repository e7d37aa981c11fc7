// The glass in voxel objects. Each stretch of a ray through it gives two fragments, one in and one out.
import package::common::daylight::daylight;
import package::common::frame::frame;
import package::common::lamps::lampLight;
import package::common::lighting::illuminate;
import package::common::openness::opennessAround;
import package::common::quaternion::rotate;
import package::common::sky::skyColour;
import package::fragments::colour::packColour;
import package::fragments::keep::{keep, needsColour, solidNearness};
import package::translucency::medium::{absorptionOf, mediumTag, withFresnel};
import package::voxels::columns::{Instance, beforeFirstRun, colourIn, findColumn, instances, nextRun, tilted};
import package::voxels::ray::{boxCorner, castRay, toWorld};
import package::voxels::swatches::loadSwatch;

// A draw's first vertex says which instance it is. client/render/voxels/glass.ts has the same number.
const VERTICES_EACH = 16u;
const MAX_STRETCHES = 8u;
const MAX_STEPS = 192;
const PIXELS_PER_VOXEL = 2.0;
// A ray that grazes a stepped face stays in the glass across gaps of up to this many voxels.
const GAP_VOXELS = 1.5;
// Per metre, for the cloudiest glass and the clearest.
const DENSITIES = vec2f(6.0, 0.35);

struct Point {
  @builtin(position) @invariant pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) @interpolate(flat) instance: u32,
}

struct Stretch {
  end: f32,
  // Where the search for the next may start.
  resume: f32,
  absorption: vec3f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Point {
  let position = boxCorner(index / VERTICES_EACH, index % VERTICES_EACH);
  return Point(frame.viewProjection * vec4f(position, 1.0), position, index / VERTICES_EACH);
}

// 0 for air.
fn colourAt(instance: Instance, cell: f32, at: vec3f) -> f32 {
  if any(at < vec3f()) || any(at * cell >= instance.size) {
    return 0.0;
  }
  let column = findColumn(instance, cell, at.xz);
  var run = nextRun(column, beforeFirstRun(column));
  while !run.isLast && run.top <= at.y {
    run = nextRun(column, run);
  }
  return select(0.0, colourIn(column, run, at.y), run.bottom <= at.y && at.y < run.top);
}

// Glass is stored solid, so this goes from voxel to voxel. The absorption is the mean along the way.
fn crossGlass(instance: Instance, direction: vec3f, cell: f32, start: f32, limit: f32) -> Stretch {
  let origin = (instance.eye + direction * start) / cell;
  let along = tilted(direction) / cell;
  let perCell = inverseSqrt(dot(along, along));
  var range = 0.0;
  var end = 0.0;
  var absorbed = vec3f();
  for (var steps = 0; steps < MAX_STEPS && range <= end + GAP_VOXELS * perCell && start + range < limit; steps++) {
    let at = floor(origin + along * (range + 0.01 * perCell));
    let borders = (at + step(vec3f(), along) - origin) / along;
    // Strides lengthen, so that the thickest glass is crossed within the limit on steps.
    let next = max(min(min(borders.x, borders.y), borders.z), range + (0.01 + f32(max(steps - 64, 0)) * 0.25) * perCell);
    let colour = colourAt(instance, cell, at);
    if colour > 0.0 {
      let swatch = loadSwatch(u32(instance.palette + colour));
      absorbed += absorptionOf(swatch.colour, DENSITIES.x * pow(DENSITIES.y / DENSITIES.x, swatch.amount)) * (next - range);
      end = next;
    }
    range = next;
  }
  end = max(end, 0.05 * perCell);
  return Stretch(start + end, start + max(range, end), absorbed / end);
}

fn shadeFace(position: vec3f, normal: vec3f, swatchIndex: u32) -> u32 {
  let swatch = loadSwatch(swatchIndex);
  let toEye = -normalize(position);
  let mirrored = reflect(-toEye, normal);
  let openness = opennessAround(position);
  let light = illuminate(position, normal, normal, openness);
  let glint = smoothstep(0.93, 0.99, dot(mirrored, frame.toSun)) * saturate(light.r - 0.5);
  let body = mix(0.6, 0.16, swatch.amount);
  let opacity = withFresnel(body, normal, toEye);
  // Light comes through from behind, and in a crystal from its own core.
  let through = 0.45 * daylight.tint * openness + 0.5 * lampLight(position, -normal, openness);
  let colour = mix(swatch.colour * (light + through), skyColour(mirrored) * max(openness, 0.3), 0.6 * (opacity - body) / opacity);
  return packColour(colour + daylight.key * glint, max(opacity, 0.6 * glint));
}

@fragment
fn fragment(point: Point) {
  let instance = instances[point.instance];
  let ray = point.position * point.pixel.w;
  let direction = rotate(instance.toGrid, ray) / instance.voxelMetres;
  let spread = length(direction) * frame.pixelAngle * PIXELS_PER_VOXEL;
  var limits = vec2f(frame.near, frame.near / max(solidNearness(point.pixel.xy), 1e-8));
  for (var count = 0u; count < MAX_STRETCHES; count++) {
    let hit = castRay(instance, instance.eye, direction, limits, 0.0, spread);
    if hit.range < 0.0 {
      break;
    }
    let stretch = crossGlass(instance, direction, hit.cell, hit.range, limits.y);
    var colour = 0u;
    if needsColour() && hit.range > frame.near {
      let normal = toWorld(instance, hit.normal);
      colour = shadeFace(ray * hit.range + normal * hit.cell * instance.voxelMetres, normal, u32(instance.palette + hit.colour));
    }
    let id = 0x80000000u + (point.instance * MAX_STRETCHES + count) * 2u;
    for (var side = 0u; side < 2u; side++) {
      let depth = select(hit.range, stretch.end, side == 1u);
      keep(point.pixel.xy, frame.near / depth, colour * (1u - side), mediumTag(stretch.absorption, side == 0u), id + side);
    }
    limits.x = stretch.resume;
  }
}

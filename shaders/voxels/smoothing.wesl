// Rounds off voxels that are many pixels wide. A pixel belongs to the nearest surface around it if that
// covers more than half of a disc about a voxel across, and takes the mean of that surface's depths.
import package::common::frame::frame;
import package::common::screen::{ScreenPoint, screenCorner};
import package::voxels::hits::{depthOf, unpackHit};
import package::voxels::swatches::isBlocky;

@group(3) @binding(0) var hits: texture_2d<u32>;

// An empty pixel knows no size of voxel, so it looks this far for one.
const SEARCH_PIXELS = 6.0;
const SEARCHES = 8;
const SAMPLES = 20;
const RADIUS_VOXELS = 0.9;
const LEAST_RADIUS_PIXELS = 1.5;
const MOST_RADIUS_PIXELS = 48.0;
// Samples within this many voxels of each other in depth are on one surface.
const SURFACE_VOXELS = 4.0;
const EIGHTH_TURN = mat2x2f(0.7071068, 0.7071068, -0.7071068, 0.7071068);
const GOLDEN_TURN = mat2x2f(-0.7373688, 0.6754903, -0.6754903, -0.7373688);

fn load(pixel: vec2f) -> vec2u {
  return textureLoad(hits, vec2i(clamp(pixel, vec2f(), vec2f(textureDimensions(hits)) - 1.0)), 0).xy;
}

// Depths are positive floats, which sort as their bits do. Taking 1 puts a miss last.
fn isNearer(a: vec2u, b: vec2u) -> bool {
  return a.x - 1u < b.x - 1u;
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec2u {
  let own = load(point.pixel.xy);
  var nearest = own;
  var way = vec2f(SEARCH_PIXELS, 0.0);
  for (var search = 0; search < SEARCHES; search++) {
    let other = load(point.pixel.xy + way);
    nearest = select(nearest, other, isNearer(other, nearest));
    way = EIGHTH_TURN * way;
  }
  let front = unpackHit(nearest);
  let radius = min(RADIUS_VOXELS * front.cellMetres / (front.depth * frame.pixelAngle), MOST_RADIUS_PIXELS);
  if front.depth == 0.0 || radius < LEAST_RADIUS_PIXELS || isBlocky(front.swatch) {
    return own;
  }

  let thickness = SURFACE_VOXELS * front.cellMetres;
  let isOnFront = abs(depthOf(own) - front.depth) < thickness;
  var sum = vec2f();
  var behind = own;
  var hasBehind = !isOnFront;
  way = vec2f(radius, 0.0);
  for (var sample = 0; sample < SAMPLES; sample++) {
    let other = load(point.pixel.xy + way * sqrt((f32(sample) + 0.5) / f32(SAMPLES)));
    let isOn = other.x != 0u && abs(depthOf(other) - front.depth) < thickness;
    sum += select(vec2f(), vec2f(depthOf(other), 1.0), isOn);
    behind = select(behind, other, !isOn && !hasBehind);
    hasBehind |= !isOn;
    way = GOLDEN_TURN * way;
  }
  // A little under half, so that a twig one voxel thick is not rubbed out.
  if sum.y < 0.42 * f32(SAMPLES) {
    return behind;
  }
  return vec2u(bitcast<u32>(sum.x / sum.y), select(nearest.y, own.y, isOnFront));
}

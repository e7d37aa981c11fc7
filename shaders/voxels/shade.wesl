// Lights the hits. Voxels have no normals, so those and the ambient occlusion come from the depths around.
import package::common::daylight::daylight;
import package::common::frame::{LAVISH, frame};
import package::common::lighting::{illuminate, shadeLight, sunOn};
import package::common::openness::opennessAround;
import package::common::screen::{ScreenPoint, screenCorner};
import package::voxels::hits::{Hit, depthOf, unpackHit};
import package::voxels::swatches::{GLASS, GLOW, Swatch, loadSwatch};
import package::voxels::view::{rayAt, view};

@group(3) @binding(0) var hits: texture_2d<u32>;

// Depths are compared this many voxels to each side, but at least this many pixels.
const SPREAD_VOXELS = 2.8;
const LEAST_SPREAD_PIXELS = 1.5;
// A sample this many spreads nearer or farther is on another surface.
const EDGE_SPREADS = 3.0;
// A hollow no deeper than this is only the step from one voxel to the next.
const STAIR_SPREADS = 0.2;
const OCCLUSION = 0.75;
// Sunlight that leaves and stones pass on to each other. Without it the underside of a wood is black.
const SCATTERED_LIGHT = vec3f(0.2, 0.19, 0.07);
const GOLDEN_TURN = mat2x2f(-0.7373688, 0.6754903, -0.6754903, -0.7373688);

struct Lit {
  @location(0) colour: vec4f,
  @builtin(frag_depth) depth: f32,
}

// The fields of shaders/common/unsunned.wesl, and a depth.
struct UnsunnedHit {
  @location(0) shaded: vec4f,
  @location(1) sunshine: vec4f,
  @location(2) normalAndLift: vec4f,
  @builtin(frag_depth) depth: f32,
}

struct Surface {
  ray: vec3f,
  // A voxel's width above the hit, where the light is measured.
  lifted: vec3f,
  normal: vec3f,
  openness: f32,
  swatch: Swatch,
}

// The slope of the surface across and down the screen, and the share of the sky that it sees.
struct Relief {
  slope: vec2f,
  openness: f32,
}

// How much farther the surface is at an offset, in spreads. Beyond its outline it falls away.
fn dropAt(pixel: vec2f, depth: f32, spreadMetres: f32) -> f32 {
  let there = depthOf(textureLoad(hits, vec2i(clamp(pixel, vec2f(), vec2f(textureDimensions(hits)) - 1.0)), 0).xy);
  return select(EDGE_SPREADS, (there - depth) / spreadMetres, there > 0.0);
}

// Samples come in opposite pairs: their difference is a slope, and their sum says how hollow the place is.
fn measureRelief(pixel: vec2f, hit: Hit) -> Relief {
  let pixelMetres = hit.depth * frame.pixelAngle;
  let spread = clamp(SPREAD_VOXELS * hit.cellMetres / pixelMetres, LEAST_SPREAD_PIXELS, view.mostSpread);
  let pairs = select(2, 8, LAVISH);
  var way = vec2f(0.924, 0.383);
  var slope = vec2f();
  var hollow = 0.0;
  var pair = 0;
  loop {
    let reach = spread * select(1.0, 0.55 + 0.12 * f32(pair), LAVISH);
    let drops = vec2f(dropAt(pixel + way * reach, hit.depth, reach * pixelMetres), dropAt(pixel - way * reach, hit.depth, reach * pixelMetres));
    // Something well in front says nothing about this surface, which is then taken to go on as it does opposite.
    let kept = clamp(select(drops, -drops.yx, drops < vec2f(-EDGE_SPREADS)), vec2f(-EDGE_SPREADS), vec2f(EDGE_SPREADS));
    slope += way * (kept.x - kept.y);
    hollow += saturate(-0.5 * (kept.x + kept.y) - STAIR_SPREADS) + 0.35 * f32(min(drops.x, drops.y) < -EDGE_SPREADS);
    continuing {
      way = select(vec2f(-way.y, way.x), GOLDEN_TURN * way, LAVISH);
      pair++;
      break if pair == pairs;
    }
  }
  return Relief(slope / f32(pairs), 1.0 - OCCLUSION * saturate(hollow / f32(pairs)));
}

fn surfaceAt(pixel: vec2f, hit: Hit) -> Surface {
  let ray = rayAt(pixel);
  let swatch = loadSwatch(hit.swatch);
  let relief = measureRelief(pixel, hit);
  let alongX = normalize(frame.right) + ray * relief.slope.x;
  let alongY = ray * relief.slope.y - normalize(frame.up);
  let rounded = normalize(cross(alongY, alongX));
  // Cubes that are too small to be seen as cubes would only sparkle.
  let blockiness = f32(swatch.isBlocky) * smoothstep(1.5, 4.0, hit.cellMetres / (hit.depth * frame.pixelAngle));
  let normal = normalize(mix(rounded, hit.normal, blockiness));
  return Surface(ray, ray * hit.depth + normal * hit.cellMetres, normal, relief.openness, swatch);
}

fn colourUnder(light: vec3f, surface: Surface) -> vec3f {
  let swatch = surface.swatch;
  let direction = normalize(surface.ray);
  let tint = daylight.tint * opennessAround(surface.lifted);
  var colour = swatch.colour * (light + SCATTERED_LIGHT * tint * saturate(1.2 - light.r)) * surface.openness;
  let mirrored = reflect(direction, surface.normal);
  let glancing = 1.0 - saturate(-dot(direction, surface.normal));
  let sheen = 0.5 * glancing * glancing + smoothstep(0.9, 0.98, dot(mirrored, frame.toSun));
  colour = mix(colour, (swatch.colour * 0.9 + sheen) * tint, select(0.0, 0.3 + 0.4 * swatch.amount, swatch.finish == GLASS));
  return colour + swatch.colour * select(0.0, 1.6 * swatch.amount, swatch.finish == GLOW);
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

@fragment
fn fragment(point: ScreenPoint) -> Lit {
  let hit = unpackHit(textureLoad(hits, vec2i(point.pixel.xy), 0).xy);
  if hit.depth == 0.0 {
    discard;
  }
  let surface = surfaceAt(point.pixel.xy, hit);
  let light = illuminate(surface.lifted, surface.normal, surface.normal, opennessAround(surface.lifted));
  return Lit(vec4f(colourUnder(light, surface), 1.0), frame.near / hit.depth);
}

@fragment
fn unsunned(point: ScreenPoint) -> UnsunnedHit {
  let hit = unpackHit(textureLoad(hits, vec2i(point.pixel.xy), 0).xy);
  if hit.depth == 0.0 {
    discard;
  }
  let surface = surfaceAt(point.pixel.xy, hit);
  let shade = shadeLight(surface.lifted, surface.normal, opennessAround(surface.lifted));
  let shaded = colourUnder(shade, surface);
  let sunny = colourUnder(shade + daylight.key * sunOn(surface.normal, surface.normal), surface);
  return UnsunnedHit(vec4f(shaded, 1.0), vec4f(sunny - shaded, 0.0), vec4f(surface.normal, hit.cellMetres), frame.near / hit.depth);
}

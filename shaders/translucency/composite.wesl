// Lays translucent things over the picture: their surfaces, and what fills them between one and the next.
import package::atmosphere::haze::addHaze;
import package::atmosphere::sea::{fromUnderWater, throughWater};
import package::common::frame::frame;
import package::common::screen::{ScreenPoint, rayOf, screenCorner};
import package::fragments::colour::unpackColour;
import package::fragments::layout::pixelAt;
import package::fragments::list::{IS_BATCHED, IS_LAST, openList, takeFragment};
import package::fragments::picture::{lightBehind, metresToSolid, paint};
import package::translucency::medium::{MEDIUM_STEP, mediumSteps};

// In the order of SURROUNDINGS in client/render/atmosphere/atmosphere-pass.ts.
override SURROUNDINGS: u32 = 0;
const WATER = 1u;
const STUDIO = 2u;
// A medium that is never left has lost its far side, and is taken to end within this.
const LONGEST_LAST_METRES = 3.0;
const SCATTERING = 0.6;

struct Walk {
  light: vec3f,
  depth: f32,
  // The share of what is behind that no longer shows.
  hidden: vec3f,
  // Of the latest surface, which lights the medium behind it.
  brightness: f32,
  // The layer at `depth`, whose surfaces are mixed by their optical depths.
  layer: vec4f,
  medium: vec3f,
}

@group(3) @binding(4) var<storage, read_write> walks: array<Walk>;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

// Each layer gets the air and water in front of it, as the picture behind has. Mixing commutes with both.
fn seenFromEye(colour: vec3f, ray: vec3f, depth: f32) -> vec3f {
  if SURROUNDINGS == STUDIO {
    return colour;
  }
  let direction = normalize(ray);
  let range = depth * length(ray);
  let sunk = frame.seaLevel - frame.wrappedEye.y - ray.y * depth;
  if SURROUNDINGS == WATER {
    return fromUnderWater(colour, direction, range);
  }
  let wet = throughWater(colour, min(sunk / max(-direction.y, 0.01), sunk * 2.5), sunk, 1.0);
  return addHaze(select(colour, wet, sunk > 0.0), direction, range);
}

// Adds the layer that has been gathered, and the medium from there to `depth`.
fn reach(known: Walk, ray: vec3f, depth: f32) -> Walk {
  var walk = known;
  let surface = walk.layer.rgb / max(walk.layer.a, 1e-6);
  walk.brightness = max(walk.brightness * 0.8, max(max(surface.r, surface.g), surface.b));
  // A medium that is left without having been entered holds the eye.
  let absorption = abs(walk.medium) * MEDIUM_STEP + 1e-6;
  let metres = select(depth - walk.depth, walk.depth, any(walk.medium < vec3f())) * length(ray);
  let tint = min(min(absorption.r, absorption.g), absorption.b) / absorption;

  let pastSurface = exp(-walk.layer.a);
  let pastMedium = exp(-absorption * metres);
  let opacity = 1.0 - pastSurface * pastMedium;
  let light = surface * (1.0 - pastSurface) + tint * tint * walk.brightness * SCATTERING * pastSurface * (1.0 - pastMedium);
  let shown = (1.0 - walk.hidden) * opacity;
  walk.light += shown * seenFromEye(light / max(opacity, vec3f(1e-4)), ray, walk.depth);
  return Walk(walk.light, depth, walk.hidden + shown, walk.brightness, vec4f(), max(walk.medium, vec3f()));
}

@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec4f {
  let pixel = pixelAt(point.pixel.xy);
  let ray = rayOf(point);
  var list = openList(pixel);
  var walk: Walk;
  if IS_BATCHED {
    walk = walks[pixel];
  }
  while list.left > 0u {
    let fragment = takeFragment(&list);
    if fragment.depth != walk.depth && walk.depth > 0.0 {
      walk = reach(walk, ray, fragment.depth);
    }
    let colour = unpackColour(fragment.colour);
    walk.depth = fragment.depth;
    walk.layer += vec4f(colour.rgb, 1.0) * -log(1.0 - 0.999 * colour.a);
    walk.medium += mediumSteps(fragment.tag) * fragment.sign;
  }
  if !IS_LAST {
    walks[pixel] = walk;
    discard;
  } else if walk.depth == 0.0 {
    discard;
  } else {
    walk = reach(walk, ray, min(metresToSolid(point.pixel.xy), walk.depth + LONGEST_LAST_METRES));
    return paint(walk.light + (1.0 - walk.hidden) * lightBehind(point.pixel.xy), point.pixel.xy);
  }
  return vec4f();
}

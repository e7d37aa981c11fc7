// How the land is placed, and what its surface is like at a point.
import package::common::frame::{LAVISH, frame};
import package::common::noise::{noise, noiseOfSize, visibility};
import package::common::openness::opennessAt;
import package::terrain::drape::drapeOver;
import package::terrain::materials::{Look, Site, lookOf, mixLooks, naturalLook};
import package::terrain::morph::morph;

// Whether the recipe has a colour map.
override IS_DRAPED: bool = false;

const FACET_STEPS = 4.0;
const MAX_DEPTH_METRES = 32.0;
// Unpainted rock turns this share of the way to grey underground, or it would swallow a crystal's blue.
const CAVE_GREYING = 0.55;
const CAVE_GREY = vec3f(0.95, 1.0, 1.15);

// Laid out in shared/terrain/mesh/vertex-format.ts.
struct Vertex {
  @location(0) own: vec4u,
  @location(1) parent: vec4u,
  @location(2) normalAndDepth: vec4f,
  @location(3) parentNormal: vec4f,
}

struct Point {
  @builtin(position) @invariant pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) normalAndDepth: vec4f,
  @location(2) climateAndPaint: vec3f,
  // Material numbers cannot be interpolated, so paint travels as its look times its strength.
  @location(3) paintDark: vec4f,
  @location(4) paintLight: vec4f,
}

struct Surface {
  albedo: vec3f,
  normal: vec3f,
  bumped: vec3f,
  openness: f32,
  roughness: f32,
}

fn toPoint(packed: Vertex) -> Point {
  let morphed = morph(packed.own.xyz, packed.parent.xyz);
  let climate = vec2f(f32(packed.parent.w & 0xffu), f32(packed.parent.w >> 8u)) / 255.0;
  let strength = f32(packed.own.w >> 8u) / 255.0;
  let depth = packed.normalAndDepth.w * packed.normalAndDepth.w * MAX_DEPTH_METRES;
  let normal = mix(packed.normalAndDepth.xyz, packed.parentNormal.xyz, morphed.amount);

  var point: Point;
  point.pixel = frame.viewProjection * vec4f(morphed.position, 1.0);
  point.position = morphed.position;
  point.normalAndDepth = vec4f(normal, depth);
  point.climateAndPaint = vec3f(climate, strength);
  if strength > 0.0 {
    let paint = lookOf((packed.own.w & 0xffu) - 1u, climate);
    point.paintDark = paint.dark * strength;
    point.paintLight = paint.light * strength;
  }
  return point;
}

// Flat bands with soft edges, as in a poster: the value is drawn toward the nearest of a few levels.
fn posterise(value: f32, bands: f32, blur: f32) -> f32 {
  let scaled = value * bands;
  return (floor(scaled) + saturate((fract(scaled) - 0.5) / blur + 0.5)) / bands;
}

// From -1 to 1 through beds of rock, which are noise stretched far along the ground.
fn strata(place: vec3f, warp: f32, pixelMetres: f32) -> f32 {
  let along = vec3f(place.x, place.y + warp, place.z);
  let thick = noise(along / vec3f(512.0, 17.0, 512.0)).w * visibility(17.0, pixelMetres);
  return thick + 0.6 * noise(along / vec3f(32.0, 1.6, 32.0)).w * visibility(1.6, pixelMetres);
}

fn paintOver(natural: Look, point: Point, range: f32, ragged: f32) -> Look {
  let strength = point.climateAndPaint.z;
  let perStrength = 1.0 / max(strength, 1e-3);
  let paint = Look(point.paintDark * perStrength, point.paintLight * perStrength);
  // Near paint has a crisp edge. Far paint may be smaller than a cell, and then only tints.
  let blur = clamp(range / 150.0, 0.1, 0.8);
  return mixLooks(natural, paint, saturate((strength * (1.0 + ragged * 0.15) - 0.45) / blur + 0.5));
}

fn surfaceAt(point: Point) -> Surface {
  let place = point.position + frame.wrappedEye;
  // Across a thin sheet of rock, the normals of the two sides can cancel.
  let normal = normalize(point.normalAndDepth.xyz + vec3f(0.0, 1e-4, 0.0));
  let depth = point.normalAndDepth.w;
  let range = length(point.position);
  let glance = max(abs(dot(normal, point.position)) / range, 0.04);
  let pixelMetres = range * frame.pixelAngle * inverseSqrt(glance);

  let broad = noiseOfSize(place, 128.0, pixelMetres);
  let middle = noiseOfSize(place.zyx, 16.0, pixelMetres);
  let close = noiseOfSize(place, 2.0, pixelMetres);
  let fine = noiseOfSize(place.zyx, 0.25, pixelMetres);

  let ragged = middle.w * 0.6 + close.w * 0.4 + fine.w * 0.2;
  let site = Site(
    vec2f(normal.y + ragged * 0.06, 1.0 / (0.01 + min(range / 12000.0, 0.05))),
    vec2f(place.y, 1.0 / (0.15 + pixelMetres)),
    vec2f(depth * (1.0 + 0.5 * (close.w + fine.w)), 1.0 / (0.06 + depth * 0.2)),
    broad.w * 0.8 + ragged * 0.35,
  );
  let climate = point.climateAndPaint.xy + (middle.xz * 0.6 + broad.xz) * 0.02;
  var natural = naturalLook(site, climate);
  if IS_DRAPED {
    natural = drapeOver(natural, point.position, depth, pixelMetres);
  }
  let look = paintOver(natural, point, range, close.w + fine.w);
  let bedding = look.dark.a;
  let roughness = look.light.a;

  let patches = broad.w * 0.55 + middle.w * 0.65 + close.w * 0.42 + fine.w * 0.17;
  let beds = strata(place, broad.w * 5.0 + middle.w * 1.1 + close.w * 0.15, pixelMetres);
  let shade = saturate(0.5 + mix(patches, beds, bedding * 0.8) * 0.62);
  let banded = posterise(shade, 4.0, clamp(pixelMetres * 1.5, 0.06, 1.0));
  var albedo = mix(look.dark.rgb, look.light.rgb, banded) * (1.0 + 0.09 * fine.w + 0.06 * close.w);
  if LAVISH {
    albedo *= 1.0 + 0.14 * noiseOfSize(place, 0.0625, pixelMetres).w;
  }

  let far = saturate(range / 400.0);
  let bumps = broad.xyz * far * 0.5 + middle.zyx * (0.2 + far * 0.35) + close.xyz * 0.32 + fine.zyx * 0.1;
  let slope = bumps * roughness;
  // Rounding the slope to a few steps breaks rock into flat facets.
  let faceted = mix(slope, round(slope * FACET_STEPS) / FACET_STEPS, bedding * 0.6 * visibility(1.0, pixelMetres));
  let bumped = normalize(normal - faceted + normal * dot(faceted, normal));
  let openness = opennessAt(depth);
  let greying = CAVE_GREYING * (1.0 - openness) * (1.0 - point.climateAndPaint.z) * f32(frame.cutMetres == 0.0);
  albedo = mix(albedo, CAVE_GREY * dot(albedo, vec3f(0.4, 0.45, 0.15)), greying);
  return Surface(albedo, normal, bumped, openness, roughness);
}

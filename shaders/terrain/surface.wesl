// The lit terrain.
import package::common::frame::frame;
import package::common::lighting::illuminate;
import package::common::noise::{noise, noiseOfSize, visibility};
import package::terrain::materials::{Look, Site, lookOf, mixLooks, naturalLook};
import package::terrain::morph::morph;

const MAX_DEPTH_METRES = 32.0;
// Daylight falls to a half at this depth below the uncut surface.
const DAYLIGHT_DEPTH = 4.5;

// Laid out in shared/terrain/mesh/vertex-format.ts.
struct Vertex {
  @location(0) own: vec4u,
  @location(1) parent: vec4u,
  @location(2) normalAndDepth: vec4f,
  @location(3) parentNormal: vec4f,
  @builtin(instance_index) slot: u32,
}

struct Point {
  @builtin(position) pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) normalAndDepth: vec4f,
  @location(2) climateAndPaint: vec3f,
  // Material numbers cannot be interpolated, so paint travels as its look times its strength.
  @location(3) paintDark: vec4f,
  @location(4) paintLight: vec4f,
}

@vertex
fn vertex(packed: Vertex) -> Point {
  let morphed = morph(packed.own.xyz, packed.parent.xyz, packed.slot);
  let climate = vec2f(f32(packed.parent.w & 0xffu), f32(packed.parent.w >> 8u)) / 255.0;
  let strength = f32(packed.own.w >> 8u) / 255.0;
  let depth = packed.normalAndDepth.w * packed.normalAndDepth.w * MAX_DEPTH_METRES;

  var point: Point;
  point.pixel = frame.viewProjection * vec4f(morphed.position, 1.0);
  point.position = morphed.position;
  point.normalAndDepth = vec4f(mix(packed.normalAndDepth.xyz, packed.parentNormal.xyz, morphed.amount), depth);
  point.climateAndPaint = vec3f(climate, strength);
  if strength > 0.0 {
    let paint = lookOf((packed.own.w & 0xffu) - 1u, climate);
    point.paintDark = vec4f(paint.dark, paint.grain.x) * strength;
    point.paintLight = vec4f(paint.light, paint.grain.y) * strength;
  }
  return point;
}

// Flat bands with soft edges, as in a poster: the value is drawn toward the nearest of a few levels.
fn posterise(value: f32, bands: f32, blur: f32) -> f32 {
  let scaled = value * bands;
  return (floor(scaled) + smoothstep(0.5 - blur, 0.5 + blur, fract(scaled))) / bands;
}

// From -1 to 1 through beds of rock, which are noise stretched far along the ground.
fn strata(place: vec3f, warp: f32, pixelMetres: f32) -> f32 {
  let height = place.y + warp;
  var beds = noise(vec3f(place.x / 512.0, height / 13.0, place.z / 512.0)).w * visibility(13.0, pixelMetres);
  let thin = visibility(1.4, pixelMetres);
  if thin > 0.0 {
    beds += 0.55 * thin * noise(vec3f(place.x / 32.0, height / 1.4, place.z / 32.0)).w;
  }
  return beds;
}

fn paintOver(natural: Look, point: Point, ragged: f32) -> Look {
  let strength = point.climateAndPaint.z;
  if strength <= 0.0 {
    return natural;
  }
  let dark = point.paintDark / strength;
  let light = point.paintLight / strength;
  let paint = Look(dark.rgb, light.rgb, vec2f(dark.a, light.a));
  // Near paint has a crisp edge. Far paint may be smaller than a cell, and then only tints.
  let blur = clamp(length(point.position) / 250.0, 0.08, 0.5);
  return mixLooks(natural, paint, smoothstep(0.5 - blur, 0.5 + blur, strength + ragged * 0.08));
}

@fragment
fn fragment(point: Point) -> @location(0) vec4f {
  let place = point.position + frame.wrappedEye;
  let normal = normalize(point.normalAndDepth.xyz);
  let depth = point.normalAndDepth.w;
  let range = length(point.position);
  let glance = max(abs(dot(normal, point.position)) / range, 0.04);
  let pixelMetres = range * frame.pixelAngle * inverseSqrt(glance);

  let broad = noiseOfSize(place, 128.0, pixelMetres);
  let middle = noiseOfSize(place.zyx, 16.0, pixelMetres);
  let close = noiseOfSize(place, 2.0, pixelMetres);
  var fine = vec4f(0.0);
  if frame.lavish > 0.0 {
    fine = noiseOfSize(place.zyx, 0.25, pixelMetres);
  }

  let ragged = middle.w * 0.6 + close.w * 0.4 + fine.w * 0.2;
  let site = Site(
    vec2f(degrees(acos(clamp(normal.y, -1.0, 1.0))) + ragged * 6.0, 1.0 + min(range / 150.0, 5.0)),
    vec2f(place.y, 0.15 + pixelMetres),
    vec2f(depth * (1.0 + 0.5 * (close.w + fine.w)), 0.08 + depth * 0.2),
    broad.w * 0.8 + ragged * 0.35,
  );
  let climate = point.climateAndPaint.xy + (middle.xz * 0.6 + broad.xz) * 0.012;
  let look = paintOver(naturalLook(site, climate), point, close.w + fine.w);

  var shade = broad.w * 0.62 + middle.w * 0.4 + close.w * 0.16 + fine.w * 0.1;
  if look.grain.x > 0.0 {
    shade = mix(shade, strata(place, broad.w * 5.0 + middle.w * 1.1 + close.w * 0.15, pixelMetres), look.grain.x * 0.8);
  }
  let banded = posterise(saturate(0.5 + shade * 0.62), 4.0, clamp(pixelMetres * 0.5, 0.1, 0.5));
  let albedo = mix(look.dark, look.light, banded) * (1.0 + 0.07 * fine.w + 0.05 * close.w);

  let far = smoothstep(60.0, 500.0, range);
  let slope = (broad.xyz * far * 0.45 + middle.zyx * (0.15 + far * 0.4) + close.xyz * 0.3 + fine.zyx * 0.22) * look.grain.y;
  let bumped = normalize(normal - slope + normal * dot(slope, normal));
  let openness = 1.0 / (1.0 + depth * depth / (DAYLIGHT_DEPTH * DAYLIGHT_DEPTH));
  return vec4f(albedo * illuminate(point.position, normal, bumped, openness), 1.0);
}

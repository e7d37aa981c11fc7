// The sea: a level plane, coloured by how much water the eye looks through.
import package::common::daylight::daylight;
import package::common::frame::{LAVISH, frame};
import package::common::noise::noiseOfSize;
import package::common::shadows::sunlight;
import package::common::sky::sunSide;

const DEEP_WATER = vec3f(0.012, 0.13, 0.27);
const SHALLOW_WATER = vec3f(0.05, 0.5, 0.47);
// The surface from below, at a glance.
const UNDERSIDE = vec3f(0.2, 0.68, 0.72);
// Per metre. Red goes first.
const ABSORPTION = vec3f(0.42, 0.13, 0.1);
const FOAM = vec3f(1.0, 0.98, 0.93);

// What `bed` looks like through `thickness` metres of water, where it lies `depth` below the surface.
fn throughWater(bed: vec3f, thickness: f32, depth: f32, light: f32) -> vec3f {
  let water = mix(DEEP_WATER, SHALLOW_WATER, 1.0 / (1.0 + depth * depth / 30.0)) * light * daylight.tint;
  let absorbed = ABSORPTION * thickness;
  return mix(water, bed, 1.0 / (1.0 + absorbed * (1.0 + absorbed)));
}

// The surface seen from above, `reach` metres along the ray, with the bed `thickness` beyond it. The bed's alpha
// is 0 for a swimmer or a ball, which has deep water around it and no surf.
fn seaSurface(bed: vec4f, direction: vec3f, reach: f32, thickness: f32) -> vec3f {
  let position = direction * reach;
  let place = position + frame.wrappedEye;
  let pixelMetres = reach * frame.pixelAngle * inverseSqrt(max(-direction.y, 0.002));
  let swell = noiseOfSize(vec3f(place.x, frame.seconds * 2.0, place.z), 16.0, pixelMetres);
  let ripple = noiseOfSize(vec3f(place.z, frame.seconds, place.x), 2.0, pixelMetres);
  let wavelet = noiseOfSize(vec3f(place.x, frame.seconds * 0.25, place.z), 0.25, pixelMetres);
  let tilt = swell.xz * 0.07 + ripple.zx * 0.09 + wavelet.xz * 0.12;
  let normal = normalize(vec3f(tilt.x, 1.0, tilt.y));

  var sun = 1.0;
  if LAVISH {
    sun = sunlight(position, vec3f(0.0, 1.0, 0.0));
  }
  let light = 0.62 + 0.38 * sun;
  let depth = -direction.y * thickness;
  // Refraction bends a glancing ray downward, so it crosses far less water than a straight one.
  var colour = throughWater(bed.rgb, min(thickness, depth * 2.5) + 2.0 * (1.0 - bed.a), depth, light);

  colour *= 1.0 + 0.08 * (ripple.w + wavelet.w);

  let mirrored = reflect(direction, normal);
  let glancing = 1.0 - saturate(-dot(direction, normal));
  let cubed = glancing * glancing * glancing;
  // At dusk the sea takes more of the horizon's colour, and the sun or the moon lays a broad path on it.
  let horizon = mix(daylight.horizon, daylight.sunHorizon, sunSide(mirrored));
  let sky = mix(daylight.lowSky, horizon, cubed * mix(cubed * 0.35, 1.0, daylight.dusk));
  colour = mix(colour, sky, 0.03 + (0.42 + 0.2 * daylight.dusk) * cubed * cubed);
  colour += daylight.key * sun * 0.8 * smoothstep(0.993 - 0.01 * daylight.dusk, 0.999, dot(mirrored, frame.toSun));

  let lap = depth + ripple.w * 0.12 + swell.w * 0.15;
  let lines = smoothstep(0.36, 0.44, abs(fract(lap + frame.seconds * 0.25) - 0.5)) * saturate(1.3 - lap);
  let foam = max(saturate(2.0 - lap * 10.0), lines * 0.55) * smoothstep(0.0, 0.03, depth);
  return mix(colour, FOAM * light * daylight.tint, mix(saturate(1.0 - depth * 25.0), foam, bed.a) * 0.85);
}

// What an eye below the surface sees of something `range` metres off, which may be above it.
fn fromUnderWater(colour: vec3f, direction: vec3f, range: f32) -> vec3f {
  let eyeDepth = frame.seaLevel - frame.wrappedEye.y;
  let wet = select(range, min(range, eyeDepth / direction.y), direction.y > 0.0);
  return throughWater(colour, 1.0 + 0.5 * wet, 4.0 + eyeDepth - direction.y * 4.0, 0.8);
}

// The sky shows only in a rippling window overhead. Beyond the critical angle the surface mirrors the depths.
fn surfaceFromBelow(above: vec3f, direction: vec3f, reach: f32) -> vec3f {
  let place = direction * reach + frame.wrappedEye;
  let ripple = noiseOfSize(vec3f(place.z, frame.seconds, place.x), 2.0, reach * frame.pixelAngle);
  let facing = direction.y + dot(direction.xz, ripple.zx) * 0.16;
  let mirror = SHALLOW_WATER * daylight.tint * (0.85 + 0.45 * ripple.w);
  return mix(mirror, above * (1.1 + 0.2 * ripple.w), 0.12 + 0.88 * smoothstep(0.55, 0.72, facing));
}

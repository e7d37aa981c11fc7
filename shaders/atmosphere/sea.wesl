// The sea: a level plane, coloured by how much water the eye looks through.
import package::common::frame::frame;
import package::common::noise::noiseOfSize;
import package::common::shadows::sunlight;
import package::common::sky::{SUN_COLOUR, skyColour};

const DEEP_WATER = vec3f(0.012, 0.13, 0.27);
const SHALLOW_WATER = vec3f(0.05, 0.5, 0.47);
// Per metre. Red goes first.
const ABSORPTION = vec3f(0.42, 0.13, 0.1);
const FOAM = vec3f(1.0, 0.98, 0.93);

// What `bed` looks like through `thickness` metres of water, where it lies `depth` below the surface.
fn throughWater(bed: vec3f, thickness: f32, depth: f32, light: f32) -> vec3f {
  let water = mix(DEEP_WATER, SHALLOW_WATER, exp(-depth / 7.0)) * light;
  return mix(water, bed, exp(-ABSORPTION * thickness));
}

// The surface seen from above, `reach` metres along the ray, with the bed `thickness` beyond it.
fn seaSurface(bed: vec3f, direction: vec3f, reach: f32, thickness: f32) -> vec3f {
  let position = direction * reach;
  let place = position + frame.wrappedEye;
  let pixelMetres = reach * frame.pixelAngle * inverseSqrt(max(-direction.y, 0.002));
  let swell = noiseOfSize(vec3f(place.x, frame.seconds * 2.0, place.z), 16.0, pixelMetres);
  let ripple = noiseOfSize(vec3f(place.z, frame.seconds, place.x), 2.0, pixelMetres);
  let tilt = swell.xz * 0.07 + ripple.zx * 0.09;
  let normal = normalize(vec3f(tilt.x, 1.0, tilt.y));

  let sun = sunlight(position, vec3f(0.0, 1.0, 0.0), false);
  let light = 0.62 + 0.38 * sun;
  let depth = -direction.y * thickness;
  // Refraction bends a glancing ray downward, so it crosses far less water than a straight one.
  var colour = throughWater(bed, min(thickness, depth * 2.5), depth, light);

  let mirrored = reflect(direction, normal);
  let fresnel = 0.03 + 0.5 * pow(1.0 - saturate(-dot(direction, normal)), 6.0);
  colour = mix(colour, skyColour(vec3f(mirrored.x, abs(mirrored.y) + 0.12, mirrored.z)), fresnel);
  colour += SUN_COLOUR * sun * smoothstep(0.988, 0.999, dot(mirrored, frame.toSun));

  let lap = depth + ripple.w * 0.12 + swell.w * 0.15;
  let lines = smoothstep(0.75, 0.95, sin(lap * 7.0 + frame.seconds * 1.5707963)) * smoothstep(1.3, 0.3, lap);
  let foam = max(smoothstep(0.2, 0.1, lap), lines * 0.55) * smoothstep(0.0, 0.03, depth);
  return mix(colour, FOAM * light, foam * 0.85);
}

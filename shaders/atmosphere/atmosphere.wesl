// Everything between the solid world and the eye: sky, sea, haze and clouds. Ends in display colours.
import package::atmosphere::brush::addBrush;
import package::atmosphere::clouds::{addClouds, sunAndSky};
import package::atmosphere::sea::{seaSurface, throughWater};
import package::common::frame::frame;
import package::common::screen::{ScreenPoint, screenCorner};
import package::common::sky::skyColour;

@group(1) @binding(0) var sceneColour: texture_2d<f32>;
@group(1) @binding(1) var sceneDepth: texture_depth_2d;

const NOTHING_THERE = 1e7;
const HAZE_BLUE = vec3f(0.33, 0.48, 0.78);
// Per metre at sea level. Blue is scattered most, which is what turns far ridges blue.
const HAZE_DENSITY = vec3f(1.0, 1.12, 1.4) / 5200.0;
const HAZE_HEIGHT = 900.0;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

fn addHaze(behind: vec3f, direction: vec3f, range: f32) -> vec3f {
  let sky = skyColour(direction);
  let halfwayHeight = max(frame.wrappedEye.y - frame.seaLevel + direction.y * range * 0.5, 0.0);
  let clear = exp(-HAZE_DENSITY * range / (1.0 + halfwayHeight / HAZE_HEIGHT));
  let hazed = mix(mix(HAZE_BLUE, sky, 0.2 + 0.6 * smoothstep(2000.0, 20000.0, range)), behind, clear);
  // The land must be gone where it ends, however short the view.
  let across = range * length(direction.xz);
  return mix(hazed, sky, smoothstep(0.62, 1.0, across / frame.viewDistance));
}

// Leaves the middle tones alone and rolls the highlights off toward white.
fn toDisplay(light: vec3f) -> vec3f {
  let knee = 0.6;
  let over = max(light - knee, vec3f(0.0));
  let mapped = min(light, vec3f(knee)) + (1.0 - knee) * (1.0 - exp(-over / (1.0 - knee)));
  return pow(max(mapped, vec3f(0.0)), vec3f(1.0 / 2.2));
}

fn throughAir(solid: vec3f, direction: vec3f, range: f32, toSea: f32) -> vec3f {
  if toSea < range {
    let sea = seaSurface(solid, direction, toSea, range - toSea);
    return addClouds(addHaze(sea, direction, toSea), direction, toSea);
  }
  if range < NOTHING_THERE {
    return addClouds(addHaze(solid, direction, range), direction, range);
  }
  return addClouds(sunAndSky(direction), direction, range);
}

@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec4f {
  let pixel = vec2u(point.pixel.xy);
  let ray = frame.forward + frame.right * point.place.x + frame.up * point.place.y;
  let direction = normalize(ray);
  let depth = textureLoad(sceneDepth, pixel, 0);
  let range = select(NOTHING_THERE, length(ray) * frame.near / depth, depth > 0.0);
  let solid = textureLoad(sceneColour, pixel, 0).rgb;

  let eyeDepth = frame.seaLevel - frame.wrappedEye.y;
  let toSea = select(NOTHING_THERE, eyeDepth / direction.y, eyeDepth * direction.y > 0.0);
  var colour: vec3f;
  if eyeDepth > 0.0 {
    let beyond = select(solid, throughAir(solid, direction, range, NOTHING_THERE), toSea < range);
    colour = throughWater(beyond, 1.0 + 0.5 * min(range, toSea), 2.0 + eyeDepth - direction.y * 4.0, 0.8);
  } else {
    colour = throughAir(solid, direction, range, toSea);
  }

  let display = toDisplay(addBrush(colour, direction, range));
  // Half a level of dither keeps the sky from banding. The next pass finds edges by the alpha.
  let dither = fract(dot(point.pixel.xy, vec2f(0.7548777, 0.5698403))) - 0.5;
  return vec4f(display + dither / 255.0, dot(display, vec3f(0.3, 0.59, 0.11)));
}

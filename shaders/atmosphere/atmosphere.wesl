// Everything between the solid world and the eye: sky, sea, haze and clouds. Ends in display colours.
// A software GPU runs both sides of most branches, so each costly step is called from one place only.
import package::atmosphere::brush::addBrush;
import package::atmosphere::clouds::{addClouds, sunDisc};
import package::atmosphere::sea::{seaSurface, throughWater};
import package::common::display::{toDisplay, toPicture};
import package::common::frame::frame;
import package::common::screen::{ScreenPoint, screenCorner};
import package::common::sky::skyColour;

// Whether the eye is below the sea's surface.
override UNDER_WATER: bool = false;
// Each may be false for a part of the picture that cannot show it.
override HAS_SEA: bool = true;
override HAS_CLOUDS: bool = true;
override HAS_BRUSH: bool = true;

@group(1) @binding(0) var sceneColour: texture_2d<f32>;
@group(1) @binding(1) var sceneDepth: texture_depth_2d;

const NOTHING_THERE = 1e7;
const HAZE_BLUE = vec3f(0.24, 0.4, 0.74);
// Per metre at sea level. Blue is scattered most, which is what turns far ridges blue.
const HAZE_DENSITY = vec3f(1.0, 1.08, 1.25) / 6000.0;
const HAZE_HEIGHT = 900.0;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

fn addHaze(behind: vec3f, direction: vec3f, range: f32) -> vec3f {
  let sky = skyColour(direction);
  let halfwayHeight = max(frame.wrappedEye.y - frame.seaLevel + direction.y * range * 0.5, 0.0);
  let thickness = HAZE_DENSITY * range / (1.0 + halfwayHeight / HAZE_HEIGHT);
  // Close to exp(-thickness), and cheaper.
  let clear = 1.0 / (1.0 + thickness * (1.0 + thickness * 0.7));
  let hazed = mix(mix(HAZE_BLUE, sky, 0.1 + 0.6 * saturate(range / 20000.0)), behind, clear);
  // The land must be gone where it ends, however short the view.
  let faded = mix(hazed, sky, smoothstep(0.7, 1.0, range * length(direction.xz) / frame.viewDistance));
  return select(sky + sunDisc(direction), faded, range < NOTHING_THERE);
}

@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec4f {
  let pixel = vec2u(point.pixel.xy);
  let ray = frame.forward + frame.right * point.place.x + frame.up * point.place.y;
  let direction = normalize(ray);
  let depth = textureLoad(sceneDepth, pixel, 0);
  let toSolid = select(NOTHING_THERE, length(ray) * frame.near / depth, depth > 0.0);
  let eyeDepth = frame.seaLevel - frame.wrappedEye.y;
  let toSea = select(NOTHING_THERE, eyeDepth / direction.y, eyeDepth * direction.y > 0.0);

  let solid = textureLoad(sceneColour, pixel, 0);
  var colour = solid.rgb;
  var range = toSolid;
  if HAS_SEA && !UNDER_WATER {
    if toSea < toSolid {
      colour = seaSurface(solid, direction, toSea, toSolid - toSea);
      range = toSea;
    }
  }
  colour = addHaze(colour, direction, range);
  if HAS_CLOUDS {
    colour = addClouds(colour, direction, range);
  }
  if UNDER_WATER {
    colour = throughWater(colour, 1.0 + 0.5 * min(toSolid, toSea), 4.0 + eyeDepth - direction.y * 4.0, 0.8);
  }

  var display = toDisplay(colour);
  if HAS_BRUSH {
    display = addBrush(display, direction, toSolid);
  }
  return toPicture(display, point.pixel.xy + frame.corner);
}

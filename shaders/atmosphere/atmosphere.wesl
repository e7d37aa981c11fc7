// Everything between the solid world and the eye: sky, sea, haze and clouds. Ends in display colours.
// A software GPU runs both sides of most branches, so each costly step is called from one place only.
import package::atmosphere::brush::addBrush;
import package::atmosphere::clouds::addClouds;
import package::atmosphere::haze::{NOTHING_THERE, addHaze};
import package::atmosphere::heavens::{nightSky, sunDisc, underMoon};
import package::atmosphere::sea::{UNDERSIDE, fromUnderWater, seaSurface, surfaceFromBelow, throughWater};
import package::common::daylight::daylight;
import package::common::display::{toDisplay, toPicture};
import package::common::frame::frame;
import package::common::lamps::lampHalo;
import package::common::screen::{ScreenPoint, rayOf, screenCorner};

// Whether the eye is below the sea's surface.
override UNDER_WATER: bool = false;
// Each may be false for a part of the picture that cannot show it.
override HAS_SEA: bool = true;
override HAS_CLOUDS: bool = true;
override HAS_BRUSH: bool = true;
override HAS_NIGHT: bool = true;
override HAS_HALOS: bool = true;

@group(1) @binding(0) var sceneColour: texture_2d<f32>;
@group(1) @binding(1) var sceneDepth: texture_depth_2d;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec4f {
  let pixel = vec2u(point.pixel.xy);
  let ray = rayOf(point);
  let direction = normalize(ray);
  let depth = textureLoad(sceneDepth, pixel, 0);
  let toSolid = select(NOTHING_THERE, length(ray) * frame.near / depth, depth > 0.0);
  let eyeDepth = frame.seaLevel - frame.wrappedEye.y;
  let toSea = select(NOTHING_THERE, eyeDepth / direction.y, eyeDepth * direction.y > 0.0);

  let solid = textureLoad(sceneColour, pixel, 0);
  var colour = solid.rgb;
  if HAS_NIGHT {
    colour = underMoon(colour);
  }
  var range = toSolid;
  if HAS_SEA && !UNDER_WATER {
    let toCut = frame.cutMetres * length(ray);
    let sunkAtCut = eyeDepth - direction.y * toCut;
    if toCut > 0.0 && sunkAtCut > 0.0 {
      // The cut goes through the sea too, and shows it from the side.
      let meetsSurface = direction.y > 0.0 && toSea < toSolid;
      let end = select(toSolid, toSea, meetsSurface);
      colour = throughWater(select(colour, UNDERSIDE * daylight.tint, meetsSurface), 0.5 * max(end - toCut, 0.0), sunkAtCut, 1.0);
      range = min(toSolid, toCut);
    } else if toSea < toSolid && toSea > toCut {
      colour = seaSurface(vec4f(colour, solid.a), direction, toSea, toSolid - toSea);
      range = toSea;
    }
  }
  colour = addHaze(colour, direction, range);
  if range >= NOTHING_THERE {
    colour += sunDisc(direction);
    if HAS_NIGHT && daylight.night > 0.0 {
      colour += nightSky(direction);
    }
  }
  if HAS_CLOUDS {
    colour = addClouds(colour, direction, range);
  }
  if UNDER_WATER {
    if toSea < toSolid {
      colour = surfaceFromBelow(colour, direction, toSea);
    }
    colour = fromUnderWater(colour, direction, toSolid);
  }
  if HAS_HALOS {
    colour += lampHalo(direction, range);
  }

  var display = toDisplay(colour);
  if HAS_BRUSH {
    display = addBrush(display, direction, toSolid);
  }
  return toPicture(display, point.pixel.xy + frame.corner);
}

// Closes the land where it has been cut: with stripes on a cutaway's plane, and with the wall of the hole
// that a dig would make. It also draws the lump that a build would.
import package::common::frame::frame;
import package::common::lighting::illuminate;
import package::common::screen::{ScreenPoint, rayOf, screenCorner};
import package::fragments::layout::pixelAt;
import package::fragments::list::{IS_BATCHED, IS_LAST, openList, takeFragment};
import package::terrain::ground::{Point, surfaceAt};
import package::terrain::materials::lookOf;
import package::terrain::removal::{BURIAL_STEP_METRES, lightThroughCut, marginAt};

struct Setting {
  // At the brush.
  climate: vec2f,
  // As in an edit: 0 for the land's own.
  material: f32,
  // 1 if the eye is in rock.
  isBuried: f32,
}

@group(2) @binding(0) var<uniform> setting: Setting;

const STRIPES = array(vec3f(0.042, 0.028, 0.026), vec3f(0.068, 0.044, 0.036));
const STRIPES_PER_RADIAN = 26.0;
const CAP_RIM = vec3f(0.85, 0.5, 0.16);

// Land never crosses itself, so a point is in rock if the last face before it was one going in. Unlike a
// count, that is not upset by a crack or an overlap farther forward.
struct Crossing {
  depth: f32,
  sign: f32,
  burial: f32,
}

struct Walk {
  beforePlane: Crossing,
  beforeWall: Crossing,
}

@group(3) @binding(4) var<storage, read_write> walks: array<Walk>;

struct Drawn {
  @location(0) colour: vec4f,
  @builtin(frag_depth) depth: f32,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

// The depths at which a ray enters and leaves the brush's ball. Both are negative for a miss.
fn meetBall(ray: vec3f) -> vec2f {
  let middle = dot(frame.brushCentre, ray) / dot(ray, ray);
  let miss = frame.brushCentre - ray * middle;
  let halfSquared = (frame.brushRadius * frame.brushRadius - dot(miss, miss)) / dot(ray, ray);
  return select(vec2f(-1.0), middle + vec2f(-1.0, 1.0) * sqrt(max(halfSquared, 0.0)), halfSquared > 0.0);
}

// As the land there would be, with contour lines that tell it from the real thing.
fn shadeBall(position: vec3f, normal: vec3f, burial: f32, material: f32) -> vec3f {
  var point: Point;
  point.position = position;
  point.normalAndDepth = vec4f(normal, burial);
  point.climateAndPaint = vec3f(setting.climate, min(material, 1.0));
  let look = lookOf(u32(max(material - 1.0, 0.0)), setting.climate);
  point.paintDark = look.dark * point.climateAndPaint.z;
  point.paintLight = look.light * point.climateAndPaint.z;
  let surface = surfaceAt(point);
  // The shadow maps still hold the land that is not yet dug, so a hole takes its sunlight from the brush's top.
  let lifted = frame.brushCentre + vec3f(0.0, frame.brushRadius, 0.0);
  let light = illuminate(select(position, lifted, frame.brushEffect < 0.0), surface.normal, surface.bumped, surface.openness)
    + lightThroughCut(position, surface.bumped, surface.openness);
  let rings = (position.y - frame.brushCentre.y) / frame.brushRadius * 4.0 + 0.5;
  let width = 5.0 * length(position) * frame.pixelAngle / frame.brushRadius * length(normal.xz);
  let line = saturate(1.0 - abs(rings - round(rings)) / max(width, 1e-4));
  return mix(surface.albedo * light, frame.brushColour * frame.brushColour, 0.05 + 0.3 * line);
}

fn isInRock(crossing: Crossing) -> bool {
  return select(setting.isBuried > 0.0, crossing.sign > 0.0, crossing.depth > 0.0);
}

fn shadeCap(place: vec2f, crossing: Crossing) -> vec3f {
  let along = dot(place + frame.corner, vec2f(frame.pixelAngle * STRIPES_PER_RADIAN));
  let stripes = mix(STRIPES[0], STRIPES[1], smoothstep(0.4, 0.6, abs(2.0 * fract(along) - 1.0)));
  return mix(stripes, CAP_RIM, 0.5 * saturate(1.0 - (frame.cutMetres - crossing.depth) / (0.012 * frame.cutMetres)));
}

@fragment
fn caps(point: ScreenPoint) -> Drawn {
  let pixel = pixelAt(point.pixel.xy);
  let ray = rayOf(point);
  let ball = select(vec2f(-1.0), meetBall(ray), frame.brushEffect < 0.0);
  var list = openList(pixel);
  var walk: Walk;
  if IS_BATCHED {
    walk = walks[pixel];
  }
  while list.left > 0u {
    let fragment = takeFragment(&list);
    let crossing = Crossing(fragment.depth, fragment.sign, f32(fragment.colour) * BURIAL_STEP_METRES);
    if fragment.depth < frame.cutMetres + 0.5 * marginAt(fragment.depth) {
      walk.beforePlane = crossing;
    }
    if fragment.depth < ball.y + 0.5 * marginAt(fragment.depth) {
      walk.beforeWall = crossing;
    }
  }
  if !IS_LAST {
    walks[pixel] = walk;
  } else if frame.cutMetres > 0.0 && isInRock(walk.beforePlane) && (frame.cutMetres < ball.x || frame.cutMetres > ball.y) {
    return Drawn(vec4f(shadeCap(point.pixel.xy, walk.beforePlane), 1.0), frame.near / frame.cutMetres);
  } else if ball.y > max(frame.cutMetres, frame.near) && isInRock(walk.beforeWall) {
    let position = ray * ball.y;
    let burial = walk.beforeWall.burial + 0.6 * frame.brushRadius * saturate((ball.y - walk.beforeWall.depth) / frame.brushRadius);
    return Drawn(vec4f(shadeBall(position, normalize(frame.brushCentre - position), burial, 0.0), 1.0), frame.near / ball.y);
  }
  discard;
  return Drawn();
}

@fragment
fn lump(point: ScreenPoint) -> Drawn {
  let ray = rayOf(point);
  let depth = meetBall(ray).x;
  if depth <= max(frame.cutMetres, frame.near) {
    discard;
  }
  let position = ray * depth;
  return Drawn(vec4f(shadeBall(position, normalize(position - frame.brushCentre), 0.0, setting.material), 1.0), frame.near / depth);
}

// Draws meshes layer by layer: as an x-ray, or as the one solid that they bound, with its cut capped.
import package::common::frame::frame;
import package::common::screen::{ScreenPoint, screenCorner};
import package::fragments::list::{IS_BATCHED, IS_LAST, openList, takeFragment};
import package::fragments::picture::{lightBehind, paint};
import package::fragments::colour::unpackColour;
import package::fragments::layout::pixelAt;
import package::inspection::classify::isInside;
import package::inspection::setting::setting;
import package::inspection::tags::{ON_WIRE, SHEET_UNIT, startsLayer};

const STRIPES = array(vec3f(0.75, 0.2, 0.1), vec3f(0.95, 0.62, 0.3));
const STRIPES_PER_RADIAN = 45.0;
const WIRE = vec3f(0.75, 0.95, 1.1);
// Each layer of an x-ray is this much bluer than the one before.
const RECEDING = vec3f(0.8, 1.0, 1.15);

// What lies behind is dimmed, or thin layers would be lost against the sky.
const BEHIND_XRAY = vec3f(0.1, 0.13, 0.2);

// The fragments at one depth. All are counted before any is judged.
struct Layer {
  depth: f32,
  // The greatest word, which is the same in any order.
  colour: u32,
  hasWire: u32,
  // It has a triangle of an open mesh, which is always drawn.
  isOpen: u32,
}

struct Walk {
  crossed: array<vec4i, 4>,
  layer: Layer,
  light: vec3f,
  hidden: f32,
  wasInside: u32,
  surfaces: f32,
}

@group(3) @binding(4) var<storage, read_write> walks: array<Walk>;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

fn addSurface(walk: ptr<function, Walk>, colour: vec3f, wire: f32) {
  let rank = (*walk).surfaces - setting.peeled;
  let shown = (1.0 - (*walk).hidden) * mix(setting.opacity, 1.0, wire) * f32(rank >= 0.0);
  (*walk).light += shown * mix(colour, WIRE, wire) * pow(RECEDING, vec3f(min((*walk).surfaces, 5.0) * f32(setting.opacity < 1.0)));
  (*walk).hidden += shown;
  (*walk).surfaces += 1.0;
}

// Judges the layer that has been gathered, and the space from there to `depth`.
fn reach(walk: ptr<function, Walk>, depth: f32, place: vec2f) {
  let layer = (*walk).layer;
  var crossed = (*walk).crossed;
  let inside = setting.trims != 0u && isInside(&crossed);
  let isSurface = setting.trims == 0u || layer.isOpen != 0u || u32(inside) != (*walk).wasInside;
  if isSurface && layer.depth > setting.cutMetres {
    addSurface(walk, unpackColour(layer.colour).rgb, f32(layer.hasWire) * setting.wireOpacity);
  }
  if inside && setting.cutMetres > 0.0 && layer.depth <= setting.cutMetres && setting.cutMetres < depth {
    let along = dot(place + frame.corner, vec2f(frame.pixelAngle * STRIPES_PER_RADIAN));
    addSurface(walk, mix(STRIPES[0], STRIPES[1], smoothstep(0.4, 0.6, abs(2.0 * fract(along) - 1.0))), 0.0);
  }
  (*walk).wasInside = u32(inside);
  (*walk).layer = Layer(depth, 0u, 0u, 0u);
}

@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec4f {
  let pixel = pixelAt(point.pixel.xy);
  var list = openList(pixel);
  var walk: Walk;
  if IS_BATCHED {
    walk = walks[pixel];
  }
  while list.left > 0u && walk.hidden < 0.998 {
    let fragment = takeFragment(&list);
    if startsLayer(fragment.depth, walk.layer.depth) {
      reach(&walk, fragment.depth, point.pixel.xy);
    }
    let sheets = vec4u(fragment.tag / SHEET_UNIT);
    for (var four = 0u; four < 4u; four++) {
      walk.crossed[four] += vec4i((sheets >> (vec4u(0u, 1u, 2u, 3u) + four * 4u)) & vec4u(1u)) * i32(fragment.sign);
    }
    walk.layer.colour = max(walk.layer.colour, fragment.colour);
    walk.layer.hasWire |= u32((fragment.tag & ON_WIRE) != 0u);
    walk.layer.isOpen |= u32(sheets.x == 0u);
  }
  if !IS_LAST {
    walks[pixel] = walk;
  } else if walk.layer.depth > 0.0 {
    reach(&walk, 1e9, point.pixel.xy);
    if walk.hidden > 0.0 {
      return paint(walk.light + (1.0 - walk.hidden) * BEHIND_XRAY * lightBehind(point.pixel.xy), point.pixel.xy);
    }
  }
  discard;
  return vec4f();
}

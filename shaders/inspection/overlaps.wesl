// Marks where a skin passes through itself or through another, and adds up the volume of that.
import package::common::frame::frame;
import package::common::screen::{ScreenPoint, screenCorner};
import package::fragments::list::{IS_BATCHED, IS_LAST, openList, takeFragment};
import package::fragments::picture::{lightBehind, paint};
import package::fragments::layout::{counts, pixelAt};
import package::inspection::setting::setting;
import package::inspection::tags::{OVERLAP_SHEET, SHEET_UNIT, startsLayer};

const THIN = vec3f(1.0, 0.42, 0.02);
const THICK = vec3f(1.0, 0.02, 0.05);

struct Walk {
  depth: f32,
  crossed: f32,
  metres: f32,
  cubicMetres: f32,
}

@group(3) @binding(4) var<storage, read_write> walks: array<Walk>;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

// In cubic millimetres, as a number of 64 bits. Rounding by a dither keeps small shares from vanishing.
fn addVolume(cubicMetres: f32, place: vec2f) {
  let amount = u32(min(cubicMetres * 1e9 + fract(dot(place, vec2f(0.7548777, 0.5698403))), 2e9));
  if atomicAdd(&counts.findings[0], amount) > ~amount {
    atomicAdd(&counts.findings[1], 1u);
  }
}

@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec4f {
  let pixel = pixelAt(point.pixel.xy);
  var list = openList(pixel);
  var walk: Walk;
  if IS_BATCHED {
    walk = walks[pixel];
  }
  while list.left > 0u {
    let fragment = takeFragment(&list);
    if fragment.tag < SHEET_UNIT << OVERLAP_SHEET {
      continue;
    }
    // Space that is inside twice is an overlap, and space that is inside less than never is a fold.
    let winding = walk.crossed + f32(setting.windings[3].w);
    if (winding > 1.0 || winding < 0.0) && startsLayer(fragment.depth, walk.depth) {
      let metres = fragment.depth - walk.depth;
      walk.metres += metres;
      walk.cubicMetres += frame.pixelAngle * frame.pixelAngle * metres * (walk.depth * fragment.depth + metres * metres / 3.0);
    }
    walk.depth = fragment.depth;
    walk.crossed += fragment.sign;
  }
  if !IS_LAST {
    walks[pixel] = walk;
  } else if walk.metres > 0.0 {
    addVolume(walk.cubicMetres, point.pixel.xy);
    // By the angle that it would span, so that a crease in an elbow shows as well as a rock in a tree.
    let thickness = walk.metres / walk.depth;
    let mark = mix(THIN, THICK, saturate(thickness * 50.0));
    return paint(mix(lightBehind(point.pixel.xy), mark, 0.85 * saturate(thickness * 900.0)), point.pixel.xy);
  }
  discard;
  return vec4f();
}

// In place of land and sky: a plain room with a ruled floor at height 0.
import package::common::display::{toDisplay, toPicture};
import package::common::frame::frame;
import package::common::screen::{ScreenPoint, rayOf, screenCorner};
import package::common::shadows::sunlight;

@group(1) @binding(0) var sceneColour: texture_2d<f32>;
@group(1) @binding(1) var sceneDepth: texture_depth_2d;

const WALL = vec3f(0.085, 0.11, 0.18);
const CEILING = vec3f(0.03, 0.04, 0.075);
const FLOOR = vec3f(0.17, 0.2, 0.29);
const RULE_METRES = 0.5;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec4f {
  let pixel = vec2u(point.pixel.xy);
  let direction = normalize(rayOf(point));
  let range = frame.wrappedEye.y / max(-direction.y, 1e-4);
  let ground = direction * range;
  let cells = (ground.xz + frame.wrappedEye.xz) / RULE_METRES;
  let toRule = abs(cells - round(cells)) / max(fwidth(cells), vec2f(1e-5));
  let ruled = 1.0 + 0.3 * saturate(1.0 - min(toRule.x, toRule.y));
  let lit = FLOOR * ruled * (0.6 + 0.4 * sunlight(ground, vec3f(0.0, 1.0, 0.0)));
  let nearness = select(0.0, 1.0 / (1.0 + range * range / 50.0), range > 0.0);
  let room = mix(mix(WALL, CEILING, saturate(direction.y * 2.0)), lit, nearness);
  let isSolid = textureLoad(sceneDepth, pixel, 0) > 0.0;
  return toPicture(toDisplay(select(room, textureLoad(sceneColour, pixel, 0).rgb, isSolid)), point.pixel.xy + frame.corner);
}

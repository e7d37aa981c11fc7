// Lit characters.
import package::characters::batch::{PI, batch};
import package::characters::bump::{readSmoothDetail, tilt};
import package::characters::envelopes::loadEffect;
import package::characters::figure::{deformedAt, figureOf, positionOf};
import package::characters::material::{colourMap, colourSampler, material};
import package::common::display::toLinear;
import package::common::frame::frame;
import package::common::lighting::illuminateMover;

override TEXTURED: bool = false;
override BUMPED: bool = false;

// How much darker a crease is for its depth, since the sun's shadows are too coarse to reach it.
const CREASE_SHADE = 2.2;

struct Vertex {
  @builtin(instance_index) instance: u32,
  @builtin(vertex_index) index: u32,
  // The alpha is a Tint of shared/characters/model/model.ts.
  @location(0) colour: vec4u,
  @location(1) uv: vec2f,
  // From 0 to 1 while the editor shows weights, and otherwise negative.
  @location(2) heat: f32,
  @location(3) radius: f32,
  @location(4) alongAndAround: vec2f,
  @location(5) splineAndStrength: vec2u,
}

struct Point {
  @builtin(position) pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) colour: vec4f,
  @location(3) uv: vec2f,
  // The cosine and sine of the angles from the inside of the bend, and from the front.
  @location(4) angles: vec4f,
  // The place along the spline, the radius in metres, the style's strength and the spline's number.
  @location(5) styling: vec4f,
  @location(6) @interpolate(flat) effectAndSpline: vec2u,
}

fn heatColour(heat: f32) -> vec3f {
  let rainbow = saturate(vec3f(4.0 * heat - 2.0, 2.0 - abs(4.0 * heat - 2.0), 2.0 - 4.0 * heat));
  return select(vec3f(0.05, 0.06, 0.16), rainbow * 0.7 + 0.02, heat > 0.002);
}

@vertex
fn vertex(input: Vertex) -> Point {
  let figure = figureOf(input.instance);
  let skinned = deformedAt(input.instance, input.index);
  let position = positionOf(figure, skinned);
  let last = unpack2x16snorm(skinned.normalZAndAngle);
  let chosen = select(vec4u(), figure.colours, vec4u(input.colour.a) == vec4u(1u, 2u, 3u, 4u));
  let tint = select(vec3f(1.0), unpack4x8unorm(chosen.x | chosen.y | chosen.z | chosen.w).bgr, input.colour.a > 0u);
  let turns = vec2f(last.y, input.alongAndAround.y * 2.0) * PI;
  let spline = input.splineAndStrength.x;
  let projected = frame.viewProjection * vec4f(position, 1.0);
  return Point(
    projected + vec4f(batch.shift * projected.w, 0.0, 0.0, 0.0),
    position,
    vec3f(unpack2x16snorm(skinned.normalXY), last.x),
    vec4f(toLinear(tint) * toLinear(vec3f(input.colour.rgb) / 255.0), input.heat),
    input.uv,
    vec4f(cos(turns), sin(turns)).xzyw,
    vec4f(input.alongAndAround.x, input.radius * figure.scale, f32(input.splineAndStrength.y) / 65535.0, f32(spline)),
    vec2u(batch.firstEffect + input.instance * batch.effects + spline, spline),
  );
}

@fragment
fn fragment(point: Point, @builtin(front_facing) isFront: bool) -> @location(0) vec4f {
  let shapeNormal = normalize(point.normal) * select(-1.0, 1.0, isFront);
  var normal = shapeNormal;
  var colour = point.colour.rgb * material.colour.rgb;
  if BUMPED {
    let fromBend = normalize(point.angles.xy + 1e-6);
    let alongRate = vec2f(dpdx(point.styling.x), dpdy(point.styling.x));
    let angleRate = vec2f(-fromBend.y, fromBend.x) * mat2x2f(dpdx(fromBend), dpdy(fromBend));
    let rightward = dpdx(point.position);
    let downward = dpdy(point.position);
    let effect = loadEffect(point.effectAndSpline.x, point.styling.z);
    // A triangle that spans two splines has no one place on either.
    let isWhole = abs(point.styling.w - f32(point.effectAndSpline.y)) < 0.01;
    if isWhole && effect.bend + effect.twist > 0.0 {
      let detail = readSmoothDetail(effect, point.styling.x, fromBend, point.angles.zw);
      normal = tilt(normal, rightward, downward, (detail.y * alongRate + detail.z * angleRate) * point.styling.y);
      colour *= max(1.0 + CREASE_SHADE * min(detail.x, 0.0), 0.4);
    }
  }
  if TEXTURED {
    let texel = textureSample(colourMap, colourSampler, point.uv);
    colour *= texel.rgb;
    if texel.a * material.colour.a < material.cutoff {
      discard;
    }
  }
  if point.colour.a >= 0.0 {
    colour = heatColour(point.colour.a);
  }
  return vec4f(colour * illuminateMover(point.position, shapeNormal, normal), 0.0);
}

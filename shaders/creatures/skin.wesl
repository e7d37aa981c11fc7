// How a creature's skin is placed and lit, whether it is solid or not.
import package::common::daylight::daylight;
import package::common::frame::frame;
import package::common::lighting::illuminateMover;
import package::creatures::corner::{Corner, cornerPosition, turned};

@group(1) @binding(0) var coat: texture_3d<f32>;
@group(1) @binding(1) var coatSampler: sampler;

// A soft body catches the sky at its edges.
const RIM_LIGHT = vec3f(0.2, 0.22, 0.26);

struct Point {
  @builtin(position) @invariant pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) colour: vec4f,
  @location(3) inCoat: vec3f,
  @location(4) @interpolate(flat) jelly: vec4f,
  @location(5) @interpolate(flat) id: u32,
}

fn toPoint(corner: Corner, index: u32) -> Point {
  let position = cornerPosition(corner);
  let inCoat = corner.rest * corner.coatScale.xyz + corner.coatOffset;
  return Point(frame.viewProjection * vec4f(position, 1.0), position, turned(corner, corner.normal), corner.colour.bgra, inCoat, corner.jelly.bgra, corner.firstId + index);
}

fn shadeSkin(point: Point, normal: vec3f) -> vec3f {
  let paint = textureSampleLevel(coat, coatSampler, point.inCoat, 0.0) * f32(point.colour.a < 0.25);
  let shown = point.colour.rgb * (1.0 - paint.a) + paint.rgb;
  let light = illuminateMover(point.position, normal, normal);

  let toEye = -normalize(point.position);
  let edge = 1.0 - saturate(dot(normal, toEye));
  let isEye = point.colour.a > 0.75;
  let shine = pow(saturate(dot(normal, normalize(toEye + frame.toSun))), 28.0) * saturate(light.r - 0.6) * 0.14;
  // Eyes stay bright in the shade, where a face would otherwise be lost.
  let lit = select(light + RIM_LIGHT * daylight.tint * edge * edge * edge, max(light, 0.3 + 0.42 * daylight.tint), isEye);
  return shown * shown * lit + shine;
}

// Lit figures and balls.
import package::characters::limb::{Limb, limbNormal, limbPosition};
import package::common::frame::frame;
import package::common::lighting::illuminate;

// A little light from the viewer's side keeps faces readable against the sun and in caves.
const FILL_LIGHT = vec3f(0.3, 0.24, 0.18);

struct Point {
  @builtin(position) pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) colour: vec3f,
}

@vertex
fn vertex(limb: Limb) -> Point {
  let normal = limbNormal(limb);
  let position = limbPosition(limb, normal);
  let linear = limb.colour.rgb * limb.colour.rgb;
  return Point(frame.viewProjection * vec4f(position, 1.0), position, normal, linear);
}

@fragment
fn fragment(point: Point) -> @location(0) vec4f {
  let normal = normalize(point.normal);
  let fill = FILL_LIGHT * saturate(-dot(normal, normalize(point.position)));
  return vec4f(point.colour * (illuminate(point.position, normal, normal, 1.0) + fill), 1.0);
}

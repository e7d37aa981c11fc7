// Lit balls.
import package::common::frame::frame;
import package::common::lighting::illuminateMover;
import package::physics::ball::{Corner, cornerPosition};

struct Point {
  @builtin(position) pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) colour: vec3f,
}

@vertex
fn vertex(corner: Corner) -> Point {
  let position = cornerPosition(corner);
  let linear = corner.colour.bgr * corner.colour.bgr;
  return Point(frame.viewProjection * vec4f(position, 1.0), position, corner.normal, linear);
}

@fragment
fn fragment(point: Point) -> @location(0) vec4f {
  let normal = normalize(point.normal);
  return vec4f(point.colour * illuminateMover(point.position, normal, normal), 0.0);
}

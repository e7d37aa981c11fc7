// Solid creatures.
import package::creatures::corner::Corner;
import package::creatures::skin::{Point, shadeSkin, toPoint};

@vertex
fn vertex(corner: Corner) -> Point {
  return toPoint(corner, 0u);
}

@fragment
fn fragment(point: Point) -> @location(0) vec4f {
  return vec4f(shadeSkin(point, normalize(point.normal)), 0.0);
}

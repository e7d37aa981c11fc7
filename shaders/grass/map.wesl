// Draws the near land from above, as the grass needs to know it. Where several grassy surfaces lie over
// each other, the one nearest to the eye's height is kept.
import package::terrain::ground::{Point, Vertex, surfaceAt, toPoint};
import package::common::frame::frame;
import package::grass::meadow::{Meadow, TALLEST_METRES};

@group(1) @binding(6) var<uniform> meadow: Meadow;

struct Turf {
  // The ground's colour, and the height of the blades.
  @location(0) look: vec4f,
  // Its height above the map's centre, its normal's x and z, and the share of the sky that it sees.
  @location(1) lie: vec4f,
  @builtin(frag_depth) depth: f32,
}

@vertex
fn vertex(packed: Vertex) -> Point {
  var point = toPoint(packed);
  let place = (point.position - meadow.centre) / meadow.radius;
  point.pixel = vec4f(place.x, -place.z, 0.5 + 0.5 * place.y, 1.0);
  return point;
}

@fragment
fn fragment(point: Point) -> Turf {
  let surface = surfaceAt(point);
  // This pass has a palette of its own, with the grass's height in the place of roughness.
  let grown = smoothstep(0.55, 0.75, surface.normal.y) * saturate(point.position.y + frame.wrappedEye.y - frame.seaLevel);
  let metres = surface.roughness * TALLEST_METRES * grown;
  if metres < 0.03 {
    discard;
  }
  let height = point.position.y - meadow.centre.y;
  return Turf(vec4f(surface.albedo, metres), vec4f(height, surface.normal.xz, surface.openness), saturate(abs(height) / meadow.radius));
}

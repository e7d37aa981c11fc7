// The lit terrain.
import package::common::daylight::daylight;
import package::common::frame::frame;
import package::common::lighting::{illuminate, shadeLight, sunOn};
import package::common::unsunned::Unsunned;
import package::terrain::ground::{Point, Vertex, surfaceAt, toPoint};
import package::terrain::removal::{isRemoved, lightThroughCut};

// Discarding costs the early depth test, so only land that a cut may touch is drawn with this.
override IS_CUT: bool = false;

@vertex
fn vertex(packed: Vertex) -> Point {
  return toPoint(packed);
}

@fragment
fn fragment(point: Point) -> @location(0) vec4f {
  if IS_CUT {
    if isRemoved(point.position, frame.near / point.pixel.z, 0.0) {
      discard;
    }
  }
  let surface = surfaceAt(point);
  let light = illuminate(point.position, surface.normal, surface.bumped, surface.openness);
  return vec4f(surface.albedo * (light + lightThroughCut(point.position, surface.bumped, surface.openness)), 1.0);
}

@fragment
fn unsunned(point: Point) -> Unsunned {
  let surface = surfaceAt(point);
  return Unsunned(
    vec4f(surface.albedo * shadeLight(point.position, surface.bumped, surface.openness), 1.0),
    vec4f(surface.albedo * daylight.key * sunOn(surface.normal, surface.bumped), 0.0),
    vec4f(surface.normal, 0.0),
  );
}

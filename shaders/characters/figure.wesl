// Fetches skinned vertices for drawing.
import package::characters::batch::{Deformed, batch};

struct Figure {
  // The feet.
  origin: vec3f,
  // Metres to one unit of bind space.
  scale: f32,
  // The skin, hair, shirt and trousers, as sRGB bytes.
  colours: vec4u,
}

@group(1) @binding(1) var<storage> figures: array<Figure>;
@group(1) @binding(2) var<storage> deformed: array<Deformed>;

fn figureOf(instance: u32) -> Figure {
  return figures[batch.firstFigure + instance];
}

fn deformedAt(instance: u32, index: u32) -> Deformed {
  return deformed[batch.firstVertex + instance * batch.vertices + index];
}

fn positionOf(figure: Figure, vertex: Deformed) -> vec3f {
  return figure.origin + vec3f(vertex.x, vertex.y, vertex.z);
}

// Characters' depth as the sun sees it.
import package::characters::figure::{deformedAt, figureOf, positionOf};
import package::common::shadow_view::shadowPosition;

@vertex
fn vertex(@builtin(instance_index) instance: u32, @builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return shadowPosition(positionOf(figureOf(instance), deformedAt(instance, index)));
}

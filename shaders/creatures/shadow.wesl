// Creatures' depth as the sun sees it.
import package::common::shadow_view::shadowPosition;
import package::creatures::corner::{Corner, cornerPosition};

@vertex
fn vertex(corner: Corner) -> @builtin(position) vec4f {
  return shadowPosition(cornerPosition(corner));
}

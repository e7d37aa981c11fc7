// Baked clips' depth as the sun sees it.
import package::bake::corner::{Corner, placed};
import package::common::shadow_view::shadowPosition;

@vertex
fn vertex(corner: Corner) -> @builtin(position) vec4f {
  return shadowPosition(placed(corner, vec4f(corner.position, 1.0)));
}

// Figures' and balls' depth as the sun sees it.
import package::characters::limb::{Limb, limbNormal, limbPosition};
import package::common::shadow_view::shadowPosition;

@vertex
fn vertex(limb: Limb) -> @builtin(position) vec4f {
  return shadowPosition(limbPosition(limb, limbNormal(limb)));
}

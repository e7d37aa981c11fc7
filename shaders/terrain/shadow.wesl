// The terrain's depth as the sun sees it.
import package::common::shadow_view::shadowPosition;
import package::terrain::morph::morph;

@vertex
fn vertex(@location(0) own: vec4u, @location(1) parent: vec4u) -> @builtin(position) vec4f {
  return shadowPosition(morph(own.xyz, parent.xyz).position);
}

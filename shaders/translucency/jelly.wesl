// Translucent creatures. Their eyes and hats stay solid, and paint is less clear than skin.
import package::common::frame::frame;
import package::creatures::corner::Corner;
import package::creatures::skin::{Point, coat, coatSampler, shadeSkin, toPoint};
import package::fragments::colour::packColour;
import package::fragments::keep::{keep, needsColour};
import package::translucency::medium::{absorptionOf, mediumTag, withFresnel};

// Per metre, for the cloudiest jelly and the clearest.
const DENSITIES = vec2f(9.0, 1.0);

@vertex
fn vertex(corner: Corner, @builtin(vertex_index) index: u32) -> Point {
  return toPoint(corner, index);
}

@fragment
fn fragment(point: Point, @builtin(front_facing) isFront: bool) {
  let clarity = point.jelly.a;
  let isSkin = point.colour.a < 0.25;
  var colour = 0u;
  if needsColour() {
    let normal = normalize(point.normal) * select(-1.0, 1.0, isFront);
    let toEye = -normalize(point.position);
    let painted = textureSampleLevel(coat, coatSampler, point.inCoat, 0.0).a;
    let body = mix((1.0 - clarity) * (1.0 - clarity) + 0.06, 0.8, painted * 0.7) * select(0.45, 1.0, isFront);
    let glint = pow(saturate(dot(normal, normalize(toEye + frame.toSun))), 70.0) * f32(isFront && isSkin);
    let opacity = select(1.0, saturate(withFresnel(body, normal, toEye) + 0.6 * glint), isSkin);
    colour = packColour(shadeSkin(point, normal) + 0.8 * glint, opacity);
  }
  let absorption = absorptionOf(point.jelly.rgb * point.jelly.rgb, mix(DENSITIES.x, DENSITIES.y, clarity));
  keep(point.pixel.xy, point.pixel.z, colour, select(0u, mediumTag(absorption, isFront), isSkin), point.id);
}

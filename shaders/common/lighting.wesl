// How every solid thing is lit: the sun or the moon, the sky, a bounce from the ground, lamps, and a lantern underground.
import package::common::daylight::daylight;
import package::common::frame::{LAVISH, frame};
import package::common::lamps::lampLight;
import package::common::openness::opennessAround;
import package::common::shadows::sunlight;
import package::common::sky::{CLOUD_HEIGHT, cloudBody};

const CAVE_LIGHT = vec3f(0.045, 0.075, 0.2);
const LANTERN_LIGHT = vec3f(0.72, 0.6, 0.45);
const LANTERN_RANGE = 5.5;
const FILL_LIGHT = vec3f(0.62, 0.5, 0.3);
const LEAST_FILL = vec3f(0.3, 0.36, 0.6);
// Skin and cloth are paler than land. In the same sun they would burn out, and lose their shape.
const MOVER_EXPOSURE = vec3f(0.74, 0.76, 0.84);
// In metres from the eye.
const CLOUD_SHADOWS_FROM = 150.0;

fn cloudShadow(position: vec3f) -> f32 {
  let place = position + frame.wrappedEye;
  let overhead = place.xz + frame.toSun.xz * (CLOUD_HEIGHT - place.y) / frame.toSun.y;
  // Clouds shade the distance, where they give depth, and spare the ground that the player is on.
  let distant = smoothstep(CLOUD_SHADOWS_FROM, 700.0, length(position));
  if distant == 0.0 {
    return 1.0;
  }
  return 1.0 - 0.55 * distant * smoothstep(0.05, 0.3, cloudBody(overhead));
}

// How squarely the sun strikes. `shapeNormal` is the mesh's and `normal` the bumped one.
fn sunOn(shapeNormal: vec3f, normal: vec3f) -> f32 {
  // The shadow maps hold back faces, so the sun is off before a surface turns its back.
  let facing = smoothstep(0.02, 0.2, dot(shapeNormal, frame.toSun));
  return facing * saturate(0.17 + 1.0 * dot(normal, frame.toSun));
}

// The share of the sun that gets past casters and clouds.
fn sunReaching(position: vec3f, shapeNormal: vec3f) -> f32 {
  var share = sunlight(position, shapeNormal);
  if LAVISH {
    share *= cloudShadow(position);
  }
  return share;
}

// All the light but the sun's. `openness` is how much sky can be seen.
fn shadeLight(position: vec3f, normal: vec3f, openness: f32) -> vec3f {
  let skyward = normal.y * 0.5 + 0.5;
  let sunward = 1.0 + 0.25 * dot(normal, frame.toSun);
  let ambient = mix(CAVE_LIGHT, mix(daylight.bounce, daylight.skyLight, skyward) * sunward, openness);

  let range = length(position) / LANTERN_RANGE;
  let towardEye = saturate(0.08 - 1.0 * dot(normal, normalize(position)));
  let lantern = (1.0 - openness) * towardEye / (1.0 + range * range);
  return ambient + LANTERN_LIGHT * lantern + lampLight(position, normal, openness);
}

fn illuminate(position: vec3f, shapeNormal: vec3f, normal: vec3f, openness: f32) -> vec3f {
  var sun = sunOn(shapeNormal, normal);
  if sun > 0.0 {
    sun *= sunReaching(position, shapeNormal);
  }
  return daylight.key * sun + shadeLight(position, normal, openness);
}

// For things that move. A little light from the viewer's side keeps faces readable against the sun and in caves.
fn illuminateMover(position: vec3f, shapeNormal: vec3f, normal: vec3f) -> vec3f {
  let light = illuminate(position, shapeNormal, normal, opennessAround(position));
  let toFill = normalize(vec3f(0.0, 0.5, 0.0) - normalize(position));
  let fill = FILL_LIGHT * max(daylight.tint * opennessAround(position), LEAST_FILL) * saturate(dot(normal, toFill)) * saturate(1.2 - light.r);
  return (light + fill) * MOVER_EXPOSURE;
}

// The sun's disc and a layer of painted clouds.
import package::common::frame::frame;
import package::common::noise::noise;
import package::common::sky::{CLOUD_HEIGHT, cloudBody};

const CLOUD_LIT = vec3f(1.25, 1.16, 1.02);
const CLOUD_SHADED = vec3f(0.66, 0.7, 0.86);
// How many metres off the farthest cloud is.
const CLOUD_SIGHT = 30000.0;

fn sunDisc(direction: vec3f) -> vec3f {
  let offSun = distance(direction, frame.toSun);
  let disc = 1.0 - smoothstep(0.026, 0.03, offSun);
  let halo = 0.9 / (1.0 + offSun * offSun * 260.0);
  return vec3f(1.0, 0.85, 0.55) * (disc * 4.0 + halo);
}

// Draws the clouds over `behind`, which is `range` metres away.
fn addClouds(behind: vec3f, direction: vec3f, range: f32) -> vec3f {
  let reach = (CLOUD_HEIGHT - frame.wrappedEye.y) / direction.y;
  let presence = saturate((CLOUD_SIGHT - reach) / 22000.0) * saturate(reach / 400.0);
  if !(presence > 0.0) || reach > range {
    return behind;
  }
  let place = frame.wrappedEye.xz + direction.xz * reach;
  let body = cloudBody(place);
  if body < -0.25 {
    return behind;
  }
  let puffs = noise(vec3f(place.x + frame.seconds * 8.0, 90.0, place.y) / 256.0).w;
  let thickness = body + puffs * 0.2;
  // The near edge of a cloud is its sunlit flank, and the far part its shaded underside.
  let nearer = cloudBody(place - normalize(direction.xz + 1e-5) * 170.0 + frame.toSun.xz * 90.0);
  let shaded = smoothstep(-0.05, 0.45, nearer + puffs * 0.15);
  let cover = smoothstep(0.0, 0.1 + reach / 120000.0, thickness) * presence;
  return mix(behind, mix(CLOUD_LIT, CLOUD_SHADED, shaded), cover * 0.93);
}

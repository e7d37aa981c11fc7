// A layer of painted clouds.
import package::common::daylight::daylight;
import package::common::frame::frame;
import package::common::noise::noise;
import package::common::sky::{CLOUD_HEIGHT, cloudBody, sunSide};

// How many metres off the farthest cloud is.
const CLOUD_SIGHT = 30000.0;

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
  // A low sun sets fire to those on its own side.
  let lit = daylight.cloudLit + daylight.glow * (0.45 * daylight.dusk * sunSide(direction));
  return mix(behind, mix(lit, daylight.cloudShaded, shaded), cover * (0.93 + 0.06 * daylight.night));
}

// The colours of the air, in linear light.
import package::common::frame::frame;
import package::common::noise::noise;

const SUN_COLOUR = vec3f(1.0, 0.87, 0.6) * 1.24;
const ZENITH = vec3f(0.075, 0.25, 0.7);
const LOW_SKY = vec3f(0.3, 0.58, 0.9);
const HORIZON = vec3f(0.86, 0.82, 0.76);
const GLOW = vec3f(1.0, 0.66, 0.32);
const CLOUD_HEIGHT = 1900.0;

fn skyColour(direction: vec3f) -> vec3f {
  let rise = max(direction.y, 0.0);
  let blue = mix(LOW_SKY, ZENITH, smoothstep(0.05, 0.75, rise));
  let horizon = 1.0 / (1.0 + rise * (7.0 + rise * 40.0));
  let sunward = max(dot(direction, frame.toSun), 0.0);
  let squared = sunward * sunward;
  return mix(blue, HORIZON, horizon) + GLOW * squared * squared * (0.12 + 0.3 * horizon);
}

// Above 0 inside a cloud. `place` is a wrapped x and z on the cloud layer.
fn cloudBody(place: vec2f) -> f32 {
  let drifted = place + vec2f(frame.seconds * 8.0, 0.0);
  return noise(vec3f(drifted.x, 0.0, drifted.y) / 1024.0).w - 0.2;
}

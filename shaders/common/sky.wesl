// The colours of the air, in linear light.
import package::common::daylight::daylight;
import package::common::frame::frame;
import package::common::noise::noise;

const CLOUD_HEIGHT = 1900.0;

// From 0 with one's back to the sun to 1 facing it.
fn sunSide(direction: vec3f) -> f32 {
  let side = 0.5 + 0.5 * dot(direction, daylight.toSun);
  return side * side * side;
}

fn skyColour(direction: vec3f) -> vec3f {
  let rise = max(direction.y, 0.0);
  let blue = mix(daylight.lowSky, daylight.zenith, smoothstep(0.05, 0.75, rise));
  let side = sunSide(direction);
  // A sunset's band climbs higher on the sun's side.
  let low = rise * (1.0 - 0.5 * daylight.dusk * side);
  let horizon = 1.0 / (1.0 + low * (7.0 + low * 40.0));
  let sunward = max(dot(direction, daylight.toSun), 0.0);
  let squared = sunward * sunward;
  let band = mix(daylight.horizon, daylight.sunHorizon, side);
  return mix(blue, band, horizon) + daylight.glow * squared * squared * (0.12 + 0.3 * horizon);
}

// Above 0 inside a cloud. `place` is a wrapped x and z on the cloud layer.
fn cloudBody(place: vec2f) -> f32 {
  let drifted = place + vec2f(frame.seconds * 8.0, 0.0);
  return noise(vec3f(drifted.x, 0.0, drifted.y) / 1024.0).w - 0.2;
}

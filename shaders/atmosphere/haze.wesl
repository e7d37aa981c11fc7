// The air between the eye and what it sees, and the sky where it sees nothing.
import package::common::daylight::daylight;
import package::common::frame::frame;
import package::common::sky::skyColour;

const NOTHING_THERE = 1e7;
// Per metre at sea level. Blue is scattered most, which is what turns far ridges blue.
const HAZE_DENSITY = vec3f(1.0, 1.08, 1.25) / 6000.0;
const HAZE_HEIGHT = 900.0;

fn addHaze(behind: vec3f, direction: vec3f, range: f32) -> vec3f {
  let sky = skyColour(direction);
  let halfwayHeight = max(frame.wrappedEye.y - frame.seaLevel + direction.y * range * 0.5, 0.0);
  let thickness = HAZE_DENSITY * range / (1.0 + halfwayHeight / HAZE_HEIGHT);
  // Close to exp(-thickness), and cheaper.
  let clear = 1.0 / (1.0 + thickness * (1.0 + thickness * 0.7));
  let hazed = mix(mix(daylight.haze, sky, 0.1 + 0.15 * daylight.dusk + 0.6 * saturate(range / 20000.0)), behind, clear);
  // The land must be gone where it ends, however short the view.
  let faded = mix(hazed, sky, smoothstep(0.7, 1.0, range * length(direction.xz) / frame.viewDistance));
  return select(sky, faded, range < NOTHING_THERE);
}

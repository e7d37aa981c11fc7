// The light of the hour, in linear colours. shared/light/daylight.ts chooses them, and
// client/render/light-uniforms.ts writes this struct.

struct Daylight {
  // The sun's or the moon's, which comes from `frame.toSun` and casts the shadows.
  key: vec3f,
  // What falls on a surface from above, and from the ground below.
  skyLight: vec3f,
  bounce: vec3f,
  // All the light, as a share of the morning's. It dims colours that are painted on and not lit.
  tint: vec3f,
  zenith: vec3f,
  lowSky: vec3f,
  // The horizon away from the sun and toward it, and the sky around the sun.
  horizon: vec3f,
  sunHorizon: vec3f,
  glow: vec3f,
  disc: vec3f,
  haze: vec3f,
  cloudLit: vec3f,
  cloudShaded: vec3f,
  // Where the sun and the moon are seen.
  toSun: vec3f,
  // From 0 by day to 1. Dusk is whole by sunset, and night once the stars are out.
  dusk: f32,
  toMoon: vec3f,
  night: f32,
  // What the stars turn about.
  pole: vec3f,
}

@group(0) @binding(6) var<uniform> daylight: Daylight;

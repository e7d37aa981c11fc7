// From linear light to the finished picture.

// Leaves the middle tones alone and rolls the highlights off toward white.
fn toDisplay(light: vec3f) -> vec3f {
  let knee = 0.65;
  let over = max(light - knee, vec3f(0.0)) / (1.0 - knee);
  let rolledOff = over * inverseSqrt(1.0 + over * over);
  let mapped = clamp(light, vec3f(0.0), vec3f(knee)) + (1.0 - knee) * rolledOff;
  // Within a level or two of the sRGB curve, without a power function.
  let root = sqrt(mapped);
  return root * (1.138 - 0.138 * root);
}

// Half a level of dither keeps the sky from banding. The next pass finds edges by the alpha.
fn toPicture(display: vec3f, pixel: vec2f) -> vec4f {
  let dither = fract(dot(pixel, vec2f(0.7548777, 0.5698403))) - 0.5;
  return vec4f(display + dither / 255.0, dot(display, vec3f(0.3, 0.59, 0.11)));
}

// Close to the sRGB curve's inverse.
fn toLinear(display: vec3f) -> vec3f {
  return display * display * (0.69 + 0.31 * display);
}

// The inverse of `toDisplay`, short of pure white.
fn fromDisplay(display: vec3f) -> vec3f {
  let knee = 0.65;
  let root = (1.138 - sqrt(1.138 * 1.138 - 4.0 * 0.138 * display)) / (2.0 * 0.138);
  let mapped = root * root;
  let rolledOff = clamp((mapped - knee) / (1.0 - knee), vec3f(0.0), vec3f(0.995));
  return min(mapped, vec3f(knee)) + (1.0 - knee) * rolledOff * inverseSqrt(1.0 - rolledOff * rolledOff);
}

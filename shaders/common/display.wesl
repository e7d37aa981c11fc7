// From linear light to the finished picture.

// Light up to this is shown as it is, which keeps the palette as it was painted.
const KNEE = 0.65;
// Light that is too bright to show by more than the first turns white, as fast as the second says.
// No paint in the sun is that bright.
const BLEACHED_FROM = 0.45;
const BLEACHING = 0.6;

fn peakOf(colour: vec3f) -> f32 {
  return max(max(colour.r, colour.g), max(colour.b, 1e-6));
}

// The share of its colour that light keeps when its brightest channel is brought down by this much.
fn colourKept(lost: f32) -> f32 {
  return 1.0 / (1.0 + BLEACHING * max(lost - BLEACHED_FROM, 0.0));
}

// Tone mapping. The brightest channel is rolled off and the others go with it, so a sunset stays orange
// where mapping each by itself would turn it yellow. Only what is far too bright fades to white.
fn toDisplay(light: vec3f) -> vec3f {
  let peak = peakOf(light);
  let over = max(peak - KNEE, 0.0) / (1.0 - KNEE);
  let shown = min(peak, KNEE) + (1.0 - KNEE) * over * inverseSqrt(1.0 + over * over);
  let mapped = shown * mix(vec3f(1.0), max(light, vec3f()) / peak, colourKept(peak - shown));
  // Within a level or two of the sRGB curve, without a power function.
  let root = sqrt(max(mapped, vec3f()));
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
  let root = (1.138 - sqrt(1.138 * 1.138 - 4.0 * 0.138 * display)) / (2.0 * 0.138);
  let mapped = root * root;
  let shown = peakOf(mapped);
  let rolledOff = clamp((shown - KNEE) / (1.0 - KNEE), 0.0, 0.995);
  let peak = min(shown, KNEE) + (1.0 - KNEE) * rolledOff * inverseSqrt(1.0 - rolledOff * rolledOff);
  return peak * max(1.0 - (1.0 - mapped / shown) / colourKept(peak - shown), vec3f());
}

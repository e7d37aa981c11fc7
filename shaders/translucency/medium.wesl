// What fills a translucent thing. It rides in the tag as whole numbers, so that leaving undoes entering exactly.

// Of absorption, per metre.
const MEDIUM_STEP = 1.0 / 12.0;

// Per metre, for red, green and blue. Even the tint's own colour is absorbed a little.
fn absorptionOf(tint: vec3f, density: f32) -> vec3f {
  return density * (1.2 - tint / max(max(tint.r, tint.g), max(tint.b, 0.01)));
}

fn mediumTag(absorption: vec3f, facesEye: bool) -> u32 {
  let steps = vec3u(clamp(absorption / MEDIUM_STEP + 0.5, vec3f(1.0), vec3f(255.0)));
  return dot(steps, vec3u(0x100u, 0x10000u, 0x1000000u)) + u32(facesEye);
}

fn mediumSteps(tag: u32) -> vec3f {
  return round(unpack4x8unorm(tag).yzw * 255.0);
}

// Christophe Schlick's approximation, softened so that a rim shows on something small.
fn withFresnel(opacity: f32, normal: vec3f, toEye: vec3f) -> f32 {
  let glancing = 1.0 - saturate(abs(dot(normal, toEye)));
  return mix(opacity, 0.9, glancing * glancing * glancing * glancing * f32(opacity < 0.9));
}

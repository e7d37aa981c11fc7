// Smooth noise that repeats, from a small 3D texture with eight features along each side.

@group(0) @binding(1) var noiseTexture: texture_3d<f32>;
@group(0) @binding(2) var repeating: sampler;

const FEATURES_PER_TILE = 8.0;

// The slope in xyz and the value in w, all about -1 to 1. One unit of `place` is one feature.
fn noise(place: vec3f) -> vec4f {
  return textureSampleLevel(noiseTexture, repeating, place / FEATURES_PER_TILE, 0.0) * 2.0 - 1.0;
}

// The texture has no mips, so features fade out before they become smaller than pixels.
fn visibility(featureMetres: f32, pixelMetres: f32) -> f32 {
  return saturate(1.5 - 3.0 * pixelMetres / featureMetres);
}

// Noise with features of a power-of-two size, which is only read where it can be seen.
fn noiseOfSize(position: vec3f, featureMetres: f32, pixelMetres: f32) -> vec4f {
  let seen = visibility(featureMetres, pixelMetres);
  if seen <= 0.0 {
    return vec4f(0.0);
  }
  return noise(position / featureMetres) * seen;
}

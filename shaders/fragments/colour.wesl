// A fragment's colour word: light from 0 to 2, by its square root, and an opacity.

fn packColour(light: vec3f, opacity: f32) -> u32 {
  return pack4x8unorm(vec4f(sqrt(light * 0.5), opacity));
}

fn unpackColour(word: u32) -> vec4f {
  let parts = unpack4x8unorm(word);
  return vec4f(parts.rgb * parts.rgb * 2.0, parts.a);
}

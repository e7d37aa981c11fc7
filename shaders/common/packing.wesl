// Several small numbers in one word. These mask and multiply, because a software GPU takes as long
// over one shift, or one of the built-in functions that use them, as over a dozen other operations.

// Both are fractions from 0 to just short of 1.
fn unsignedHalves(word: u32) -> vec2f {
  // The top bit is flipped and put back, since only signed integers convert quickly.
  let halves = vec2f(bitcast<vec2i>(vec2u(word & 0xffffu, (word & 0xffff0000u) ^ 0x80000000u)));
  return vec2f(halves.x * 0x1p-16, halves.y * 0x1p-32 + 0.5);
}

// Both are fractions of 32,767, times 1 / SIGNED_HALF.
fn signedHalves(word: u32) -> vec2f {
  return vec2f(bitcast<vec2i>(vec2u(word * 0x10000u, word & 0xffff0000u)));
}

const SIGNED_HALF = 0x1p-16 / 32767.0;

// The values must be from -1 to 1.
fn toSignedHalves(values: vec4f) -> vec2u {
  let halves = bitcast<vec4u>(vec4i(values * 32767.0));
  return (halves.xz & vec2u(0xffffu)) | (halves.yw * 0x10000u);
}

// A direction with ten bits to each axis.
fn directionOf(word: u32) -> vec3f {
  let lanes = (word * vec3u(1u << 22u, 1u << 12u, 1u << 2u)) & vec3u(0xffc00000u);
  return vec3f(bitcast<vec3i>(lanes)) * (0x1p-22 / 511.0);
}

// For whole numbers from 0 to 2²³, which adding 2²³ leaves in a float's low bits.
fn toIndices(wholes: vec2f) -> vec2u {
  return bitcast<vec2u>(wholes + 0x1p23) & vec2u(0x7fffffu);
}

fn toIndex(whole: f32) -> u32 {
  return bitcast<u32>(whole + 0x1p23) & 0x7fffffu;
}

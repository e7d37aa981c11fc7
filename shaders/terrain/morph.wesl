// Unpacks a terrain vertex and moves it toward its parent. The CPU's version, with the reasons, is
// shared/terrain/streaming/morph.ts.

struct Level {
  // The centre of the level's box: as a packed position, and relative to the eye.
  packedCentre: vec3u,
  stepMetres: f32,
  boxCentre: vec3f,
  boxHalf: f32,
  innerCentre: vec3f,
  innerHalf: f32,
  morphCentre: vec3f,
  morphStart: f32,
  morphEnd: f32,
  least: f32,
  seam: f32,
  seamFade: f32,
}

// The detail level first, and one more after the coarsest.
@group(1) @binding(0) var<uniform> levels: array<Level, 12>;

struct Morphed {
  position: vec3f,
  amount: f32,
}

fn farthest(offset: vec3f) -> f32 {
  return max(max(abs(offset.x), abs(offset.y)), abs(offset.z));
}

fn unpackPosition(packed: vec3u, slot: u32) -> vec3f {
  let steps = bitcast<vec3i>((packed - levels[slot].packedCentre) << vec3u(16u)) >> vec3u(16u);
  return vec3f(steps) * levels[slot].stepMetres + levels[slot].boxCentre;
}

fn morph(packed: vec3u, packedParent: vec3u, slot: u32) -> Morphed {
  let level = levels[slot];
  let own = unpackPosition(packed, slot);
  let gap = farthest(own - level.morphCentre);
  let byDistance = max((gap - level.morphStart) / (level.morphEnd - level.morphStart), level.least);
  let atLeast = 1.0 - (level.boxHalf - farthest(own - level.boxCentre) - level.seam) / level.seamFade;
  let atMost = (farthest(own - level.innerCentre) - level.innerHalf - level.seam) / level.seamFade;
  let amount = saturate(min(max(byDistance, atLeast), atMost));
  // Written so that 0 and 1 give each end to the bit, which mix() does not promise.
  return Morphed(own * (1.0 - amount) + unpackPosition(packedParent, slot + 1u) * amount, amount);
}

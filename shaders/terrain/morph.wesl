// Unpacks a terrain vertex and moves it toward its parent. The CPU's version, with the reasons, is
// shared/terrain/streaming/morph.ts.

// The box of one level.
struct Box {
  // Its centre: as a packed position, and relative to the eye.
  packedCentre: vec3u,
  stepMetres: f32,
  centre: vec3f,
  half: f32,
}

struct Level {
  own: Box,
  outer: Box,
  inner: Box,
  morphCentre: vec3f,
  morphStart: f32,
  morphEnd: f32,
  least: f32,
  seam: f32,
  seamFade: f32,
}

@group(1) @binding(0) var<uniform> level: Level;

struct Morphed {
  position: vec3f,
  amount: f32,
}

fn farthest(offset: vec3f) -> f32 {
  return max(max(abs(offset.x), abs(offset.y)), abs(offset.z));
}

fn unpackPosition(packed: vec3u, box: Box) -> vec3f {
  let steps = bitcast<vec3i>((packed - box.packedCentre) << vec3u(16u)) >> vec3u(16u);
  return vec3f(steps) * box.stepMetres + box.centre;
}

fn morph(packed: vec3u, packedParent: vec3u) -> Morphed {
  let own = unpackPosition(packed, level.own);
  let gap = farthest(own - level.morphCentre);
  let byDistance = max((gap - level.morphStart) / (level.morphEnd - level.morphStart), level.least);
  let atLeast = 1.0 - (level.own.half - farthest(own - level.own.centre) - level.seam) / level.seamFade;
  let atMost = (farthest(own - level.inner.centre) - level.inner.half - level.seam) / level.seamFade;
  let amount = saturate(min(max(byDistance, atLeast), atMost));
  // Written so that 0 and 1 give each end to the bit, which mix() does not promise.
  return Morphed(own * (1.0 - amount) + unpackPosition(packedParent, level.outer) * amount, amount);
}

// What both casters leave for each pixel: two words, which the passes after them read.
import package::common::packing::toIndex;

struct Hit {
  // Along the camera's axis, in metres. It is 0 where nothing was hit.
  depth: f32,
  // Among all objects' swatches.
  swatch: u32,
  // The side of the cube that was hit, and the normal of the face.
  cellMetres: f32,
  normal: vec3f,
}

// The swatch takes 16 bits, the normal 10 and the size 6: half steps of a power of two, from 2^-16 up.
const NORMAL_STEPS = 15.0;

// The bits that say which face was hit. The normal is folded onto an octahedron.
fn packFace(normal: vec3f) -> u32 {
  let onPlane = normal.xz / (abs(normal.x) + abs(normal.y) + abs(normal.z));
  let folded = select(onPlane, (1.0 - abs(onPlane.yx)) * select(vec2f(-1.0), vec2f(1.0), onPlane >= vec2f()), normal.y < 0.0);
  let steps = floor(folded * NORMAL_STEPS + NORMAL_STEPS + 0.5);
  return toIndex(steps.x + steps.y * 32.0) * 0x10000u;
}

fn packSize(cellMetres: f32) -> u32 {
  return toIndex(clamp(floor(f32(bitcast<i32>(cellMetres)) * 0x1p-22 - 2.0 * (127.0 - 16.0) + 0.5), 0.0, 63.0)) * 0x4000000u;
}

fn depthOf(words: vec2u) -> f32 {
  return bitcast<f32>(words.x);
}

fn unpackHit(words: vec2u) -> Hit {
  let face = f32(words.y >> 16u);
  let size = floor(face * (1.0 / 1024.0));
  let row = floor((face - size * 1024.0) * (1.0 / 32.0));
  let folded = vec2f(face - size * 1024.0 - row * 32.0, row) * (1.0 / NORMAL_STEPS) - 1.0;
  let up = 1.0 - abs(folded.x) - abs(folded.y);
  let flat = folded - max(-up, 0.0) * select(vec2f(-1.0), vec2f(1.0), folded >= vec2f());
  let cellMetres = bitcast<f32>(toIndex(size + 2.0 * (127.0 - 16.0)) * 0x400000u);
  return Hit(depthOf(words), words.y & 0xffffu, cellMetres, normalize(vec3f(flat.x, up, flat.y)));
}

struct Found {
  @location(0) words: vec2u,
  @builtin(frag_depth) depth: f32,
}

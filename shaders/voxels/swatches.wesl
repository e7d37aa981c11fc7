// All objects' palettes. client/render/voxels/shell-pool.ts writes them.
import package::common::display::toLinear;

// Each is blue, green and red bytes, then five bits of amount, two of finish, and one that says it is blocky.
@group(1) @binding(2) var<storage> swatches: array<u32>;

const GLASS = 1u;
const GLOW = 2u;

struct Swatch {
  colour: vec3f,
  finish: u32,
  amount: f32,
  isBlocky: bool,
}

fn isBlocky(index: u32) -> bool {
  return swatches[index] >= 0x80000000u;
}

fn loadSwatch(index: u32) -> Swatch {
  let word = swatches[index];
  let bytes = vec4f(bitcast<vec4i>(vec4u(word) & vec4u(0xff0000u, 0xff00u, 0xffu, 0x1f000000u)));
  let shares = bytes * (1.0 / vec4f(0xff0000, 0xff00, 0xff, 0x1f000000));
  return Swatch(toLinear(shares.rgb), (word >> 29u) & 3u, shares.a, word >= 0x80000000u);
}

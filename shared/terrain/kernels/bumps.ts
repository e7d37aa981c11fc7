// The detail level's displacement: value noise on a lattice of one metre, with its slope.
import { lerp, splat, sumFour } from './lanes';
import { PRIME_X, PRIME_Y, PRIME_Z, UNIT, hashCorner } from './noise-cell';

/** The lattice is 2^this detail cells wide. */
const BUMP_SHIFT = 2;
const PER_CELL: f32 = 1 / <f32>(1 << BUMP_SHIFT);

function cornerValues(terms: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(hashCorner(hashCorner(terms))), splat(UNIT));
}

/** The rise per cell along x, y and z, then the value from -1 to 1, at a place in a detail cell. */
export function bumpAt(cell: v128, place: v128): v128 {
  const walls = i32x4.mul(i32x4.shr_s(cell, BUMP_SHIFT), i32x4(PRIME_X, PRIME_Y, PRIME_Z, 0));
  const alongX = i32x4.add(
    v128.shuffle<i32>(walls, walls, 0, 0, 0, 0),
    i32x4(0, PRIME_X, 0, PRIME_X),
  );
  const alongZ = i32x4.add(
    v128.shuffle<i32>(walls, walls, 2, 2, 2, 2),
    i32x4(0, 0, PRIME_Z, PRIME_Z),
  );
  const floor = v128.shuffle<i32>(walls, walls, 1, 1, 1, 1);
  const face = v128.xor(alongX, alongZ);
  const bottom = cornerValues(v128.xor(face, floor));
  const top = cornerValues(v128.xor(face, i32x4.add(floor, i32x4.splat(PRIME_Y))));

  const inCell = f32x4.convert_i32x4_s(v128.and(cell, i32x4.splat((1 << BUMP_SHIFT) - 1)));
  const t = f32x4.mul(f32x4.add(inCell, place), splat(PER_CELL));
  const rest = f32x4.sub(splat(1), t);
  const weightX = v128.shuffle<f32>(rest, t, 0, 4, 0, 4);
  const weightZ = v128.shuffle<f32>(rest, t, 2, 2, 6, 6);
  const level = lerp(bottom, top, v128.shuffle<f32>(t, t, 1, 1, 1, 1));
  const weights = f32x4.mul(weightX, weightZ);
  return sumFour(
    f32x4.mul(f32x4.mul(level, weightZ), f32x4(-PER_CELL, PER_CELL, -PER_CELL, PER_CELL)),
    f32x4.mul(f32x4.mul(f32x4.sub(top, bottom), weights), splat(PER_CELL)),
    f32x4.mul(f32x4.mul(level, weightX), f32x4(-PER_CELL, -PER_CELL, PER_CELL, PER_CELL)),
    f32x4.mul(level, weights),
  );
}

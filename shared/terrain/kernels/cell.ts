// One cell of a grid: where its vertex goes and which way the surface faces there.
// Vectors are (x, y, z, unused) in one SIMD value, in cells.
import { splat, sumFour, sumLanes } from './lanes';

/** The four samples of a cell's bottom or top face, as (x0 z0, x1 z0, x0 z1, x1 z1). */
export function loadFace(at: usize, stepX: i32, stepZ: i32): v128 {
  if (stepX == 4) return v128.load64_lane(at + stepZ, v128.load64_zero(at), 1);
  return f32x4(
    load<f32>(at),
    load<f32>(at + stepX),
    load<f32>(at + stepZ),
    load<f32>(at + stepZ + stepX),
  );
}

function solidLanes(samples: v128): v128 {
  return f32x4.lt(samples, splat(0));
}

export function holdsSurface(bottom: v128, top: v128): bool {
  const solid = i32x4.bitmask(solidLanes(bottom)) | (i32x4.bitmask(solidLanes(top)) << 4);
  return solid != 0 && solid != 0xff;
}

/** For four parallel edges: 1 where the sign changes, and 0 elsewhere. */
function crossings(from: v128, to: v128): v128 {
  return v128.and(v128.xor(solidLanes(from), solidLanes(to)), splat(1));
}

/** For four parallel edges: how far along the sign changes, and 0 where it does not. */
function crossingPlaces(from: v128, to: v128): v128 {
  const place = f32x4.div(from, f32x4.sub(from, to));
  return v128.and(v128.xor(solidLanes(from), solidLanes(to)), place);
}

/** The field's mean rise along each axis, for the cell last given to `cellVertex`. */
export let cellGradient: v128 = f32x4.splat(0);

/** The mean of the points where the surface crosses the cell's twelve edges. */
export function cellVertex(bottom: v128, top: v128): v128 {
  const west = v128.shuffle<f32>(bottom, top, 0, 2, 4, 6); // Lanes: z, then y.
  const east = v128.shuffle<f32>(bottom, top, 1, 3, 5, 7);
  const north = v128.shuffle<f32>(bottom, top, 0, 1, 4, 5); // Lanes: x, then y.
  const south = v128.shuffle<f32>(bottom, top, 2, 3, 6, 7);
  const alongX = crossings(west, east);
  const alongY = crossings(bottom, top);
  const alongZ = crossings(north, south);
  const firstAxis = f32x4(0, 1, 0, 1);
  const secondAxis = f32x4(0, 0, 1, 1);

  const x = f32x4.add(crossingPlaces(west, east), f32x4.mul(f32x4.add(alongY, alongZ), firstAxis));
  const y = f32x4.add(
    crossingPlaces(bottom, top),
    f32x4.mul(f32x4.add(alongX, alongZ), secondAxis),
  );
  const fromOtherEdges = f32x4.add(f32x4.mul(alongX, firstAxis), f32x4.mul(alongY, secondAxis));
  const z = f32x4.add(crossingPlaces(north, south), fromOtherEdges);
  const sums = sumFour(x, y, z, f32x4.add(f32x4.add(alongX, alongY), alongZ));

  cellGradient = sumFour(
    f32x4.sub(east, west),
    f32x4.sub(top, bottom),
    f32x4.sub(south, north),
    splat(0),
  );
  return f32x4.div(sums, v128.shuffle<f32>(sums, sums, 3, 3, 3, 3));
}

/** A vector of no length points up. */
export function normalise(vector: v128): v128 {
  const length = sqrt(sumLanes(f32x4.mul(vector, vector)));
  return length > 1e-12 ? f32x4.div(vector, splat(length)) : f32x4(0, 1, 0, 0);
}

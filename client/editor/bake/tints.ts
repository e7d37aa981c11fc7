// Colours for a bake's vertices that show its parts or its error.
import type { BakeMesh } from '../../../shared/bake/bake.ts';
import type { ColouredParts } from '../../../shared/bake/parts/colours.ts';
import { lerp, ramp } from '../../../shared/maths/scalar.ts';

/** The error, as a share of the radius, that gets the last of the heat colours. */
export const HOTTEST_SHARE = 0.01;
export const HEAT_COLOURS = [0x2a3a8c, 0x2aa8b8, 0xf2e35c, 0xe8402c];

const SHIFTS = [16, 8, 0];
/** As shaders/bake/corner.wesl has them. */
const [BLENDED, FILLED] = [128, 255];

function tintVertices(
  { points }: BakeMesh,
  mode: number,
  channelOf: (point: number, shift: number) => number,
): Uint8Array {
  return new Uint8Array(points.length * 4).map((_, at) =>
    at % 4 === 3 ? mode : channelOf(points[at >> 2], SHIFTS[at % 4]),
  );
}

export function tintParts(mesh: BakeMesh, { partOf, colours }: ColouredParts): Uint8Array {
  return tintVertices(mesh, FILLED, (point, shift) => (colours[partOf[point]] >> shift) & 0xff);
}

export function tintErrors(mesh: BakeMesh, errors: Float32Array, radius: number): Uint8Array {
  const last = HEAT_COLOURS.length - 1;
  return tintVertices(mesh, BLENDED, (point, shift) => {
    const heat = ramp(errors[point], 0, HOTTEST_SHARE * radius) * last;
    const cooler = Math.min(Math.floor(heat), last - 1);
    return lerp(
      (HEAT_COLOURS[cooler] >> shift) & 0xff,
      (HEAT_COLOURS[cooler + 1] >> shift) & 0xff,
      heat - cooler,
    );
  });
}

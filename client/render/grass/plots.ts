// The grass's geometry: one square plot of tufts, and the places around the eye at which it is drawn.
// Plots keep to a lattice of the world, so a blade stays where it is. shaders/grass/blades.wesl reads both.
import { setDirection } from '../../../shared/maths/angles.ts';
import { hashCell, randomFrom } from '../../../shared/maths/hash.ts';
import { createVector, setVector, type Vector } from '../../../shared/maths/vector.ts';
import type { GrowingBuffer } from '../growing-buffer.ts';
import { mayBeInView } from '../projection.ts';
import type { GrassSettings } from '../quality.ts';

const TUFTS_ALONG = 12;
const BLADES_PER_TUFT = 4;
/** How far up a blade each of its corners is, and how far to one side. */
const BLADE_CORNERS = [
  [0, -1],
  [0, 1],
  [0.55, -0.8],
  [0.55, 0.8],
  [1, 0],
];
const BLADE_INDICES = [0, 1, 2, 2, 1, 3, 2, 3, 4];
const CORNER_FLOATS = 8;
const PLOT_FLOATS = 7;
/** Each ring's blades are this much wider than the last one's, since they are fewer and farther. */
const WIDENING = 1.7;

export const GRASS_BUFFERS: GPUVertexBufferLayout[] = [
  {
    arrayStride: CORNER_FLOATS * 4,
    attributes: [
      { shaderLocation: 0, offset: 0, format: 'float32x4' },
      { shaderLocation: 1, offset: 16, format: 'float32x4' },
    ],
  },
  {
    arrayStride: PLOT_FLOATS * 4,
    stepMode: 'instance',
    attributes: [
      { shaderLocation: 2, offset: 0, format: 'float32x4' },
      { shaderLocation: 3, offset: 16, format: 'float32x3' },
    ],
  },
];

export interface PlotMesh {
  corners: Float32Array<ArrayBuffer>;
  indices: Uint16Array<ArrayBuffer>;
}

export function createPlotMesh(): PlotMesh {
  const corners: number[] = [];
  const indices: number[] = [];
  for (let tuft = 0; tuft < TUFTS_ALONG ** 2; tuft++) {
    let draws = 0;
    const random = (): number => randomFrom(hashCell(tuft, 0, 0), draws++);
    const x = ((tuft % TUFTS_ALONG) + random()) / TUFTS_ALONG;
    const z = (Math.floor(tuft / TUFTS_ALONG) + random()) / TUFTS_ALONG;
    const firstYaw = random() * 360;
    for (let blade = 0; blade < BLADES_PER_TUFT; blade++) {
      const yaw = firstYaw + ((blade + random() / 2) * 360) / BLADES_PER_TUFT;
      const lean = setDirection(createVector(), yaw, random() * 60);
      const [height, own] = [0.6 + 0.6 * random(), random()];
      indices.push(...BLADE_INDICES.map((index) => index + corners.length / CORNER_FLOATS));
      for (const corner of BLADE_CORNERS)
        corners.push(x, z, lean.x, lean.z, ...corner, height, own);
    }
  }
  return { corners: Float32Array.from(corners), indices: Uint16Array.from(indices) };
}

export function reachOf({ reachMetres, rings }: GrassSettings): number {
  return reachMetres * 2 ** (rings - 1);
}

const [centre, half] = [createVector(), createVector()];

/** Packs the plots that may be in view, and returns their number. */
export function packPlots(
  plots: GrowingBuffer,
  { tuftMetres, reachMetres, bladeWidthMetres, rings }: GrassSettings,
  eye: Vector,
  matrix: Float32Array,
): number {
  const out = Math.ceil(reachMetres / (tuftMetres * TUFTS_ALONG));
  plots.prepare(rings * (2 * out + 1) ** 2 * PLOT_FLOATS * 4);
  const { floats } = plots;
  let at = 0;
  for (let ring = 0; ring < rings; ring++) {
    const side = tuftMetres * TUFTS_ALONG * 2 ** ring;
    const reach = reachMetres * 2 ** ring;
    const [column, row] = [Math.floor(eye.x / side), Math.floor(eye.z / side)];
    for (let k = row - out; k <= row + out; k++) {
      for (let i = column - out; i <= column + out; i++) {
        setVector(centre, (i + 0.5) * side - eye.x, 0, (k + 0.5) * side - eye.z);
        const gapX = Math.max(0, Math.abs(centre.x) - side / 2);
        const gapZ = Math.max(0, Math.abs(centre.z) - side / 2);
        const upOrDown = Math.sqrt(reach * reach - gapX * gapX - gapZ * gapZ);
        // Blades lean a little way out of their plot.
        setVector(half, side / 2 + 1, upOrDown, side / 2 + 1);
        if (!(upOrDown > 0 && mayBeInView(matrix, centre, half))) continue;
        const hash = hashCell(i, ring, k);
        floats[at++] = centre.x - side / 2;
        floats[at++] = centre.z - side / 2;
        floats[at++] = side;
        floats[at++] = reach;
        floats[at++] = randomFrom(hash, 0);
        floats[at++] = randomFrom(hash, 1);
        floats[at++] = (bladeWidthMetres / 2) * WIDENING ** ring;
      }
    }
  }
  plots.upload(at * 4);
  return at / PLOT_FLOATS;
}

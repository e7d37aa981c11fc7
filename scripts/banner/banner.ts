// Makes the built-in banner: a swallow-tailed cloth in the wind, and its pole, baked as any vertex animation is.
import type { Bake } from '../../shared/bake/bake.ts';
import { DEFAULT_FITTING } from '../../shared/bake/fit/fit-motion.ts';
import { makeBake } from '../../shared/bake/make-bake.ts';
import { DEFAULT_SEGMENTING, findParts, segment } from '../../shared/bake/parts/segment.ts';
import { PLAIN_MATERIAL } from '../../shared/bake/sources/obj-source.ts';
import { weldAnimation } from '../../shared/bake/weld.ts';
import type { Material } from '../../shared/characters/model/model.ts';
import { smoothRamp } from '../../shared/maths/scalar.ts';
import { paintEmblem } from './emblem.ts';

const BONES = 32;
const [STEPS, FRAMES_PER_SECOND] = [72, 24];
/** In metres. */
const CLOTH = { length: 2.1, height: 1.4, top: 4.1, notch: 0.4 };
const [COLUMNS, ROWS, SIDES] = [37, 21, 13];
const [WOOD, BRASS, STONE] = [
  [122, 80, 48],
  [240, 190, 80],
  [150, 146, 140],
];

/** Outlines that are turned about the pole, as radii and heights from the bottom up. */
const TURNINGS: [colour: number[], outline: number[][]][] = [
  [
    STONE,
    [
      [0, -0.3],
      [0.26, -0.3],
      [0.24, 0.14],
    ],
  ],
  [
    STONE,
    [
      [0.24, 0.14],
      [0.13, 0.2],
      [0, 0.2],
    ],
  ],
  [
    BRASS,
    [
      [0.1, 0.19],
      [0.075, 0.3],
      [0.07, 0.42],
      [0.04, 0.44],
    ],
  ],
  [
    WOOD,
    [
      [0.055, 0.2],
      [0.05, 2],
      [0.04, 4.24],
    ],
  ],
  ...[CLOTH.top, CLOTH.top - CLOTH.height].map((y): [number[], number[][]] => [
    BRASS,
    [
      [0.04, y - 0.05],
      [0.065, y - 0.025],
      [0.065, y + 0.025],
      [0.04, y + 0.05],
    ],
  ]),
  [
    BRASS,
    [
      [0.035, 4.2],
      [0.085, 4.25],
      [0.1, 4.31],
      [0.08, 4.37],
      [0.035, 4.42],
      [0.05, 4.47],
      [0, 4.66],
    ],
  ],
];

interface Vertex {
  /** `turn` is the share of the loop that has passed, in radians. */
  place: (turn: number) => number[];
  colour: number[];
  uv: number[];
}

/** The cloth is followed from the pole by its heading, so that it folds and does not stretch. */
function placeCloth(along: number, down: number, turn: number): number[] {
  const PIECES = 40;
  const place = [0.04, CLOTH.top - down, 0];
  for (let piece = 0; piece < PIECES; piece++) {
    const at = ((piece + 0.5) / PIECES) * along;
    const freedom = 0.35 + 0.65 * smoothRamp(at, 0, CLOTH.length);
    const waves =
      0.75 * Math.sin(5.2 * at + 1.7 * down - 3 * turn) +
      0.28 * Math.sin(9 * at - 2.1 * down - 5 * turn + 1);
    const heading = freedom * waves + 0.16 * Math.sin(turn - 0.8 * at);
    const droop = 0.07 + 0.06 * at + 0.05 * Math.sin(2 * turn - 2 * at);
    place[0] += (Math.cos(heading) * Math.cos(droop) * along) / PIECES;
    place[1] -= (Math.sin(droop) * along) / PIECES;
    place[2] += (Math.sin(heading) * Math.cos(droop) * along) / PIECES;
  }
  return place;
}

class Grids {
  readonly vertices: Vertex[] = [];
  readonly indices: number[] = [];

  add(columns: number, rows: number, vertexAt: (column: number, row: number) => Vertex): void {
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const at = this.vertices.push(vertexAt(column, row)) - 1;
        if (row > 0 && column > 0)
          this.indices.push(at, at - columns, at - 1, at - 1, at - columns, at - columns - 1);
      }
    }
  }
}

export function createBanner(): Bake {
  const grids = new Grids();
  grids.add(COLUMNS, ROWS, (column, row) => {
    const v = row / (ROWS - 1);
    const along =
      (column / (COLUMNS - 1)) * (CLOTH.length - CLOTH.notch * (1 - Math.abs(2 * v - 1)));
    return {
      place: (turn) => placeCloth(along, v * CLOTH.height, turn),
      colour: [255, 255, 255],
      uv: [along / CLOTH.length, v],
    };
  });
  const clothIndices = grids.indices.length;
  for (const [colour, outline] of TURNINGS) {
    grids.add(SIDES, outline.length, (side, row) => {
      const [[radius, y], angle] = [outline[row], (2 * Math.PI * side) / (SIDES - 1)];
      return {
        place: () => [radius * Math.cos(angle), y, radius * Math.sin(angle)],
        colour,
        uv: [0, 0],
      };
    });
  }

  const { vertices, indices } = grids;
  const cloth: Material = {
    ...PLAIN_MATERIAL,
    texture: 0,
    wrap: ['clamp-to-edge', 'clamp-to-edge'],
  };
  const mesh = {
    indices: Uint32Array.from(indices),
    counts: [clothIndices, indices.length - clothIndices],
    uvs: Float32Array.from(vertices.flatMap(({ uv }) => uv)),
    colours: Uint8Array.from(vertices.flatMap(({ colour }) => [...colour, 0])),
    materials: [cloth, { ...PLAIN_MATERIAL, isTwoSided: false }],
    textures: [{ type: 'image/png' as const, bytes: paintEmblem() }],
  };
  const poses = Array.from({ length: STEPS + 1 }, (_, frame) =>
    Float32Array.from(vertices.flatMap(({ place }) => place((2 * Math.PI * frame) / STEPS))),
  );
  const animation = weldAnimation('Banner', mesh, [
    { name: 'wave', framesPerSecond: FRAMES_PER_SECOND, poses },
  ]);
  const parts = findParts(segment(animation, DEFAULT_SEGMENTING), BONES);
  return { ...makeBake(animation, parts, DEFAULT_FITTING).bake, foot: [0, 0, 0] };
}

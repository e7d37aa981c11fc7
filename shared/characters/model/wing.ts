// The glider: an arched canopy of air cells, striped in its pilot's colour, on lines that meet at the hands.
import { mat4, vec3, type Vec3 } from 'wgpu-matrix';
import { Tint, type CharacterModel } from './model.ts';
import { createPlainModel } from './plain-model.ts';

// In metres from the pilot's feet, who faces +z.
const ARCH = { middle: 0.85, radius: 2.5, halfRadians: 0.92 };
const CHORD = 1.7;
const THICKNESS = 0.15;
const HAND = [0.43, 1.66, 0.1];
const LINE_RADIUS = 0.013;
const CELLS = 11;
const RIBS_PER_CELL = 4;
const PROFILE_POINTS = 16;
/** The seams, counted from a tip, from which lines hang. */
const LINE_SEAMS = [0, 2, 4];
const COLOURS = {
  own: [255, 255, 255, Tint.shirt],
  cream: [255, 244, 222, Tint.none],
  gold: [255, 190, 70, Tint.none],
  line: [70, 62, 72, Tint.none],
};

/** A point for each row and column. The columns close into a ring. */
interface Sleeve {
  rings: Vec3[][];
  colour: number[];
}

/** `across` runs from -1 to 1 between the tips, and `round` from 0 to 1 over the top and back underneath. */
function canopyPoint(across: number, round: number): Vec3 {
  const taper = Math.sqrt(1 - 0.86 * across * across);
  const back = (1 - Math.cos(round * 2 * Math.PI)) / 2;
  const swell = 0.75 + 0.25 * Math.abs(Math.sin(((across + 1) / 2) * CELLS * Math.PI));
  const skin = Math.sin(round * 2 * Math.PI) * (1 - 0.75 * back) * THICKNESS * swell;
  const camber = 0.2 * Math.sin(back * Math.PI) - 0.42 * back + 0.2;
  const radius = ARCH.radius + (skin * Math.min(1, 12 * (1 - Math.abs(across))) + camber) * taper;
  const angle = across * ARCH.halfRadians;
  return vec3.create(
    radius * Math.sin(angle),
    ARCH.middle + radius * Math.cos(angle),
    (0.5 - back) * CHORD * taper - 0.25 * across * across,
  );
}

function createCell(cell: number): Sleeve {
  const rings = Array.from({ length: RIBS_PER_CELL + 1 }, (_, rib) => {
    const across = ((cell + rib / RIBS_PER_CELL) / CELLS) * 2 - 1;
    return Array.from({ length: PROFILE_POINTS }, (_, i) =>
      canopyPoint(across, i / PROFILE_POINTS),
    );
  });
  const isTip = cell === 0 || cell === CELLS - 1;
  return { rings, colour: isTip ? COLOURS.gold : cell % 2 === 1 ? COLOURS.own : COLOURS.cream };
}

function createLines(side: number): Sleeve[] {
  const hand = vec3.create(side * HAND[0], HAND[1], HAND[2]);
  const ringAt = (centre: Vec3): Vec3[] =>
    [0, 1, 2].map((corner) => {
      const angle = (corner / 3) * 2 * Math.PI;
      return vec3.addScaled(centre, [Math.cos(angle), 0, Math.sin(angle)], LINE_RADIUS);
    });
  return LINE_SEAMS.flatMap((seam) =>
    [0.86, 0.62].map((round) => ({
      rings: [hand, canopyPoint(side * (1 - (2 * seam) / CELLS), round)].map(ringAt),
      colour: COLOURS.line,
    })),
  );
}

export function createWing(): CharacterModel {
  const cells = Array.from({ length: CELLS }, (_, cell) => createCell(cell));
  const [positions, normals, colours, indices]: number[][] = [[], [], [], []];
  for (const { rings, colour } of [...cells, ...createLines(1), ...createLines(-1)]) {
    rings.forEach((ring, row) => {
      const [before, after] = [rings[row - 1] ?? ring, rings[row + 1] ?? ring];
      const first = positions.length / 3;
      ring.forEach((point, column) => {
        const next = (column + 1) % ring.length;
        const along = vec3.subtract(after[column], before[column]);
        const around = vec3.subtract(ring[next], ring[(column + ring.length - 1) % ring.length]);
        positions.push(...point);
        normals.push(...vec3.normalize(vec3.cross(along, around)));
        colours.push(...colour);
        const [own, beside] = [first + column, first + next];
        if (after !== ring)
          indices.push(
            own,
            own + ring.length,
            beside,
            beside,
            own + ring.length,
            beside + ring.length,
          );
      });
    });
  }
  const count = positions.length / 3;
  const mesh = {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    uvs: new Float32Array(count * 2),
    colours: Uint8Array.from(colours),
    joints: new Uint16Array(count * 4),
    weights: new Float32Array(count * 4).map((_, i) => Number(i % 4 === 0)),
  };
  const skeleton = [
    { name: 'wing', parent: -1, translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] },
  ];
  const inverseBinds = mat4.identity();
  return createPlainModel('wing', { skeleton, inverseBinds, mesh }, indices);
}

// A tower mill, whose sails go round and whose cap hunts a little for the wind.
import { vec3n } from 'wgpu-matrix';
import { createLimits, fromAngles } from '../../shared/animation/limits.ts';
import type { FigureDocument } from '../../shared/figures/figure.ts';
import { throughCorners, turnOutline } from '../../shared/figures/modelling/nets.ts';
import { createGenerator } from '../../shared/voxels/generators/generator.ts';
import { createFigure, keyTurns } from './parts.ts';

const [PLASTER, STONE, ROOF, TIMBER] = ['#f1e6d0', '#9c8f86', '#c4533a', '#6b4631'];
const [CANVAS, DOOR, PANE] = ['#fff6e0', '#3f7d8c', '#2c3f58'];

// prettier-ignore
const shapes = {
  tower: turnOutline([[1, 0], [0.84, 0.3], [0.7, 0.65], [0.64, 1]]),
  cap: turnOutline([...throughCorners([0, 0], [1, 0]), [1, 0.35], [0.75, 0.55], [0.42, 0.7], [0.2, 0.8], [0.06, 0.88], [0, 1]]),
  // A hoop, which goes out underneath and comes back over the top.
  hoop: turnOutline(throughCorners([0.95, 0], [1, 0], [1, 1], [0.95, 1], [0.95, 0])),
};

function roundPlace(place: number[]): number[] {
  return place.map((metres) => Number(metres.toFixed(3)) + 0);
}

/** A box of the sail that points up, turned about the shaft to be another's. */
function onSail(
  degrees: number,
  parent: string,
  centre: number[],
  size: number[],
  colour: string,
): object {
  const turn = [0, 0, degrees];
  return {
    parent,
    shape: 'box',
    centre: roundPlace(vec3n.transformQuat(centre, fromAngles(turn))),
    size,
    turn,
    colour,
  };
}

function listSail(degrees: number, number: number): [string, object][] {
  const stock = `sail${number}`;
  const bars = [1.1, 2.7, 4.3].map((up, i): [string, object] => [
    `${stock}-bar${i + 1}`,
    onSail(degrees, stock, [0.55, up, 0.03], [1.3, 0.08, 0.08], TIMBER),
  ]);
  return [
    [stock, onSail(degrees, 'shaft', [0, 2.3, 0.05], [0.16, 4.6, 0.16], TIMBER)],
    [`${stock}-cloth`, onSail(degrees, stock, [0.62, 2.7, -0.02], [1.1, 3.2, 0.03], CANVAS)],
    ...bars,
  ];
}

/** A round window, on the tower's wall at a compass bearing from the door. */
function listWindow(name: string, degrees: number, up: number, out: number): [string, object][] {
  const [x, , z] = vec3n.transformQuat([0, 0, out], fromAngles([0, degrees, 0]));
  const turn = [0, degrees, 0];
  return [
    [
      name,
      {
        parent: 'tower',
        at: roundPlace([x, up, z]),
        shape: 'ball',
        size: [0.8, 0.95, 0.3],
        turn,
        colour: TIMBER,
      },
    ],
    [`${name}-pane`, { parent: name, shape: 'ball', size: [0.6, 0.74, 0.4], turn, colour: PANE }],
  ];
}

export function createWindmill(): FigureDocument {
  const posts = [0, 1, 2, 3, 4, 5, 6, 7].map((post): [string, object] => {
    const at = roundPlace(vec3n.transformQuat([0, 0, 2.38], fromAngles([0, 45 * post + 22.5, 0])));
    return [
      `post${post + 1}`,
      {
        parent: 'gallery',
        at,
        shape: 'box',
        centre: [0, 0.35, 0],
        size: [0.08, 0.7, 0.08],
        colour: TIMBER,
      },
    ];
  });
  // prettier-ignore
  const joints = {
    base: { shape: 'rod', centre: [0, -0.3, 0], size: [4.7, 1.8, 4.7], colour: STONE },
    tower: { parent: 'base', at: [0, 0.5, 0], shape: 'tower', centre: [0, 3.5, 0], size: [4.4, 7, 4.4], colour: PLASTER },
    door: { parent: 'base', at: [0, 0, 2.05], shape: 'capsule', centre: [0, 0.85, 0], size: [1.15, 2.7, 0.75], colour: DOOR },
    gallery: { parent: 'tower', at: [0, 2.1, 0], shape: 'rod', size: [4.9, 0.14, 4.9], colour: TIMBER },
    rail: { parent: 'gallery', shape: 'hoop', centre: [0, 0.72, 0], size: [4.9, 0.08, 4.9], colour: TIMBER },
    shrub: { parent: 'base', at: [1.9, 0, 1.9], shape: 'shrub', centre: [0, 0.45, 0], size: [1.7, 1.7, 1.7] },
    cap: { parent: 'tower', at: [0, 7, 0], limits: createLimits(0, 180, 0), shape: 'cap', centre: [0, 1.2, 0], size: [3.5, 2.5, 3.5], colour: ROOF },
    shaft: { parent: 'cap', at: [0, 0.65, 2.2], limits: createLimits(0, 0, 180), shape: 'capsule', centre: [0, 0, -0.45], size: [0.5, 1.6, 0.5], turn: [90, 0, 0], colour: TIMBER },
    ...Object.fromEntries([
      ...posts,
      ...[45, 135, -135, -45].flatMap((degrees, i) => listSail(degrees, i + 1)),
      ...listWindow('window1', 0, 4.6, 1.54),
      ...listWindow('window2', 100, 3.8, 1.63),
      ...listWindow('window3', -100, 3.8, 1.63),
    ]),
  };
  const shrub = {
    ...createGenerator('tree', 'Shrub'),
    variants: 1,
    heightMetres: 1.6,
    widthMetres: 2,
    trunkMetres: 0.15,
    clearance: 0,
    boughs: 9,
    footingMetres: 0.2,
    fruit: 0.6,
  };
  const motion = keyTurns(
    16,
    'linear',
    [0, 1, 2, 3, 4, 5, 6, 7].map((quarter) => [
      2 * quarter,
      { shaft: [0, 0, 90 * quarter], cap: [0, 5 * Math.sin((quarter * Math.PI) / 4), 0] },
    ]),
  );
  return createFigure({
    name: 'Windmill',
    footingMetres: 1.2,
    joints,
    shapes,
    objects: { shrub },
    motion,
  });
}

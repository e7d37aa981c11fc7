// How fast land is sampled, meshed and dug, on one thread.
import isosurface from 'isosurface';
import { createNoise3D } from 'simplex-noise';
import { defaultLand } from '../../server/default-land.ts';
import { createVector } from '../../shared/maths/vector.ts';
import type { Edit } from '../../shared/terrain/edits/edit.ts';
import { Field } from '../../shared/terrain/field/field.ts';
import { BLOCK_CELLS, VOXEL_METRES } from '../../shared/terrain/lattice.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { findSpawn } from '../../shared/terrain/spawn.ts';
import { BoxBuilder } from '../../shared/terrain/streaming/box-builder.ts';
import { buildView } from '../../shared/terrain/streaming/build-view.ts';
import {
  BOX_SETTINGS,
  planBoxes,
  type ClipBox,
} from '../../shared/terrain/streaming/clip-boxes.ts';
import { createRandom, editOf, landWith } from '../support/land.ts';
import { median, result, timeMs, type Result } from './measure.ts';

const SAMPLES = 128;
const OCTAVES = 5;
const WAVELENGTH_METRES = 64;
/** These give both noises hills of about the same size, with surface in about a fifth of the blocks. */
const OUR_HEIGHT_METRES = 14;
const PEER_HEIGHT_METRES = 8;
const SEEDS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven'];

/** Everything is made anew, the kernels' instance included. Only the compiled code is warm. */
function buildOurBox(land: Land) {
  const side = SAMPLES / BLOCK_CELLS;
  const boxes = [{ level: 0, x: 0, y: -side / 2, z: 0, side }];
  const { meshes } = new BoxBuilder(land).build({ boxes, addedEdits: [], removedEdits: [] });
  return meshes.reduce((sum, mesh) => sum + mesh.indexCount / 3, 0);
}

/** One instance serves every run, which lets the engine optimise it best. */
const peerNoise = createNoise3D(createRandom(1));

function buildPeerBox(run: number) {
  const density = (x: number, y: number, z: number) => {
    let sum = 0;
    for (
      let octave = 0, scale = 1 / WAVELENGTH_METRES, amplitude = 1;
      octave < OCTAVES;
      octave++, scale *= 2, amplitude /= 2
    ) {
      sum += peerNoise((x + run * 1000) * scale, y * scale, z * scale) * amplitude;
    }
    return y + sum * PEER_HEIGHT_METRES;
  };
  // surfaceNets reads each sample eight times, so the field is worked out once beforehand.
  const samples = new Float32Array(SAMPLES ** 3);
  for (let z = 0, at = 0; z < SAMPLES; z++) {
    for (let y = 0; y < SAMPLES; y++) {
      for (let x = 0; x < SAMPLES; x++)
        samples[at++] = density(
          x * VOXEL_METRES,
          (y - SAMPLES / 2) * VOXEL_METRES,
          z * VOXEL_METRES,
        );
    }
  }
  return isosurface.surfaceNets(
    [SAMPLES, SAMPLES, SAMPLES],
    (x, y, z) => samples[x + SAMPLES * (y + SAMPLES * z)],
  ).cells.length;
}

function benchBox(): Result[] {
  const noise = { op: 'noise3', wavelength: WAVELENGTH_METRES, octaves: OCTAVES } as const;
  const landOf = (seed: string) =>
    landWith(
      { density: { op: 'add', of: ['y', { op: 'multiply', of: [noise, OUR_HEIGHT_METRES] }] } },
      seed,
    );
  for (let warmUp = 0; warmUp < 5; warmUp++) buildOurBox(landOf('warm-up'));
  buildPeerBox(99);
  const runs = SEEDS.map((seed, i) => {
    const land = landOf(seed);
    const run = { ours: 0, peer: 0, ourTriangles: 0, peerTriangles: 0 };
    run.ours = timeMs(() => (run.ourTriangles = buildOurBox(land)));
    run.peer = timeMs(() => (run.peerTriangles = buildPeerBox(i)));
    return run;
  });
  const middle = (field: keyof (typeof runs)[number]) => median(runs.map((run) => run[field]));
  return [
    result('terrain.speedup', middle('peer') / middle('ours'), 'x'),
    result('terrain.boxMs', middle('ours'), 'ms'),
    result('terrain.peerBoxMs', middle('peer'), 'ms'),
    result('terrain.boxTriangles', middle('ourTriangles'), 'triangles'),
    result('terrain.peerBoxTriangles', middle('peerTriangles'), 'triangles'),
  ];
}

function benchFullView(): Result[] {
  const runs = SEEDS.map((seed) => {
    const land = defaultLand(seed);
    const eye = findSpawn(land);
    let triangles = 0;
    const ms = timeMs(() => {
      for (const mesh of buildView(land, [], BOX_SETTINGS.high, eye).meshes.values())
        triangles += mesh.indexCount / 3;
    });
    return { ms, triangles };
  });
  return [
    result('terrain.fullViewMs', median(runs.map(({ ms }) => ms)), 'ms'),
    result('terrain.fullViewWorstMs', Math.max(...runs.map(({ ms }) => ms)), 'ms'),
    result(
      'terrain.fullViewTriangles',
      median(runs.map(({ triangles }) => triangles)),
      'triangles',
    ),
  ];
}

/** Digging and building by turns keeps surface at the spot, so that there is always something to mesh. */
function benchDig(): Result[] {
  const land = defaultLand('one');
  const spot = findSpawn(land);
  const field = new Field(land);
  const random = createRandom(1);
  const around = (centre: number, metres: number) => centre + (random() * 2 - 1) * metres;
  let lastId = 0;
  const atSpot = (tool: Edit['tool']) =>
    editOf(
      ++lastId,
      tool,
      createVector(around(spot.x, 3), around(spot.y, 3), around(spot.z, 3)),
      2,
    );
  const earlier = Array.from({ length: 100_000 }, (_, i) => {
    const tool = random() < 0.5 ? 'dig' : 'build';
    if (i % 20 === 0) return atSpot(tool);
    const [x, z] = [around(spot.x, 300), around(spot.z, 300)];
    return editOf(
      ++lastId,
      tool,
      createVector(x, around(field.groundAt(x, z), 2), z),
      1 + random() * 2,
    );
  });

  const builder = new BoxBuilder(land);
  let boxes: readonly ClipBox[] = [];
  const step = (addedEdits: Edit[], removedEdits: number[] = []) =>
    builder.build({ boxes, addedEdits, removedEdits });
  const loadMs = timeMs(() => {
    step(earlier);
    while (boxes.at(-1)?.level !== BOX_SETTINGS.high.finest) {
      boxes = planBoxes(boxes, BOX_SETTINGS.high, spot);
      step([]);
    }
  });
  const digs = Array.from({ length: 40 }, () => {
    step([atSpot('build')]);
    const dig = atSpot('dig');
    return timeMs(() => {
      if (step([dig]).meshes.length === 0) throw new Error('The dig changed no mesh.');
    });
  });
  const undoMs = timeMs(() => step([], [lastId]));
  return [
    result('terrain.digMs', median(digs), 'ms'),
    result('terrain.digWorstMs', Math.max(...digs), 'ms'),
    result('terrain.undoMs', undoMs, 'ms'),
    result('terrain.editedViewMs', loadMs, 'ms'),
  ];
}

export function benchTerrain() {
  return [...benchBox(), ...benchFullView(), ...benchDig()];
}

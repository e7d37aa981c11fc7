// Stands a voxel object on the ground ahead of the camera, for `overhang shot --object`.
import { existsSync } from 'node:fs';
import { quat } from 'wgpu-matrix';
import { BUILT_IN_OBJECTS } from '../assets/built-in-objects.ts';
import { parseJson } from '../shared/documents.ts';
import { lookUp } from '../shared/library/names.ts';
import { RADIANS_PER_DEGREE, setDirection } from '../shared/maths/angles.ts';
import { addScaled, createVector } from '../shared/maths/vector.ts';
import type { Probe } from '../shared/terrain/probe.ts';
import { standingHeight } from '../shared/terrain/heights.ts';
import type { Camera, VoxelInstance } from '../shared/view/scene.ts';
import { generateObject } from '../shared/voxels/generators/generate-object.ts';
import { parseGenerator } from '../shared/voxels/generators/generator.ts';
import { decodeObject } from '../shared/voxels/object-file.ts';
import { createShell } from '../shared/voxels/shell.ts';
import { MAX_OBJECT_BYTES, type VoxelObject } from '../shared/voxels/voxel-object.ts';
import { readInput } from './files.ts';

export const BUILT_IN_OBJECT_NAMES = Object.keys(BUILT_IN_OBJECTS);

/** It stands this many of its longest side away, and no nearer than LEAST_METRES. */
const DISTANCE_IN_SIDES = 1.7;
const LEAST_METRES = 3.5;
/** Turned a little, it shows two sides. */
const TURN_DEGREES = 25;

type Standable = VoxelObject & { footingMetres?: number };

/** A built-in name, a generator document or an object file. A file comes before a built-in of the same name. */
export async function readShotObject(name: string): Promise<Standable> {
  const builtIn = existsSync(name) ? undefined : lookUp(BUILT_IN_OBJECTS, name.toLowerCase());
  if (builtIn) return generateObject(builtIn, 0);
  const decode = (bytes: Uint8Array): Standable =>
    /\.json$/i.test(name)
      ? generateObject(parseGenerator(parseJson(bytes)), 0)
      : decodeObject(bytes);
  return readInput(name, decode, MAX_OBJECT_BYTES);
}

export function standAhead(object: Standable, camera: Camera, probe: Probe): VoxelInstance {
  const { frames, voxelMetres, footingMetres = 0 } = object;
  const metres = Math.max(
    LEAST_METRES,
    Math.max(...frames[0].size) * voxelMetres * DISTANCE_IN_SIDES,
  );
  const position = addScaled(
    createVector(),
    camera.position,
    setDirection(createVector(), camera.yaw, 0),
    metres,
  );
  position.y = standingHeight(probe, position.x, position.z) - footingMetres;
  const rotation = quat.fromAxisAngle([0, 1, 0], (TURN_DEGREES - camera.yaw) * RADIANS_PER_DEGREE);
  return { shell: createShell(object), position, rotation, voxelMetres };
}

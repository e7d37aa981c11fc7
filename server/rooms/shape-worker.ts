// A thread that works out voxel objects' shapes, which takes far longer than a tick.
import { withBuiltInBakes } from '../../assets/built-in-bakes.ts';
import { assert } from '../../shared/errors.ts';
import type { Vector } from '../../shared/maths/vector.ts';
import { encodeObject } from '../../shared/voxels/object-file.ts';
import { Carver } from '../../shared/voxels/shapes/carver.ts';
import { createHull, type Hull } from '../../shared/voxels/shapes/hull.ts';
import { sculpt, type Dab, type Sculpted } from '../../shared/voxels/shapes/sculpt.ts';
import { keyOf, type Shape } from '../../shared/voxels/shapes/shape.ts';
import { checkFile } from '../storage/check-file.ts';
import { serveInThread } from '../threads.ts';

export interface Baked {
  bytes: Uint8Array;
  hash: string;
  pivot: Vector;
}

type ReadFile = (hash: string) => Promise<Uint8Array>;

let readFile: ReadFile | undefined;
const carver = new Carver(
  withBuiltInBakes((hash) => {
    assert(readFile, 'the shape worker has been started');
    return readFile(hash);
  }),
);

const shapeWorker = {
  start(read: ReadFile): void {
    readFile = read;
  },
  hullOf: async (shape: Shape): Promise<Hull> =>
    createHull(keyOf(shape), await carver.carve(shape)),
  sculpt: (shape: Shape, dab: Dab): Promise<Sculpted> => sculpt(carver, shape, dab),
  async bake(shape: Shape): Promise<Baked> {
    const carving = await carver.carve(shape);
    const bytes = encodeObject(carving);
    return { bytes, hash: checkFile(bytes), pivot: carving.pivot };
  },
};

export type ShapeWorker = typeof shapeWorker;

serveInThread(shapeWorker);

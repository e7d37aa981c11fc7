// A thread that works out voxel objects' shapes, which takes far longer than a tick.
import { assert } from '../../shared/errors.ts';
import { Carver } from '../../shared/voxels/shapes/carver.ts';
import { createHull, type Hull } from '../../shared/voxels/shapes/hull.ts';
import { sculpt, type Dab, type Sculpted } from '../../shared/voxels/shapes/sculpt.ts';
import { keyOf, type Shape } from '../../shared/voxels/shapes/shape.ts';
import { serveInThread } from '../threads.ts';

type ReadFile = (hash: string) => Promise<Uint8Array>;

let readFile: ReadFile | undefined;
const carver = new Carver((hash) => {
  assert(readFile, 'the shape worker has been started');
  return readFile(hash);
});

const shapeWorker = {
  start(read: ReadFile): void {
    readFile = read;
  },
  hullOf: async (shape: Shape): Promise<Hull> =>
    createHull(keyOf(shape), await carver.carve(shape)),
  sculpt: (shape: Shape, dab: Dab): Promise<Sculpted> => sculpt(carver, shape, dab),
};

export type ShapeWorker = typeof shapeWorker;

serveInThread(shapeWorker);

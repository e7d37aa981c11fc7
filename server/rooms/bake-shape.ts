// Turns a shape with many cuts into a file with none. Otherwise every dab would store a longer list,
// and every newcomer would have to repeat them all.
import type { Shape } from '../../shared/voxels/shapes/shape.ts';
import type { LiveWorld } from './live-world.ts';

const BAKE_AFTER_CUTS = 96;
/** Baking stops when the world's files come to this much, which leaves room for uploads. */
const MAX_WORLD_BYTES = 192 << 20;
const MAX_SOURCE_BYTES = 1 << 20;

/** Gives the shape back as it is, unless it is due. A large one never is, since each copy is kept for undoing. */
export async function bakeIfDue(world: LiveWorld, shape: Shape): Promise<Shape> {
  const { library, props, journal } = world;
  const { source, cuts } = shape;
  const sourceBytes = source.kind === 'file' ? (library.files.get(source.file) ?? 0) : 0;
  if (cuts.length < BAKE_AFTER_CUTS || sourceBytes > MAX_SOURCE_BYTES) return shape;
  if ([...library.files.values()].reduce((sum, size) => sum + size, 0) > MAX_WORLD_BYTES)
    return shape;

  const { bytes, hash, pivot } = await props.threads.bake(shape);
  await journal.saveFile(hash, bytes);
  library.noteUpload(hash, 'object', bytes.length);
  const baked = { kind: 'file', name: source.name, file: hash, footingMetres: 0 } as const;
  return { source: baked, variant: 0, pivot, cuts: [] };
}

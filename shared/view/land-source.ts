// A land with its edits and objects, as a picture or an export reads it.
import type { Library } from '../library/library.ts';
import type { Edit } from '../terrain/edits/edit.ts';
import type { Land } from '../terrain/recipe/recipe.ts';
import type { Spawn } from '../terrain/spawn.ts';
import type { PropRecord } from '../voxels/props/prop.ts';

export interface LandSource {
  land: Land;
  spawn(): Spawn;
  /** The edits that a player standing there would be sent. */
  editsAround(x: number, z: number): Promise<Edit[]>;
  /** The same for objects. */
  propsAround(x: number, z: number): Promise<PropRecord[]>;
  library(): Promise<Library>;
  /** One of the library's files. */
  readFile(hash: string): Promise<Uint8Array>;
}

// A recipe as it goes to players: in a message if it is small, and otherwise as a file named by its hash.
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';

/** Any recipe without a height map or a scan fits. */
const MAX_INLINE_LETTERS = 64 << 10;

export function hashOf(contents: string | Uint8Array): string {
  return createHash('sha256').update(contents).digest('hex');
}

export class RecipeFile {
  readonly hash: string;
  private readonly json: string;
  private packed: Promise<Uint8Array> | undefined;

  constructor(recipe: Recipe) {
    this.json = JSON.stringify(recipe);
    this.hash = hashOf(this.json);
  }

  get inline(): string | undefined {
    return this.json.length <= MAX_INLINE_LETTERS ? this.json : undefined;
  }

  /** Made once, on Node's thread pool. */
  gzipped(): Promise<Uint8Array> {
    return (this.packed ??= promisify(gzip)(this.json));
  }
}

// Works out shapes' voxels. It takes from milliseconds to seconds, so it belongs in a worker.
import { decodeBake } from '../../bake/bake-file.ts';
import { voxeliseBake } from '../../bake/bake-forms.ts';
import { voxeliseFigure } from '../../figures/modelling/figure-forms.ts';
import type { ObjectDocument } from '../../library/object-document.ts';
import { generateObject } from '../generators/generate-object.ts';
import { decodeObject } from '../object-file.ts';
import { createCarving, type Carving } from './carving.ts';
import { cutBall } from './cut-ball.ts';
import { dropPieces, keepPiece } from './cut-pieces.ts';
import { stageKeysOf, wholeShape, type Shape } from './shape.ts';

/** Recent results are kept, so that one more cut costs one cut. */
const KEPT_BYTES = 96 << 20;

function bytesIn({ frames }: Carving): number {
  return frames.reduce((sum, { starts, runs }) => sum + starts.byteLength + runs.byteLength, 0);
}

export class Carver {
  /** By key, the least recently used first. */
  private readonly kept = new Map<string, Carving>();
  private keptBytes = 0;

  constructor(readonly readFile: (hash: string) => Promise<Uint8Array>) {}

  readonly readWhole = (source: ObjectDocument): Promise<Carving> =>
    this.carve(wholeShape(source, 0));

  async carve(shape: Shape): Promise<Carving> {
    const { cuts } = shape;
    const keys = stageKeysOf(shape);
    let done = Math.max(
      0,
      keys.findLastIndex((key) => this.kept.has(key)),
    );
    let carving = this.kept.get(keys[done]) ?? (await this.readSource(shape));
    this.keep(keys[done], carving);
    while (done < cuts.length) {
      const first = done++;
      const cut = cuts[first];
      if (cut.tool === 'keep') carving = keepPiece(carving, cut);
      else if (cut.tool !== 'drop') carving = cutBall(carving, cut);
      else {
        // Finding the pieces is the costly part, and once serves all that one carve set loose.
        while (cuts.at(done)?.tool === 'drop') done++;
        carving = dropPieces(carving, cuts.slice(first, done));
      }
    }
    this.keep(keys[done], carving);
    return carving;
  }

  private async readSource({ source, variant, pivot }: Shape): Promise<Carving> {
    if (source.kind === 'figure') return voxeliseFigure(source, this.readWhole);
    if (source.kind === 'bake') return voxeliseBake(decodeBake(await this.readFile(source.file)));
    if (source.kind === 'file') {
      const whole = createCarving(
        decodeObject(await this.readFile(source.file)),
        source.footingMetres,
      );
      const { glow, glowColour } = source;
      return { ...whole, glow, glowColour, pivot: pivot ?? whole.pivot };
    }
    const grown = generateObject(source, variant);
    return createCarving(grown, grown.footingMetres);
  }

  private keep(key: string, carving: Carving): void {
    if (!this.kept.delete(key)) this.keptBytes += bytesIn(carving);
    this.kept.set(key, carving);
    for (const [oldest, old] of this.kept) {
      if (this.keptBytes <= KEPT_BYTES || oldest === key) break;
      this.kept.delete(oldest);
      this.keptBytes -= bytesIn(old);
    }
  }
}

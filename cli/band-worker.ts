// A thread that weighs its share of a still, and then draws one band of it.
import { transfer } from 'comlink';
import { serveInThread } from '../server/threads.ts';
import { assert } from '../shared/errors.ts';
import type { Band } from '../shared/film/scanline/bands.ts';
import { prepareStill, type ScanlineStill } from '../shared/film/scanline/still.ts';
import type { Share } from '../shared/terrain/streaming/box-builder.ts';

let prepared: ReturnType<typeof prepareStill> | undefined;

const bandWorker = {
  weigh(still: ScanlineStill, share: Share): number[] {
    prepared = prepareStill(still);
    return prepared.renderer.weighLines(prepared.scene, share);
  },
  draw(band: Band): Uint8Array {
    assert(prepared, 'a still is weighed before it is drawn');
    const pixels = prepared.renderer.drawBand(prepared.scene, band);
    return transfer(pixels, [pixels.buffer]);
  },
};

export type BandWorker = typeof bandWorker;

serveInThread(bandWorker);

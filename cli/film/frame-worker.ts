// A thread that draws the frames of one film after another.
import { serveInThread } from '../../server/threads.ts';
import { assert } from '../../shared/errors.ts';
import { FrameDrawer, type FilmOrder } from './frame-drawer.ts';

export interface DrawnFrame {
  png: Uint8Array;
  /** What has been left out of the picture since the last frame, and why. */
  warnings: string[];
}

let drawer: FrameDrawer | undefined;
const warnings: string[] = [];

const frameWorker = {
  start(order: FilmOrder): void {
    drawer?.close();
    drawer = new FrameDrawer(order, (message) => warnings.push(message));
  },
  async draw(frame: number): Promise<DrawnFrame> {
    assert(drawer, 'a film has been started');
    return { png: await drawer.draw(frame), warnings: warnings.splice(0) };
  },
};

export type FrameWorker = typeof frameWorker;

serveInThread(frameWorker);

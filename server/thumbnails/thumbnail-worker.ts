// The thread that draws thumbnails, each of which takes seconds.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { assert } from '../../shared/errors.ts';
import { copyVector } from '../../shared/maths/vector.ts';
import { SPAWN_PITCH } from '../../shared/terrain/spawn.ts';
import { buildView } from '../../shared/terrain/streaming/build-view.ts';
import { BOX_SETTINGS } from '../../shared/terrain/streaming/clip-boxes.ts';
import { standingEye } from '../../shared/view/eye-view.ts';
import { gatherScenery } from '../../shared/view/gather-scenery.ts';
import { createScene } from '../../shared/view/scene.ts';
import { log } from '../log.ts';
import type { StoredWorld } from '../storage/store.ts';
import { storedSource, type WorldReader } from '../storage/stored-source.ts';
import { serveInThread } from '../threads.ts';
import { THUMBNAIL_QUALITY, drawThumbnail } from './draw-thumbnail.ts';

let store: WorldReader | undefined;

const thumbnailWorker = {
  start(reader: WorldReader): void {
    store = reader;
  },

  /** As a player who has just arrived sees it. */
  async drawWorld(world: StoredWorld): Promise<Uint8Array> {
    const { land, spawn, name } = world;
    const source = storedSource(world, (read) => {
      assert(store, 'the thumbnail worker has been started');
      return read(store);
    });
    const edits = await source.editsAround(spawn.x, spawn.z);
    const scene = createScene();
    const eye = copyVector(scene.camera.position, standingEye(land, edits, spawn.x, spawn.z));
    Object.assign(scene.camera, { yaw: spawn.yaw, pitch: SPAWN_PITCH });
    scene.standingObjects = await gatherScenery(source, eye, THUMBNAIL_QUALITY, {
      nextTurn,
      warn: (message) => log.warn({ world: name }, message),
    });
    const view = buildView(land, edits, BOX_SETTINGS[THUMBNAIL_QUALITY], eye);
    return drawThumbnail({ recipe: land.recipe, view, scene });
  },
};

export type ThumbnailWorker = typeof thumbnailWorker;

serveInThread(thumbnailWorker);

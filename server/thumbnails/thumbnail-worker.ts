// The thread that draws thumbnails, each of which takes seconds.
import { readFile } from 'node:fs/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { assert } from '../../shared/errors.ts';
import { clamp } from '../../shared/maths/scalar.ts';
import { copyVector } from '../../shared/maths/vector.ts';
import { Replay } from '../../shared/replay/replay.ts';
import { SPAWN_PITCH } from '../../shared/terrain/spawn.ts';
import { View, buildView } from '../../shared/terrain/streaming/build-view.ts';
import { BOX_SETTINGS } from '../../shared/terrain/streaming/clip-boxes.ts';
import { standingEye } from '../../shared/view/eye-view.ts';
import { gatherScenery } from '../../shared/view/gather-scenery.ts';
import { createScene } from '../../shared/view/scene.ts';
import { FilmSet } from '../../systems/film/film-set.ts';
import { createLocalCrew } from '../film/local-crew.ts';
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
    const eye = copyVector(
      scene.camera.position,
      standingEye(land, edits, spawn.x, spawn.z, spawn.y),
    );
    Object.assign(scene.camera, { yaw: spawn.yaw, pitch: SPAWN_PITCH });
    scene.standingObjects = await gatherScenery(source, eye, THUMBNAIL_QUALITY, {
      nextTurn,
      warn: (message) => log.warn({ world: name }, message),
    });
    const view = buildView(land, edits, BOX_SETTINGS[THUMBNAIL_QUALITY], eye);
    return drawThumbnail({ recipe: land.recipe, view, scene });
  },

  /** From behind whoever reported it, at that moment; or else behind its first player, halfway through. */
  async drawReplay(path: string): Promise<Uint8Array> {
    const replay = new Replay(await readFile(path));
    const { firstTick, lastTick, report, cameraKeys } = replay;
    const tick = clamp(report?.tick ?? (firstTick + lastTick) >>> 1, firstTick, lastTick);
    const moment = { firstTick: tick, lastTick: tick, fps: 1, cameraKeys, player: report?.player };
    const view = new View();
    const crew = createLocalCrew(replay, (message) => log.warn(message));
    const plan = { ...moment, quality: THUMBNAIL_QUALITY };
    const scene = await new FilmSet(replay, plan, crew, (land) => view.apply([], land)).sceneOf(0);
    view.boxes = scene.morphs.map(({ box }) => box);
    return drawThumbnail({ recipe: replay.landAt(tick).recipe, view, scene });
  },
};

export type ThumbnailWorker = typeof thumbnailWorker;

serveInThread(thumbnailWorker);

// Saving, listing and fetching a world's replays, and making a new world out of one.
import { stat } from 'node:fs/promises';
import { decode } from '@msgpack/msgpack';
import express, { type Request, type RequestHandler, type Response } from 'express';
import { validate } from '../../shared/documents.ts';
import { messageOf } from '../../shared/errors.ts';
import { joinSchema } from '../../shared/protocol/join.ts';
import { NAME_HEADER, NOT_KEPT_HEADER } from '../../shared/protocol/replays.ts';
import { toWorldName } from '../../shared/protocol/text.ts';
import { reportSchema } from '../../shared/replay/file/documents.ts';
import { MAX_SCREENSHOT_BYTES } from '../../shared/replay/file/limits.ts';
import { Allowance, type Rate } from '../access/allowance.ts';
import { hashToken } from '../access/identity.ts';
import { log } from '../log.ts';
import { nameReplay } from '../replay/replay-folder.ts';
import type { WorldOrder, worldFromReplay } from '../replay/world-from-replay.ts';
import type { LiveWorld } from '../rooms/live-world.ts';
import type { OpenWorlds } from '../rooms/open-worlds.ts';
import { causeOf } from '../system-errors.ts';
import type { Thumbnails } from '../thumbnails/thumbnails.ts';
import { Refusal, answerRefusal, authorise, readBody, tokenOf } from './requests.ts';
import { sendThumbnail } from './thumbnails.ts';

const NO_SUCH_REPLAY = 'this world has no such replay';
const SAVE_RATE: Rate = { perSecond: 0.1, burst: 6 };
/** For the whole server, since whoever asks need not be in any world. */
const NEW_WORLD_RATE: Rate = { perSecond: 0.2, burst: 6 };
const MAX_MOMENT_BYTES = 64 << 20;
/** Past this, a world's last five minutes are still handed over, but no copy is kept. */
const MAX_KEPT_BYTES = 1024 << 20;

export interface ReplayServices {
  worlds: OpenWorlds;
  thumbnails: Thumbnails;
  worldFromReplay(
    bytes: Uint8Array,
    order: WorldOrder,
  ): Promise<ReturnType<typeof worldFromReplay>>;
}

async function asRefusal<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw new Refusal(422, messageOf(error));
  }
}

async function keepCopy({ record, replay }: LiveWorld, bytes: Uint8Array): Promise<string> {
  const kept = (await replay.folder.list(record)).reduce((sum, file) => sum + file.bytes, 0);
  if (kept + bytes.length > MAX_KEPT_BYTES)
    throw new Error(`its replays of this world would come to more than ${MAX_KEPT_BYTES >> 20} MB`);
  return replay.folder.save(record, bytes);
}

async function saveTape(worlds: OpenWorlds, request: Request, response: Response): Promise<void> {
  const { world, session } = authorise(worlds, request, 'designer', 'save replays');
  if (!session.spend(SAVE_RATE)) throw new Refusal(429, 'that was too fast, so wait a moment');
  const body = await readBody(request, response, 2 * MAX_SCREENSHOT_BYTES);
  const report = await asRefusal(() => validate(reportSchema, decode(body)));
  const tick = Math.min(report.tick, world.simulation.tick);
  world.replay.note(session, 'marker', report.note);
  const bytes = await world.replay.saveTape({ ...report, tick, player: session.player });
  const name = await keepCopy(world, bytes).catch((error: unknown) => {
    log.warn({ err: error }, 'Cannot keep a copy of a replay');
    response.set(NOT_KEPT_HEADER, encodeURIComponent(causeOf(error)));
    return nameReplay(world.record);
  });
  response.status(201).set(NAME_HEADER, encodeURIComponent(name));
  response.type('application/octet-stream').end(bytes);
}

export function serveReplays(services: ReplayServices): RequestHandler {
  const { worlds } = services;
  const router = express.Router();
  const newWorlds = new Allowance(NEW_WORLD_RATE);
  const find = (request: Request): { world: LiveWorld; name: string; path: string } => {
    const { world } = authorise(worlds, request, 'designer', 'see its replays');
    const name = String(request.params.name);
    const path = world.replay.folder.pathOf(world.record, name);
    if (!path) throw new Refusal(404, NO_SUCH_REPLAY);
    return { world, name, path };
  };

  router.post('/worlds/:world/replays', (request, response) => saveTape(worlds, request, response));
  router.get('/worlds/:world/replays', async (request, response) => {
    const { world } = authorise(worlds, request, 'designer', 'see its replays');
    response.json({ replays: await world.replay.folder.list(world.record) });
  });
  router.get('/worlds/:world/replays/:name', (request, response) => {
    const headers = { 'Cache-Control': 'no-store', 'Content-Type': 'application/octet-stream' };
    response.sendFile(find(request).path, { headers, dotfiles: 'allow' });
  });
  router.get('/worlds/:world/replays/:name/thumbnail.png', async (request, response) => {
    const { path } = find(request);
    const { size } = await stat(path).catch(() => Promise.reject(new Refusal(404, NO_SUCH_REPLAY)));
    const picture = services.thumbnails.get(path, String(size), (worker) =>
      worker.drawReplay(path),
    );
    await sendThumbnail(response, picture);
  });
  router.delete('/worlds/:world/replays/:name', async (request, response) => {
    const { world, name } = find(request);
    if (name === world.replay.recordingName) throw new Refusal(409, 'it is still being recorded');
    await world.replay.folder.remove(world.record, name);
    response.status(204).end();
  });
  router.post('/worlds/:world/from-replay', async (request, response) => {
    const order = await asRefusal(() => ({
      name: toWorldName(request.params.world),
      ownerTokenHash: hashToken(validate(joinSchema.shape.token, tokenOf(request))),
      player: Number(request.query.player ?? 0),
    }));
    if (!newWorlds.spend(1, performance.now()))
      throw new Refusal(429, 'too many worlds are being made at once, so wait a moment');
    const bytes = await readBody(request, response, MAX_MOMENT_BYTES);
    const { world, survivors } = await asRefusal(() => services.worldFromReplay(bytes, order));
    await worlds.add(world, survivors).catch((error: unknown) => {
      throw new Refusal((error as Error).name === 'InputError' ? 409 : 503, messageOf(error));
    });
    response.status(201).json({ world: world.name });
  });
  router.use(answerRefusal);
  return router;
}

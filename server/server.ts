// The game server: the page, the rooms and the metrics, all on one port.
import { once } from 'node:events';
import { createServer as createHttpServer, type Server as HttpServer } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { format } from 'node:util';
import { defineRoom, defineServer, matchMaker } from '@colyseus/core';
import { Encoder } from '@colyseus/schema';
import { WebSocketTransport } from '@colyseus/ws-transport';
import type { RequestHandler } from 'express';
import WebSocket from 'ws';
import { InputError } from '../shared/errors.ts';
import { loadPhysics } from '../shared/physics/rapier.ts';
import { MAX_MESSAGE_BYTES } from '../shared/protocol/commands.ts';
import { ROOM_NAME } from '../shared/protocol/join.ts';
import { isWildcard, originOf, sharedHosts } from './http/addresses.ts';
import type { Recipe } from '../shared/terrain/recipe/recipe.ts';
import { createMetrics } from './http/metrics.ts';
import { addRoutes } from './http/routes.ts';
import { log } from './log.ts';
import { ReplayFolder } from './replay/replay-folder.ts';
import { OpenWorlds } from './rooms/open-worlds.ts';
import { ShapeThreads } from './rooms/shape-threads.ts';
import { WorldRoom, type RoomServices } from './rooms/world-room.ts';
import type { FileWorker } from './storage/file-worker.ts';
import type { Store } from './storage/store.ts';
import { causeOf } from './system-errors.ts';
import { startThread } from './threads.ts';
import { Thumbnails } from './thumbnails/thumbnails.ts';
import type { LandWorker } from './rooms/land-worker.ts';

/** Room for a full world's profiles. */
const STATE_BUFFER_BYTES = 256 << 10;

export interface ServerOptions {
  /** 0 takes any free port. */
  port: number;
  host: string;
  /** A certificate and its key, to serve HTTPS. */
  pem?: string;
  store: Store;
  /** For new worlds, in place of the default. */
  recipe?: Recipe;
  /** An absolute path. */
  replayFolder: string;
  /** Whether every world is recorded for as long as it is open. */
  recordsAlways: boolean;
  /** Makes the handler that serves the page. */
  page(http: HttpServer): RequestHandler | Promise<RequestHandler>;
}

export interface RunningServer {
  /** For this machine. */
  url: string;
  /** For others. Empty on loopback. */
  shareUrls: string[];
  /** Sends the players away, and resolves when all that was accepted is stored. */
  stop(): Promise<void>;
}

/** Colyseus mostly reports bad frames and refused joins, with which any client could flood the log. */
function logQuietly(...parts: unknown[]): void {
  log.debug(format(...parts));
}

function prepareColyseus(): void {
  // Colyseus reads this global when a client reconnects, and Node has it only from version 22.
  (globalThis as { WebSocket?: unknown }).WebSocket ??= WebSocket;
  // Its decoder writes straight to the console.
  console.warn = console.error = logQuietly;
  Encoder.BUFFER_SIZE = STATE_BUFFER_BYTES;
  // The other routes would let a client open a second room on the same world.
  matchMaker.controller.exposedMethods = ['joinOrCreate'];
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { host, pem, store } = options;
  prepareColyseus();
  await loadPhysics();
  const landWorker = startThread<LandWorker>('land-worker');
  const fileWorker = startThread<FileWorker>('file-worker');
  const shapes = new ShapeThreads(store);
  const worlds = new OpenWorlds({
    store,
    shapes,
    lands: landWorker.service,
    recipe: options.recipe,
    replays: new ReplayFolder(options.replayFolder),
    recordsAlways: options.recordsAlways,
  });
  const thumbnails = new Thumbnails(store);
  const metrics = createMetrics(worlds);
  const services: RoomServices = {
    worlds,
    onTick: (seconds) => metrics.tickSeconds.observe(seconds),
  };
  const http = pem ? createHttpsServer({ cert: pem, key: pem }) : createHttpServer();
  const page = await options.page(http);
  const originAt = (name: string): string =>
    originOf(pem !== undefined, name, (http.address() as AddressInfo).port);
  const shareUrls = (): string[] => sharedHosts(host).map(originAt);

  // Hot reload's socket shares the port in development.
  const transport = new WebSocketTransport({
    noServer: true,
    maxPayload: MAX_MESSAGE_BYTES,
  }).attachToServer(http, {
    filter: (request) => !request.headers['sec-websocket-protocol']?.startsWith('vite-'),
  });
  const colyseus = defineServer({
    transport,
    rooms: {
      [ROOM_NAME]: defineRoom(WorldRoom, { services } as Parameters<
        WorldRoom['onCreate']
      >[0]).filterBy(['world']),
    },
    express: (app) =>
      addRoutes(app, {
        metrics,
        page,
        store,
        worlds,
        checkFile: (bytes) => fileWorker.service.checkFile(bytes),
        worldFromReplay: (bytes, order) => fileWorker.service.worldFromReplay(bytes, order),
        thumbnails,
        shareOrigin: () => shareUrls().at(0),
      }),
    logger: {
      trace: logQuietly,
      debug: logQuietly,
      info: logQuietly,
      warn: logQuietly,
      error: logQuietly,
    },
    greet: false,
    gracefullyShutdown: false,
  });
  const stop = async (): Promise<void> => {
    await colyseus.gracefullyShutdown(false);
    http.close();
    http.closeAllConnections();
    await Promise.all([landWorker.stop(), fileWorker.stop(), shapes.stop(), thumbnails.stop()]);
  };

  try {
    await Promise.all([once(http, 'listening'), colyseus.listen(options.port, host)]);
  } catch (error) {
    await stop();
    throw new InputError(`cannot listen on ${host} port ${options.port}: ${causeOf(error)}`);
  }
  return {
    url: originAt(isWildcard(host) ? 'localhost' : host),
    shareUrls: shareUrls(),
    stop,
  };
}

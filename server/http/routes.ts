// What the server answers over plain HTTP, apart from Colyseus's matchmaking.
import { join } from 'node:path';
import { constants } from 'node:zlib';
import compression from 'compression';
import express, { type Application, type ErrorRequestHandler, type RequestHandler } from 'express';
import { serveFiles, type FileServices } from './files.ts';
import type { Metrics } from './metrics.ts';
import { serveReplays, type ReplayServices } from './replays.ts';
import { serveWorldThumbnails } from './thumbnails.ts';
import { serveRecipes } from './recipes.ts';

/** A tenth smaller than the usual 4. Higher ones gain little and take far longer. */
const BROTLI_QUALITY = 5;

/** Serves the built page. It is one page for every address, and finds its way by itself. */
export function servePage(folder: string): RequestHandler {
  const router = express.Router();
  router.use(
    compression({ brotli: { params: { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY } } }),
  );
  // These names hold a hash of their contents.
  router.use('/assets', express.static(join(folder, 'assets'), { immutable: true, maxAge: '1y' }));
  router.get(['/', '/replay', /^\/w\//], (_request, response) => {
    response.set('Cache-Control', 'no-cache').sendFile('index.html', { root: folder });
  });
  return router;
}

export interface RouteServices extends FileServices, ReplayServices {
  metrics: Metrics;
  page: RequestHandler;
  /** Where others can reach this server, if it is open to them. */
  shareOrigin(): string | undefined;
}

export function addRoutes(app: Application, services: RouteServices): void {
  const { registry } = services.metrics;
  app.disable('x-powered-by');
  app.get('/healthz', (_request, response) => void response.type('text').send('ok\n'));
  app.get(
    '/metrics',
    async (_request, response) =>
      void response.type(registry.contentType).send(await registry.metrics()),
  );
  app.get(
    '/share-origin',
    (_request, response) => void response.json({ origin: services.shareOrigin() ?? null }),
  );
  app.get('/world-exists', async ({ query: { name } }, response) => {
    response.json({
      exists: typeof name === 'string' && (await services.store.findWorld(name)) !== undefined,
    });
  });
  app.use(serveFiles(services));
  app.use(serveRecipes(services.worlds));
  app.use(serveReplays(services));
  app.use(serveWorldThumbnails(services.store, services.thumbnails));
  // Colyseus answers at the root unless a route names it.
  app.get('/', services.page);
  app.use(services.page);
  app.use(
    (_request, response) =>
      void response.status(404).type('text').send('There is nothing at this address.\n'),
  );
  const refuse: ErrorRequestHandler = (error: { status?: number }, _request, response, next) => {
    if (response.headersSent) next(error);
    else
      response
        .status(error.status ?? 500)
        .type('text')
        .send('That request could not be answered.\n');
  };
  app.use(refuse);
}

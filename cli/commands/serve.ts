// overhang serve
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server as HttpServer } from 'node:http';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Option, type Command } from 'commander';
import type { RequestHandler } from 'express';
import { prepareFolder } from '../../server/storage/data-folder.ts';
import { openSqliteStore } from '../../server/storage/sqlite-store.ts';
import { InputError } from '../../shared/errors.ts';
import { presetOption, readRecipe } from '../land-source.ts';
import { addSubcommand, dataOption, numberBetween, report, type DataOptions } from '../options.ts';
import { loadPreset } from '../../assets/built-in-recipes.ts';
import { checkPlayable } from '../../shared/terrain/cost/check-playable.ts';

/** Once built, this file is in dist/cli. */
const BUILT_FOLDER = join(import.meta.dirname, '..');
const DEFAULT_PORT = 2567;
/** How long stopping waits for writes that keep failing. None of those has been acknowledged. */
const STOP_TIMEOUT_MS = 5000;

interface ServeOptions extends DataOptions {
  port: number;
  host: string;
  https?: boolean;
  preset?: string;
  recipe?: string;
  record?: string;
  dev?: boolean;
}

async function serveFromSource(http: HttpServer): Promise<RequestHandler> {
  const { createServer } = await import('vite');
  const vite = await createServer({
    configFile: join(BUILT_FOLDER, '../vite.config.ts'),
    server: { middlewareMode: true, ws: { server: http } },
  });
  return vite.middlewares;
}

function describe(
  url: string,
  shareUrls: readonly string[],
  { https, data, record }: ServeOptions,
): string {
  const lines = [`Overhang is running at ${url}`, `Worlds are kept in ${data}`];
  if (record !== undefined) lines.push(`Every open world is recorded to ${record}`);
  if (shareUrls.length > 0 && https) {
    lines.push(
      ...shareUrls.map((shared) => `Share this address with friends on your network: ${shared}`),
    );
    lines.push(
      'Each browser will warn once about the certificate, which this machine made itself. Choose to continue.',
    );
  } else if (shareUrls.length > 0) {
    lines.push(
      'Others cannot play over plain HTTP, where browsers turn WebGPU off. Add --https, or put a TLS proxy in front.',
    );
  }
  return lines.join('\n');
}

async function serve(options: ServeOptions): Promise<void> {
  const { port, host, data, record } = options;
  // Loaded only now, so that the other subcommands start quickly.
  const { startServer, servePage, loadCertificate, lockFolder, sharedHosts } =
    await import('../../server/hosting.ts');
  const pageFolder = join(BUILT_FOLDER, 'client');
  if (!options.dev && !existsSync(pageFolder))
    throw new InputError(
      `the page has not been built (${pageFolder} is missing): run "npm run build"`,
    );
  const land =
    options.recipe === undefined ? undefined : await readRecipe(options.recipe, '', checkPlayable);
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);

  if (record !== undefined) prepareFolder(record, 'folder for replays');
  const unlock = lockFolder(data);
  const store = await openSqliteStore(data);
  const pem = options.https ? await loadCertificate(data, sharedHosts(host)) : undefined;
  const server = await startServer({
    port,
    host,
    pem,
    store,
    recipe: options.preset === undefined ? land?.recipe : await loadPreset(options.preset),
    replayFolder: resolve(record ?? join(data, 'replays')),
    recordsAlways: record !== undefined,
    page: options.dev ? serveFromSource : (): RequestHandler => servePage(pageFolder),
  });
  const { url, shareUrls } = server;
  report(
    options,
    { url, shareUrls, port: Number(new URL(url).port), data },
    describe(url, shareUrls, options),
  );

  await stopped;
  await Promise.race([server.stop().then(() => store.close()), delay(STOP_TIMEOUT_MS)]);
  unlock();
}

export function addServe(program: Command): void {
  addSubcommand(program, 'serve', 'Run the game.', 'serve --host 0.0.0.0 --https')
    .addOption(
      new Option('--port <port>', 'the port for the page and the game; 0 takes any free one')
        .env('PORT')
        .default(DEFAULT_PORT)
        .argParser(numberBetween(0, 65_535, 'whole number')),
    )
    .option(
      '--host <host>',
      'the address to listen on; 0.0.0.0 lets others on your network in',
      '127.0.0.1',
    )
    .option('--https', 'make a certificate and serve HTTPS, which others need for WebGPU')
    .addOption(presetOption('the built-in recipe for the land of new worlds'))
    .option('--recipe <file>', 'the recipe for the land of new worlds')
    .option('--record <dir>', 'record every open world, each to a .replay file in this folder')
    .addOption(dataOption())
    .addOption(new Option('--dev', 'serve the page from source, with hot reload').hideHelp())
    .action(serve);
}

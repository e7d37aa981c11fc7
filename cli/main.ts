#!/usr/bin/env node
// The `overhang` command. Exit 0 is success, 1 a failure, and 2 bad input.
import { inspect } from 'node:util';
import { Command, CommanderError } from 'commander';
import { version } from '../package.json' with { type: 'json' };
import { messageOf } from '../shared/errors.ts';
import { addBake } from './commands/bake.ts';
import { addBots } from './commands/bots.ts';
import { addExport } from './commands/export.ts';
import { addFilm } from './commands/film.ts';
import { addImport } from './commands/import.ts';
import { addPose } from './commands/pose.ts';
import { addReplay } from './commands/replay.ts';
import { addServe } from './commands/serve.ts';
import { addShot } from './commands/shot.ts';
import { addTerrain } from './commands/terrain.ts';
import { addWorld } from './commands/world.ts';

const BAD_INPUT = 2;

const program = new Command('overhang')
  .description('Explore and reshape endless worlds together.')
  .version(version)
  .exitOverride()
  .configureOutput({
    outputError: (message, write) => write(message.replace(/^error:/, 'overhang:')),
  })
  .addHelpText('after', '\nExample:\n  overhang serve --host 0.0.0.0 --https');
for (const add of [
  addServe,
  addBots,
  addWorld,
  addTerrain,
  addShot,
  addImport,
  addExport,
  addPose,
  addBake,
  addReplay,
  addFilm,
])
  add(program);

function reportFailure(error: unknown): number {
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  // By name, because an error that has crossed from a worker has lost its class.
  const isBadInput =
    error instanceof CommanderError || (error instanceof Error && error.name === 'InputError');
  if (!(error instanceof CommanderError))
    process.stderr.write(`overhang: ${isBadInput ? messageOf(error) : inspect(error)}\n`);
  if (process.argv.includes('--json'))
    console.log(JSON.stringify({ error: messageOf(error).replace(/^error: /, '') }));
  return isBadInput ? BAD_INPUT : 1;
}

const exitCode = await program
  .parseAsync()
  .then(() => Number(process.exitCode ?? 0), reportFailure);
// Sockets that are still closing, and the GPU, would keep the process alive after its work is done.
process.stdout.write('', () => process.exit(exitCode));

// overhang world list | info | export | import
import type { Command } from 'commander';
import type { StoredWorld } from '../../server/storage/store.ts';
import { decodeWorld, encodeWorld } from '../../server/storage/world-file.ts';
import { InputError } from '../../shared/errors.ts';
import { toTuple } from '../../shared/maths/vector.ts';
import { toWorldName } from '../../shared/protocol/text.ts';
import { readInput, writeOutput } from '../files.ts';
import { addSubcommand, dataOption, report, type DataOptions } from '../options.ts';
import { readStore, readWorld, withStore } from '../stores.ts';

interface Summary {
  name: string;
  seed: string;
  edits: number;
  recipe: string;
  spawn: number[];
  created: string;
}

function summarise({ name, land, lastEditId, spawn, createdAt }: StoredWorld): Summary {
  return {
    name,
    seed: land.seed,
    edits: lastEditId,
    recipe: land.recipe.name,
    spawn: toTuple(spawn),
    created: new Date(createdAt).toISOString(),
  };
}

/** A seed is any text, so it is quoted, which also keeps control characters off the terminal. */
function describe({ name, seed, edits, created }: Summary): string {
  return `${name}: seed ${JSON.stringify(seed)}, ${edits} edits, made ${created.slice(0, 10)}`;
}

async function list(options: DataOptions): Promise<void> {
  const worlds = ((await readStore(options.data, (store) => store.listWorlds())) ?? []).map(
    summarise,
  );
  report(
    options,
    { worlds },
    worlds.map(describe).join('\n') || `There are no worlds in ${options.data}`,
  );
}

async function info(world: string, options: DataOptions): Promise<void> {
  const summary = summarise(
    await readWorld(options.data, world, (store, name) => store.findWorld(name)),
  );
  const spawn = summary.spawn.map((metres) => metres.toFixed(1)).join(',');
  report(
    options,
    summary,
    `${describe(summary)}\nrecipe ${JSON.stringify(summary.recipe)}, spawn point ${spawn}`,
  );
}

async function exportWorld(world: string, options: DataOptions & { out: string }): Promise<void> {
  const whole = await readWorld(options.data, world, (store, name) => store.readWholeWorld(name));
  const bytes = await writeOutput(options.out, () => encodeWorld(whole));
  const edits = whole.log.length;
  report(
    options,
    { name: whole.name, edits, bytes, out: options.out },
    `Wrote ${whole.name}, with ${edits} edits, to ${options.out}`,
  );
}

async function importWorld(file: string, options: DataOptions & { name?: string }): Promise<void> {
  const whole = await readInput(file, decodeWorld);
  const name = toWorldName(options.name ?? whole.name);
  const added = await withStore(options.data, async (store) => {
    if (await store.findWorld(name))
      throw new InputError(
        `${file}: there is already a world named "${name}"; give this one another with --name`,
      );
    return store.addWorld({ ...whole, name });
  });
  report(options, summarise(added), `Imported ${describe(summarise(added))}`);
}

export function addWorld(program: Command): void {
  const world = program
    .command('world')
    .description('Look at, back up and move worlds.')
    .addHelpText('after', '\nExample:\n  overhang world list');
  const add = (name: string, description: string, example: string): Command =>
    addSubcommand(world, name, description, `world ${example}`).addOption(dataOption());
  add('list', 'List the stored worlds.', 'list').action(list);
  add('info', 'Describe one world.', 'info home --json').argument('<world>').action(info);
  add(
    'export',
    'Write a whole world to one file. The server may be running.',
    'export home --out home.world',
  )
    .argument('<world>')
    .requiredOption('--out <file>', 'the file to write')
    .action(exportWorld);
  add('import', 'Add a world from an exported file.', 'import home.world --name home-copy')
    .argument('<file>')
    .option('--name <name>', 'a name other than the one in the file')
    .action(importWorld);
}

// overhang bots
import { setTimeout as delay } from 'node:timers/promises';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../shared/errors.ts';
import { clamp } from '../../shared/maths/scalar.ts';
import type { Vector } from '../../shared/maths/vector.ts';
import type { Place } from '../../shared/protocol/join.ts';
import { toWorldName } from '../../shared/protocol/text.ts';
import { TICKS_PER_SECOND, TICK_MS } from '../../shared/simulation/time.ts';
import { WORLD_LIMIT_METRES } from '../../shared/terrain/lattice.ts';
import type { Bot } from '../bot.ts';
import { addSubcommand, numberBetween, report, type CommonOptions } from '../options.ts';
import { showProgress } from '../progress.ts';

const GROUP_SIZE = 32;
/** Groups stand on a grid this many wide. */
const GROUPS_PER_ROW = 3;
const JOINING_AT_ONCE = 16;
const LAST_ANSWERS_MS = 3000;

interface BotsOptions extends CommonOptions {
  url: string;
  world: string;
  count: number;
  seconds: number;
  spread: number;
  dig?: boolean;
}

function parseUrl(text: string): string {
  const url = URL.parse(text.includes('://') ? text : `http://${text}`);
  if (url && /^(http|ws)s?:$/.test(url.protocol)) return url.origin;
  throw new InvalidArgumentError('It must be an address like http://localhost:2567.');
}

/** The first group starts at the spawn point, where the first bot already is. */
function placeOf(index: number, spawn: Vector, spread: number): Place | undefined {
  const group = Math.floor(index / GROUP_SIZE);
  if (group === 0 || spread === 0) return undefined;
  const along = (start: number, steps: number): number =>
    clamp(start + steps * spread + Math.random() * 10, -WORLD_LIMIT_METRES, WORLD_LIMIT_METRES);
  return {
    x: along(spawn.x, group % GROUPS_PER_ROW),
    z: along(spawn.z, Math.floor(group / GROUPS_PER_ROW)),
  };
}

async function joinAll({ url, world, count, spread, dig = false }: BotsOptions): Promise<Bot[]> {
  // Loaded only now, so that the other subcommands start quickly.
  const { Bot } = await import('../bot.ts');
  const create = (index: number, at?: Place): Bot =>
    new Bot({ url, world: toWorldName(world), name: `Bot ${index + 1}`, at, digs: dig });
  const bots = [create(0)];
  const problem = await bots[0].arrived;
  const spawn = bots[0].home;
  if (!spawn) throw new InputError(`cannot join ${world} at ${url}: ${problem}`);
  while (bots.length < count) {
    showProgress('Joining', (0.1 * bots.length) / count);
    const first = bots.length;
    while (bots.length < Math.min(count, first + JOINING_AT_ONCE))
      bots.push(create(bots.length, placeOf(bots.length, spawn, spread)));
    await Promise.all(bots.slice(first).map((bot) => bot.arrived));
  }
  return bots;
}

async function runBots(options: BotsOptions): Promise<void> {
  // The Colyseus client narrates reconnections on standard output, which is kept for the result.
  console.info = console.warn = (): void => undefined;
  const bots = await joinAll(options);
  for (const bot of bots) bot.bytesReceived = 0;
  const startedMs = performance.now();
  const ticks = options.seconds * TICKS_PER_SECOND;
  for (let tick = 0; tick < ticks; tick++) {
    for (const bot of bots) bot.tick();
    showProgress('Playing', 0.1 + (0.89 * tick) / ticks);
    await delay(Math.max(0, startedMs + (tick + 1) * TICK_MS - performance.now()));
  }
  const total = (read: (bot: Bot) => number): number =>
    bots.reduce((sum, bot) => sum + read(bot), 0);
  const secondsOnline =
    (total((bot) => bot.ticksOnline) / Math.ceil(ticks)) * ((performance.now() - startedMs) / 1000);
  const bytesPerSecondEach =
    secondsOnline > 0 ? Math.round(total((bot) => bot.bytesReceived) / secondsOnline) : 0;

  for (
    let waited = 0;
    waited < LAST_ANSWERS_MS && bots.some((bot) => bot.isWaiting);
    waited += TICK_MS
  )
    await delay(TICK_MS);
  for (const bot of bots) bot.leave();
  await delay(TICK_MS);
  showProgress('Done', 1);
  const joined = total((bot) => Number(bot.home !== undefined));
  const dropped = total((bot) => Number(bot.hasDropped));
  const editsAcknowledged = total((bot) => bot.editsAcknowledged);
  report(
    options,
    { joined, dropped, editsAcknowledged, bytesPerSecondEach },
    `${joined} joined, ${dropped} dropped, ${editsAcknowledged} edits acknowledged, ${bytesPerSecondEach} bytes a second to each`,
  );
}

export function addBots(program: Command): void {
  addSubcommand(
    program,
    'bots',
    'Fill a world with clients that walk, jump and dig.',
    'bots --url http://localhost:2567 --world test --count 64 --seconds 30 --spread 1000 --dig',
  )
    .requiredOption('--url <address>', 'the server', parseUrl)
    .requiredOption('--world <name>', 'the world, which is made if it is new')
    .requiredOption('--count <n>', 'how many bots', numberBetween(1, 2000, 'whole number'))
    .requiredOption(
      '--seconds <s>',
      'how long they play once all have joined',
      numberBetween(0.1, 86_400),
    )
    .option(
      '--spread <metres>',
      `how far apart groups of ${GROUP_SIZE} start`,
      numberBetween(0, WORLD_LIMIT_METRES),
      0,
    )
    .option('--dig', 'dig twice a second')
    .action(runBots);
}

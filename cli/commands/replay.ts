// overhang replay info | verify | trim | rerecord
import type { Command } from 'commander';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { Replay } from '../../shared/replay/replay.ts';
import {
  describeEvent,
  formatTime,
  listEvents,
  listPlayers,
} from '../../shared/replay/timeline.ts';
import { TICK_MS } from '../../shared/simulation/time.ts';
import { rerecordReplay, trimReplay } from '../../systems/replay/rewrite.ts';
import { describeDivergence, verifyReplay } from '../../systems/replay/verify.ts';
import { blameFile, refuseToReplace, writeOutput } from '../files.ts';
import { addSubcommand, report, type CommonOptions } from '../options.ts';
import { showProgress } from '../progress.ts';
import { addRangeOptions, readReplay, toTicks, type RangeOptions } from '../replay-source.ts';

/** What is in a file is anyone's text, so it is quoted, which also keeps control characters off the terminal. */
const quote = JSON.stringify;

async function info(file: string, options: CommonOptions): Promise<void> {
  const replay = await readReplay(file);
  const { header, seconds, firstTick, lastTick, report: note } = replay;
  const players = await blameFile(file, () => listPlayers(replay));
  const markers = listEvents(replay).filter(({ type }) => type === 'marker');
  const facts = {
    world: header.world,
    seed: header.seed,
    build: header.build,
    recorded: new Date(header.openedAt + firstTick * TICK_MS).toISOString(),
    seconds,
    firstTick,
    lastTick,
    players: players.length,
    playerNames: players.map(({ name }) => name),
    bytes: replay.bytes.length,
    cutOff: replay.isCutOff,
    verifiable: replay.isVerifiable,
    cameraKeys: replay.cameraKeys.length,
    markers: markers.map(({ tick, name, text }) => ({
      seconds: replay.secondsAt(tick),
      name,
      text,
    })),
    report: note ? { ...note, screenshot: note.screenshot !== undefined } : null,
  };
  const lines = [
    `${formatTime(seconds)} of ${quote(header.world)}, ticks ${firstTick} to ${lastTick}`,
    `Recorded ${facts.recorded.slice(0, 19).replace('T', ' ')} UTC by build ${quote(header.build)}`,
    `Players: ${facts.playerNames.map((name) => quote(name)).join(', ') || 'none'}`,
    ...markers.map(
      (event) => `${formatTime(replay.secondsAt(event.tick))} ${quote(describeEvent(event))}`,
    ),
    ...(note ? [`Reported from build ${quote(note.build)} on ${quote(note.gpu)}`] : []),
    ...(note?.errors.map((error) => `  error: ${quote(error)}`) ?? []),
    ...(replay.isVerifiable ? [] : ['It has no input track, so it cannot be verified.']),
  ];
  report(options, facts, lines.join('\n'));
}

async function verify(file: string, options: CommonOptions): Promise<void> {
  const [replay] = await Promise.all([readReplay(file), loadPhysics()]);
  const verdict = await blameFile(file, () =>
    verifyReplay(replay, (share) => showProgress('Simulating', share)),
  );
  showProgress('Done', 1);
  const { ticks, divergence } = verdict;
  report(
    options,
    { ...verdict, cutOff: replay.isCutOff },
    divergence ? describeDivergence(divergence) : `All ${ticks} ticks came out as recorded.`,
  );
  if (divergence) process.exitCode = 1;
}

async function trim(
  file: string,
  options: CommonOptions & RangeOptions & { out: string },
): Promise<void> {
  const { out } = options;
  const [replay] = await Promise.all([readReplay(file), loadPhysics(), refuseToReplace(file, out)]);
  const range = await blameFile(file, () => toTicks(replay, options));
  let cut = replay;
  const bytes = await writeOutput(out, async () => {
    showProgress('Cutting', 0);
    cut = new Replay(await blameFile(file, () => trimReplay(replay, range)));
    showProgress('Done', 1);
    return cut.bytes;
  });
  if (replay.isVerifiable && !cut.isVerifiable)
    console.error(
      `${out} plays but cannot be verified: this version does not simulate ${file} as recorded up to the cut.`,
    );
  const { seconds, isVerifiable: verifiable } = cut;
  report(options, { seconds, bytes, verifiable, out }, `Wrote ${formatTime(seconds)} to ${out}`);
}

async function rerecord(files: string[], options: CommonOptions): Promise<void> {
  await loadPhysics();
  const changed: string[] = [];
  for (const [i, file] of files.entries()) {
    showProgress(`Simulating ${file}`, i / files.length);
    const replay = await readReplay(file);
    if (await blameFile(file, () => verifyReplay(replay).ok)) continue;
    await writeOutput(file, () => blameFile(file, () => rerecordReplay(replay)));
    changed.push(file);
  }
  showProgress('Done', 1);
  const lines = changed.map((file) => `Re-recorded ${file}`);
  report(options, { changed }, lines.join('\n') || 'Nothing had changed.');
}

export function addReplay(program: Command): void {
  const replay = program
    .command('replay')
    .description('Read, re-simulate and cut replays.')
    .addHelpText('after', '\nExample:\n  overhang replay verify bug.replay');
  const add = (name: string, description: string, example: string): Command =>
    addSubcommand(replay, name, description, `replay ${name} ${example}`);
  add('info', 'Describe a replay.', 'bug.replay --json').argument('<file>').action(info);
  add('verify', 'Simulate a replay again, and exit 1 at the first difference.', 'bug.replay')
    .argument('<file>')
    .action(verify);
  addRangeOptions(
    add(
      'trim',
      'Cut out a part, whose time starts at 0.',
      'bug.replay --from 1:10 --to 95 --out part.replay',
    ),
  )
    .argument('<file>')
    .requiredOption('--out <file>', 'the file to write')
    .action(trim);
  add(
    'rerecord',
    'Replace what replays expect with what this version makes of their inputs.',
    'tests/replays/*.replay',
  )
    .argument('<files...>')
    .action(rerecord);
}

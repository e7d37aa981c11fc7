// Replays: their size beside a gzipped log of the game's own motion packets, seeking beside playing through,
// and verifying beside the clock.
import { gzipSync } from 'node:zlib';
import { defaultLand } from '../../server/default-land.ts';
import { deflateAside } from '../../server/replay/deflate.ts';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { Playback } from '../../shared/replay/playback.ts';
import { Replay } from '../../shared/replay/replay.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import { findSpawn } from '../../shared/terrain/spawn.ts';
import { ReplayWorld } from '../../shared/view/replay/replay-world.ts';
import { verifyReplay } from '../../systems/replay/verify.ts';
import { createRandom } from '../support/land.ts';
import { Outing } from '../support/outing.ts';
import { result, timeMs } from './measure.ts';

const TEN_MINUTES = 600 * TICKS_PER_SECOND;
const RANDOM_SEEKS = 100;

/** From end to end, to the tick before every tenth keyframe, which has the most to read, and at random. */
function worstSeekMs(replay: Replay) {
  const { firstTick, lastTick, segments } = replay;
  const random = createRandom(1);
  const ticks = [
    ...[lastTick, firstTick, lastTick],
    ...segments.filter((_, i) => i % 10 === 1).map(({ keyframe }) => keyframe.key - 1),
    ...Array.from({ length: RANDOM_SEEKS }, () => firstTick + random() * (lastTick - firstTick)),
  ];
  const world = new ReplayWorld(replay);
  return Math.max(...ticks.map((tick) => timeMs(() => world.goTo(tick))));
}

function playThrough(replay: Replay) {
  const playback = new Playback(replay);
  for (const { keyframe } of replay.segments)
    playback.seek(Math.max(replay.firstTick, keyframe.key - 1));
  playback.seek(replay.lastTick);
}

/** A file of one tick, begun now: what any recording costs before it has any length. */
async function measureStart(outing: Outing) {
  outing.chunks.length = 0;
  outing.startRecording(deflateAside);
  return (await (await outing.run(1)).save()).length / 1e6;
}

export async function benchReplay() {
  await loadPhysics();
  const land = defaultLand('replay');
  const outing = new Outing({ land, home: findSpawn(land) });
  outing.startRecording(deflateAside);
  const viewer = { budget: Infinity, sentAt: new Map<number, number>(), newcomers: [] };
  const { viewers } = outing.simulation;
  const packets: Uint8Array[] = [];
  viewers.set(1, viewer);
  await outing.run(TEN_MINUTES, {
    watch() {
      const { packet } = viewers.get(1) ?? {};
      if (packet && packet !== packets.at(-1)) packets.push(packet);
    },
  });
  viewers.clear();
  const short = new Replay(await outing.save());
  const verifyMs = timeMs(() => {
    if (!verifyReplay(short).ok) throw new Error('The replay does not verify.');
  });

  const bytes = await (await outing.run(5 * TEN_MINUTES)).save();
  let hour = short;
  const openMs = timeMs(() => (hour = new Replay(bytes)));
  return [
    result('replay.megabytesPerTenMinutes', bytes.length / 6e6, 'MB'),
    result('replay.midGameStartMegabytes', await measureStart(outing), 'MB'),
    result('replay.packetLogMegabytes', gzipSync(Buffer.concat(packets)).length / 1e6, 'MB'),
    result('replay.seekMs', worstSeekMs(hour), 'ms'),
    result(
      'replay.playThroughMs',
      timeMs(() => playThrough(new Replay(bytes))),
      'ms',
    ),
    result('replay.openMs', openMs, 'ms'),
    result('replay.verifyVsRealTime', (short.seconds * 1000) / verifyMs, 'x'),
  ];
}

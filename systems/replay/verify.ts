// Checks that this version's simulation does exactly what a replay recorded.
import { listDifferences, type Difference, type IsSame } from '../../shared/replay/compare.ts';
import { Playback } from '../../shared/replay/playback.ts';
import type { Replay } from '../../shared/replay/replay.ts';
import { toSteps } from '../../shared/replay/tracks/entity-runs.ts';
import { resimulate } from './resimulation.ts';

const PROGRESS_EVERY_TICKS = 300;

export interface Divergence extends Partial<Difference> {
  /** The first at which the hashes differ. */
  tick: number;
  seconds: number;
  /** When the values are from. It is later than `tick` if the difference began too small for the state track. */
  valuesTick?: number;
  /** The expected value is exact if this is 0, and otherwise rounded to a multiple of it. */
  rounding?: number;
}

export interface Verdict {
  ok: boolean;
  /** How many were simulated and found the same. */
  ticks: number;
  divergence: Divergence | null;
}

export function verifyReplay(replay: Replay, onProgress?: (share: number) => void): Verdict {
  const { layout, firstTick, lastTick } = replay;
  const playback = new Playback(replay);
  const roundsAlike: IsSame = (component, name, expected, actual) => {
    const field = layout.find(component, name);
    return !field || toSteps(expected, field) === toSteps(actual, field);
  };
  let divergence: Divergence | null = null;
  for (const { simulation, capture, record } of resimulate(replay)) {
    const { tick } = simulation;
    if (tick % PROGRESS_EVERY_TICKS === 0)
      onProgress?.((tick - firstTick) / (lastTick + 1 - firstTick));
    if (capture.hash() === record.hash) continue;
    divergence ??= { tick, seconds: replay.secondsAt(tick) };
    const actual = capture.table.named();
    const { value: difference } = record.exact
      ? listDifferences(record.exact, actual).next()
      : listDifferences(playback.entitiesAt(tick).named(), actual, roundsAlike).next();
    if (!difference) continue;
    const steps = layout.find(difference.component, difference.field ?? '')?.steps;
    const rounding = record.exact || !steps ? 0 : 1 / steps;
    divergence = { ...divergence, ...difference, valuesTick: tick, rounding };
    break;
  }
  const ticks = Math.max(0, (divergence ? divergence.tick - 1 : lastTick) - firstTick);
  return { ok: !divergence, ticks, divergence };
}

export function describeDivergence(divergence: Divergence): string {
  const { tick, seconds, entity, kind, component, field, valuesTick, rounding } = divergence;
  const start = `First differs at tick ${tick} (${seconds.toFixed(2)} s)`;
  if (entity === undefined)
    return `${start}: in no entity that the file shows, so in the count of edits, objects, regions or ids, or too briefly to see`;
  const [expected, actual] = [divergence.expected, divergence.actual].map((value) =>
    value === null ? 'nothing' : JSON.stringify(value),
  );
  return [
    `${start}: entity ${entity} (${kind}), ${component}${field ? `.${field}` : ''}`,
    ...(valuesTick === tick ? [] : [`  too small to see until tick ${valuesTick}, when it was`]),
    `  recorded  ${expected}${rounding ? ` (to the nearest ${rounding})` : ''}`,
    `  simulated ${actual}`,
  ].join('\n');
}

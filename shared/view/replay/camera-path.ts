// A smooth path through camera keys. Each of its numbers follows a monotone cubic (after F. N. Fritsch and
// J. Butland, "A Method for Constructing Local Monotone Piecewise Cubic Interpolants"), which never
// overshoots into the ground, starts and stops gently, and is exactly still between two equal keys.
import { clamp, ramp, turnBetween } from '../../maths/scalar.ts';
import { setVector } from '../../maths/vector.ts';
import type { CameraKey } from '../../replay/file/documents.ts';
import type { Camera } from '../scene.ts';

type Part = Exclude<keyof CameraKey, 'tick'>;

/** From one key to the next. A turn goes the shorter way. */
function riseOf(keys: readonly CameraKey[], i: number, part: Part): number {
  const [from, to] = [keys[i][part], keys[i + 1][part]];
  return part === 'yaw' ? turnBetween(from, to) : to - from;
}

/** At a key, in units a tick. */
function slopeAt(keys: readonly CameraKey[], i: number, part: Part): number {
  if (i === 0 || i === keys.length - 1) return 0;
  const [before, after] = [keys[i].tick - keys[i - 1].tick, keys[i + 1].tick - keys[i].tick];
  const [coming, going] = [riseOf(keys, i - 1, part) / before, riseOf(keys, i, part) / after];
  if (coming * going <= 0) return 0;
  const weight = (before + 2 * after) / (3 * (before + after));
  return 1 / (weight / coming + (1 - weight) / going);
}

function valueAt(keys: readonly CameraKey[], tick: number, part: Part): number {
  if (keys.length === 1) return keys[0][part];
  const latest = keys.findLastIndex((key) => key.tick <= tick);
  const i = clamp(latest, 0, keys.length - 2);
  const ticks = keys[i + 1].tick - keys[i].tick;
  const along = ramp(tick, keys[i].tick, keys[i + 1].tick);
  const left = 1 - along;
  const lean = slopeAt(keys, i, part) * left - slopeAt(keys, i + 1, part) * along;
  return (
    keys[i][part] +
    riseOf(keys, i, part) * along * along * (3 - 2 * along) +
    lean * along * left * ticks
  );
}

/** There must be a key, and they must be in order with no two at one tick. */
export function placeOnPath(camera: Camera, keys: readonly CameraKey[], tick: number): Camera {
  const at = (part: Part): number => valueAt(keys, tick, part);
  setVector(camera.position, at('x'), at('y'), at('z'));
  return Object.assign(camera, {
    yaw: at('yaw'),
    pitch: at('pitch'),
    fieldOfView: at('fieldOfView'),
  });
}

export function toKey({ position, yaw, pitch, fieldOfView }: Camera, tick: number): CameraKey {
  return { ...position, yaw, pitch, fieldOfView, tick };
}

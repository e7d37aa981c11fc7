// Times work on the GPU, several kinds in turn.
import { hasHardwareGpu } from '../../cli/gpu.ts';
import { median } from './measure.ts';

export const GPU_MS = hasHardwareGpu() ? 'ms' : 'ms (software GPU)';

/** How many times as fast one run is as another: the median over the rounds. */
export function speedOf(own: number[], peer: number[]) {
  return median(own.map((ms, round) => peer[round] / ms));
}

/** Waiting on Dawn spins a core, which a software GPU needs, so this naps between looks. It also waits for any promise from `submit`. */
async function timeOnGpu(device: GPUDevice, submit: () => unknown) {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  const started = performance.now();
  const submitted = submit();
  const work = { isDone: false };
  const done = Promise.all([submitted, device.queue.onSubmittedWorkDone()]);
  const finish = () => (work.isDone = true);
  done.then(finish, finish);
  while (!work.isDone) {
    if (!hasHardwareGpu()) Atomics.wait(cell, 0, 0, 0.25);
    await new Promise(setImmediate);
  }
  await done;
  return performance.now() - started;
}

/** The runs take turns, each round starting with another, so that a busy moment costs them all alike. */
export async function race<Name extends string>(
  device: GPUDevice,
  rounds: number,
  runs: Record<Name, () => unknown>,
  warmUps = 3,
) {
  const names = Object.keys(runs) as Name[];
  const times = Object.fromEntries(names.map((name) => [name, [] as number[]])) as Record<
    Name,
    number[]
  >;
  for (let round = -warmUps; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + warmUps + turn) % names.length];
      const ms = await timeOnGpu(device, runs[name]);
      if (round >= 0) times[name].push(ms);
    }
  }
  return times;
}

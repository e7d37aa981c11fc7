// Every way of capturing fragments on a glass palace, beside fixed arrays, linked lists and three.js's sorted blending.
import { openGpu } from '../../cli/gpu.ts';
import { Capturer, type Request } from '../../client/render/fragments/capturer.ts';
import { Chooser, SLOTS } from '../../client/render/fragments/chooser.ts';
import { ID_PEELING, S_BUFFER, type Plan } from '../../client/render/fragments/methods.ts';
import type { PlacedMesh } from '../../client/render/inspection/mesh-source.ts';
import { RENDER_SETTINGS } from '../../client/render/quality.ts';
import { readBuffer } from '../../client/render/read-back.ts';
import { METHODS, createFragmentStudio, type FragmentStudio } from '../support/fragment-studio.ts';
import { FIXED_ARRAYS, LINKED_LISTS, MOST_LAYERS, createBaseline } from './fragment-baselines.ts';
import { GPU_MS, race, speedOf } from './gpu-race.ts';
import { median, result, type Result } from './measure.ts';
import { PALACE_CAMERA, createPalace, placeParts } from './palace.ts';
import { createThreePalace } from './three-palace.ts';

/** Fixed arrays for the next of the published sizes would not fit in WebGPU's least binding. */
const SIZE = [640, 480] as const;
const PIXELS = SIZE[0] * SIZE[1];
const ROUNDS = 9;
const COPIES = 10;
/** Of 255. A pixel that is farther out than this in any channel is counted as wrong. */
const VISIBLE_LEVELS = 8;

/** Each has buffers of its own, so that its memory is what it needs itself. */
function createEntrant(studio: FragmentStudio, request: Request, plan: Plan) {
  const capturer = new Capturer(studio.bindings);
  const draw = async (rounds = plan.rounds) => {
    studio.clear();
    const tally = await capturer.capture(request, { ...plan, rounds });
    if (!tally) throw new Error('The device was lost');
    return tally;
  };
  return { draw, workspace: capturer.workspace };
}

/** Each pixel's greatest difference in any channel. */
function errorsOf(picture: Uint8Array, exact: Uint8Array) {
  return Uint8Array.from({ length: PIXELS }, (_, pixel) =>
    Math.max(...[0, 1, 2].map((i) => Math.abs(picture[pixel * 4 + i] - exact[pixel * 4 + i]))),
  );
}

function meanOf(values: Uint8Array) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The scene's exact picture, its depths, and the plan that the game settles on for its S-buffer. */
async function survey(studio: FragmentStudio, request: Request) {
  const chooser = new Chooser();
  const demand = { pixels: PIXELS, budgetBytes: RENDER_SETTINGS.high.fragmentBytes };
  const ample = chooser.choose({ ...demand, wants: 'room' });
  const { draw, workspace } = createEntrant(studio, request, ample);
  const tally = await draw();
  if (tally.deepest > MOST_LAYERS) throw new Error('The palace is too deep for the fixed arrays');
  chooser.learn(ample, PIXELS, tally);
  return {
    tally,
    plan: chooser.choose({ ...demand, wants: 'prompt' }),
    exact: await studio.readPicture(),
    depths: new Uint32Array(
      await readBuffer(studio.bindings.device, workspace.words),
      PIXELS * 4,
      PIXELS,
    ),
  };
}

/** With the pool that the game counts on: two records for each pixel. */
async function measureCaptured(studio: FragmentStudio, part: PlacedMesh) {
  const plan = { records: 2 * PIXELS, slots: SLOTS, rounds: COPIES };
  const one = await createEntrant(studio, studio.requestFor([part]), {
    ...plan,
    method: S_BUFFER,
  }).draw();
  const copies = studio.requestFor(Array<PlacedMesh>(COPIES).fill(part));
  const { offered, dropped } = await createEntrant(studio, copies, {
    ...plan,
    method: ID_PEELING,
    rounds: (one.deepest * COPIES) / 2,
  }).draw();
  return result('fragments.captured', (offered - dropped) / (COPIES * one.offered), 'of them');
}

export async function benchFragments(): Promise<Result[]> {
  const device = await openGpu();
  const studio = createFragmentStudio(device, ...SIZE, PALACE_CAMERA);
  const parts = createPalace();
  const placed = placeParts(parts);
  const request = studio.requestFor(placed);
  const { tally, plan, exact, depths } = await survey(studio, request);
  const { offered, deepest } = tally;
  const ours = (name: keyof typeof METHODS, more: Partial<Plan> = {}) =>
    createEntrant(studio, request, { ...plan, method: METHODS[name], ...more });
  const theirs = async (baseline: typeof FIXED_ARRAYS, records: number) => {
    const made = await createBaseline(baseline, studio, request);
    return createEntrant(studio, made.request, { ...plan, method: made.method, records });
  };
  const buffers = {
    fixed: await theirs(FIXED_ARRAYS, MOST_LAYERS * PIXELS),
    linked: await theirs(LINKED_LISTS, plan.records),
    sBuffer: ours('sBuffer'),
    kBuffer: ours('kBuffer', { records: SLOTS * PIXELS }),
    buckets: ours('buckets', { records: plan.records * METHODS.buckets.pools }),
  };
  const single = { records: 2 * PIXELS, rounds: deepest };
  const dual = {
    records: 2 * PIXELS + (offered * 2) / 3,
    share: 2 * PIXELS,
    rounds: Math.ceil(deepest / 2),
  };
  const peelings = {
    layerPeeling: ours('layerPeeling', single),
    dualLayerPeeling: ours('dualLayerPeeling', dual),
    idPeeling: ours('idPeeling', single),
    dualIdPeeling: ours('dualIdPeeling', dual),
  };

  const covered = (errors: Uint8Array) => errors.filter((_, pixel) => depths[pixel] > 0);
  const times = await race(
    device,
    ROUNDS,
    Object.fromEntries(Object.entries(buffers).map(([name, { draw }]) => [name, draw])),
    1,
  );
  const methods: Result[] = [];
  for (const [name, { draw, workspace }] of Object.entries({ ...buffers, ...peelings })) {
    // A peel takes seconds, so it is timed once, after a single round has made its pipelines.
    await draw(1);
    if (name in peelings) Object.assign(times, await race(device, 1, { [name]: draw }, 0));
    const errors = covered(errorsOf(await studio.readPicture(), exact));
    if (name !== 'kBuffer' && errors.some((levels) => levels > 1))
      throw new Error(`${name} painted another picture`);
    methods.push(
      result(`fragments.${name}Ms`, median(times[name]), GPU_MS),
      result(`fragments.${name}Mb`, workspace.bytes / 1e6, 'MB'),
    );
    if (name === 'kBuffer')
      methods.push(result('fragments.kBufferError', meanOf(errors), 'levels of 255'));
  }
  const tight = ours('sBuffer', { records: offered });
  await tight.draw();

  const three = await createThreePalace(device, parts, SIZE);
  const threeTimes = await race(device, 3, { three: three.draw }, 1);
  const errors = errorsOf(await three.readPicture(), exact);
  three.dispose();

  const triangles = placed.reduce((sum, { mesh }) => sum + mesh.triangles.length / 4, 0);
  const fixedBytes = buffers.fixed.workspace.bytes;
  return [
    result('fragments.sBufferVsFixedSpeed', speedOf(times.sBuffer, times.fixed), 'x'),
    result('fragments.sBufferVsFixedMemory', buffers.sBuffer.workspace.bytes / fixedBytes, 'x'),
    result('fragments.tightVsFixedMemory', tight.workspace.bytes / fixedBytes, 'x'),
    await measureCaptured(studio, placed[0]),
    ...methods,
    result('fragments.threeMs', median(threeTimes.three), GPU_MS),
    result('fragments.threeError', meanOf(covered(errors)), 'levels of 255'),
    result(
      'fragments.threeWorstError',
      errors.reduce((a, b) => Math.max(a, b)),
      'levels of 255',
    ),
    result(
      'fragments.threeWrongShare',
      meanOf(covered(errors).map((levels) => Number(levels > VISIBLE_LEVELS))),
      'of covered pixels',
    ),
    result(
      'fragments.threeShadingError',
      meanOf(errors.filter((_, pixel) => depths[pixel] === 2)),
      'levels of 255',
    ),
    result('fragments.triangles', triangles, 'triangles'),
    result('fragments.deepest', deepest, 'fragments'),
    result('fragments.meanDepth', offered / PIXELS, 'fragments'),
    result('fragments.coverage', covered(errors).length / PIXELS, 'of the screen'),
  ];
}

// Baking to bones: the time to find parts and to fit, and the error beside that of bones that act on the rest pose.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodeDecoders } from '../../cli/source.ts';
import { surfaceOfPoints, type Influences } from '../../shared/bake/bake.ts';
import { ballAround, measureError } from '../../shared/bake/error.ts';
import { correctWeights } from '../../shared/bake/fit/correct-weights.ts';
import { weighByDistance } from '../../shared/bake/fit/first-weights.ts';
import { addAffineChanges } from '../../shared/bake/fit/fit-affine.ts';
import { DEFAULT_FITTING } from '../../shared/bake/fit/fit-motion.ts';
import { factorWithRidge, sumMoments, sumPulls } from '../../shared/bake/fit/normal-equations.ts';
import { fitInRounds, type Job } from '../../shared/bake/fit/rounds.ts';
import { makeBake, measureSizes } from '../../shared/bake/make-bake.ts';
import { makeGlb } from '../../shared/bake/make-glb.ts';
import { DEFAULT_SEGMENTING, findParts, segment } from '../../shared/bake/parts/segment.ts';
import { applyBones } from '../../shared/bake/play.ts';
import { openGltf } from '../../shared/bake/sources/gltf-source.ts';
import { sampleSource } from '../../shared/bake/sources/source.ts';
import type { Animation } from '../../shared/bake/weld.ts';
import { GALLOPING, sampleSheets, toAnimation } from '../support/vertex-clips.ts';
import { result, type Result } from './measure.ts';

/** Six tubes of these make 42,000 vertices. */
const [COLUMNS, ROWS] = [70, 100];
const POSES = 48;

async function timed<Made>(work: () => Made | Promise<Made>) {
  const started = performance.now();
  const made = await work();
  return { made, seconds: (performance.now() - started) / 1000 };
}

/** The peer: affine bones from the rest pose to each frame, by least squares. They need no damping. */
function fitFromRest(influences: Influences, poses: readonly Float32Array[]) {
  const [from] = poses;
  const space = ballAround(from);
  const system = factorWithRidge(sumMoments(influences, from, space));
  const moves = poses.map((to) => ({
    from,
    to,
    bones: addAffineChanges(system.solve(sumPulls(influences, from, space, from, to)), space),
  }));
  return { ...influences, moves };
}

function fitFromRestWithWeights({ surface, poses, influences, rounds }: Job) {
  let fit = fitFromRest(influences, poses);
  for (let round = 0; round < rounds; round++)
    fit = fitFromRest(correctWeights(fit, surface, fit.moves), poses);
  return fit;
}

async function measure(animation: Animation, bones: number): Promise<Result[]> {
  const [{ poses }] = animation.clips;
  const surface = surfaceOfPoints(animation.mesh, poses[0]);
  const { made: parts, seconds } = await timed(() =>
    findParts(segment(animation, DEFAULT_SEGMENTING), bones),
  );
  const affine = await timed(() => makeBake(animation, parts, DEFAULT_FITTING));
  const dual = await timed(() => makeBake(animation, parts, { ...DEFAULT_FITTING, kind: 'dual' }));
  const exported = await timed(() => makeGlb(animation, parts));
  const [plain, corrected] = [
    fitFromRest(weighByDistance(surface, parts), poses),
    fitInRounds(surface, poses, parts, fitFromRestWithWeights),
  ].map(
    (fit) =>
      measureError(
        poses,
        fit.moves.map(({ bones, from }) => applyBones({ ...fit, kind: 'affine' }, bones, from)),
      ).rms,
  );

  const { radius } = ballAround(poses[0]);
  const error = (name: string, rms: number) =>
    result(name, (100 * rms) / radius, '% of the radius');
  const { rms } = affine.made.error;
  const { baked, raw } = measureSizes(affine.made.bake.motion);
  return [
    result('segmentSeconds', seconds, 's'),
    result('fitSeconds', affine.seconds, 's'),
    result('dualFitSeconds', dual.seconds, 's'),
    result('exportSeconds', exported.seconds, 's'),
    error('error', rms),
    error('dualError', dual.made.error.rms),
    error('exportError', exported.made.error.rms),
    error('restPoseError', plain),
    error('correctedRestPoseError', corrected),
    result('restPoseRatio', plain / rms, '×'),
    result('correctedRestPoseRatio', corrected / rms, '×'),
    result('compression', raw / baked, '×'),
  ];
}

export async function benchBake(): Promise<Result[]> {
  const generated = await measure(
    toAnimation(sampleSheets(GALLOPING, COLUMNS, ROWS, POSES + 1)),
    25,
  );
  const results = generated.map((own) => ({ ...own, name: `bake.${own.name}` }));
  const sample = join(process.env.OVERHANG_SAMPLES ?? '', 'gltf/Horse.glb');
  if (!existsSync(sample)) return results;
  const source = {
    name: 'horse.glb',
    bytes: readFileSync(sample),
    readResource: () => Promise.resolve(undefined),
  };
  const horse = await measure(
    await sampleSource(await openGltf(source, nodeDecoders, new Set()), []),
    24,
  );
  return [
    ...results,
    ...horse.map((own) => ({
      ...own,
      name: `bake.horse${own.name[0].toUpperCase()}${own.name.slice(1)}`,
    })),
  ];
}

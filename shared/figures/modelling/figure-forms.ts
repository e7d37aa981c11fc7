// What a built figure becomes: a prop that moves, the voxels that stand in for it, and a character to play as.
import { mat4 } from 'wgpu-matrix';
import type { Limits } from '../../animation/limits.ts';
import { toPlayable } from '../../animation/play-clip.ts';
import { measureBody } from '../../characters/import/humanoid/body.ts';
import { findHumanoid } from '../../characters/import/humanoid/find-humanoid.ts';
import { findStance } from '../../characters/import/humanoid/stance.ts';
import { placeCreature, placeHumanoid } from '../../characters/import/placement.ts';
import { createWeldedLevels } from '../../characters/import/welded-levels.ts';
import type { CharacterModel } from '../../characters/model/model.ts';
import type { Body } from '../../characters/posing/body.ts';
import { createBody } from '../../characters/posing/create-body.ts';
import { deriveSplines } from '../../characters/skinning/derive-splines.ts';
import { poseModel } from '../../characters/skinning/pose-model.ts';
import { createRig } from '../../library/character-document.ts';
import { transformPoints } from '../../maths/points.ts';
import type { Figure } from '../../view/scene.ts';
import { voxeliseInPlace } from '../../voxels/import/mesh/voxelise-in-place.ts';
import type { Carving } from '../../voxels/shapes/carving.ts';
import type { FigureDocument } from '../figure.ts';
import { buildFigure, type ReadVoxels } from './build-figure.ts';

/** Along its longest side. A stored cut is in these voxels, so this is part of the format. */
const STAND_IN_VOXELS = 128;

/** Plain data, so that a worker can make it. Its motion is its body's one clip. */
export interface MovingFigure {
  readonly kind: 'figure';
  readonly body: Body;
  readonly skinning: Figure['skinning'];
  /** By joint. */
  readonly limits: readonly Limits[];
}

async function withLevels(model: CharacterModel): Promise<CharacterModel> {
  return { ...model, levels: await createWeldedLevels(model.mesh, model.levels[0]) };
}

/** One that is only to be seen from near by is much quicker to make. */
export async function createMovingFigure(
  figure: FigureDocument,
  readVoxels: ReadVoxels,
  isSeenFromAfar = true,
): Promise<MovingFigure> {
  const model = await buildFigure(figure, readVoxels);
  return {
    kind: 'figure',
    body: createBody(isSeenFromAfar ? await withLevels(model) : model, createRig(), []),
    skinning: figure.skin === 'spline' ? 'spline' : 'dual',
    limits: model.skeleton.map(({ name }) => figure.joints[name].limits),
  };
}

/** The first frame of its motion. */
export async function voxeliseFigure(
  figure: FigureDocument,
  readVoxels: ReadVoxels,
): Promise<Carving> {
  const model = await buildFigure(figure, readVoxels);
  const clip = model.clips.map((own) => toPlayable(own, model.skeleton)).at(0);
  const { positions } = poseModel(model, { clip, time: 0, skinning: 'dual' });
  const { indices } = model.levels[0];
  const { colours } = model.mesh;
  const paint = (triangle: number): number => {
    const at = indices[triangle * 3] * 4;
    return (colours[at] << 16) | (colours[at + 1] << 8) | colours[at + 2];
  };
  transformPoints(positions, mat4.clone(model.placement));
  return voxeliseInPlace(figure.name, { positions, indices, paint }, STAND_IN_VOXELS);
}

/** It is sized, and known for a humanoid, as an imported character is. */
export async function createFigureCharacter(
  figure: FigureDocument,
  readVoxels: ReadVoxels,
): Promise<CharacterModel> {
  const model = await buildFigure({ ...figure, skin: 'spline' }, readVoxels);
  const measured = measureBody(model);
  const humanoid = findHumanoid(measured, undefined);
  const placement = humanoid
    ? placeHumanoid(model, findStance(measured, humanoid))
    : placeCreature(model);
  const clips = model.clips.map((clip) => (humanoid ? clip : { ...clip, name: 'idle' }));
  return withLevels({
    ...model,
    humanoid,
    placement,
    clips,
    splines: deriveSplines({ ...model, humanoid }),
  });
}

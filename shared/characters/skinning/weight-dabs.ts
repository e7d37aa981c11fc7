// Weight painting. Dabs are kept, and not their results, so that any one can be taken back and the
// same painting fits every build of a character.
import { vec3 } from 'wgpu-matrix';
import { smoothRamp } from '../../maths/scalar.ts';
import type { WeightDab } from '../../library/character-document.ts';
import { WEIGHTS_PER_VERTEX, pivotOf, type CharacterModel } from '../model/model.ts';
import type { Skin } from './binding.ts';

/** A vertex whose weights have been moved by this much goes wholly by them. */
const FULLY_PAINTED = 0.25;

/** A dab on one model, in bind space. */
export interface PlacedDab {
  joint: number;
  centre: Float32Array;
  radius: number;
  amount: number;
}

/** Returns nothing for a joint that cannot carry skin on this model. */
export function placeDab(
  model: CharacterModel,
  { joint: name, offset, radius, amount }: WeightDab,
): PlacedDab | undefined {
  const joint = model.skeleton.findIndex((known) => known.name === name);
  if (!model.splines.some(({ bones }) => bones.includes(joint))) return undefined;
  return { joint, centre: vec3.add(pivotOf(model, joint), offset), radius, amount };
}

/** From 0 outside the dab to 1 at its centre. */
export function reachOfDab(
  { centre, radius }: PlacedDab,
  positions: Float32Array,
  vertex: number,
): number {
  const x = positions[vertex * 3] - centre[0];
  const y = positions[vertex * 3 + 1] - centre[1];
  const z = positions[vertex * 3 + 2] - centre[2];
  const squared = x * x + y * y + z * z;
  return squared < radius * radius ? smoothRamp(Math.sqrt(squared), radius, 0) : 0;
}

export function weightOf({ joints, weights }: Skin, vertex: number, joint: number): number {
  let sum = 0;
  for (let slot = vertex * WEIGHTS_PER_VERTEX; slot < (vertex + 1) * WEIGHTS_PER_VERTEX; slot++)
    if (joints[slot] === joint) sum += weights[slot];
  return sum;
}

/** The joint that takes what is rubbed off a vertex which has no other. */
function neighbourOf({ splines }: CharacterModel, joint: number): number {
  const pairs = splines.flatMap(({ bones }) => bones.slice(1).map((bone, i) => [bones[i], bone]));
  return (
    pairs.find(([, bone]) => bone === joint)?.[0] ??
    pairs.find(([bone]) => bone === joint)?.[1] ??
    joint
  );
}

/** Gives one vertex the model's own weights, with the dabs applied in order. */
export function paintVertex(
  skin: Required<Skin>,
  model: CharacterModel,
  dabs: readonly PlacedDab[],
  vertex: number,
): void {
  const first = vertex * WEIGHTS_PER_VERTEX;
  const shares = new Map<number, number>();
  for (let slot = first; slot < first + WEIGHTS_PER_VERTEX; slot++) {
    const joint = model.mesh.joints[slot];
    if (model.mesh.weights[slot] > 0)
      shares.set(joint, (shares.get(joint) ?? 0) + model.mesh.weights[slot]);
  }
  let moved = 0;
  for (const dab of dabs) {
    const amount = dab.amount * reachOfDab(dab, skin.positions, vertex);
    if (amount === 0) continue;
    const before = shares.get(dab.joint) ?? 0;
    const after = before + amount * (amount > 0 ? 1 - before : before);
    shares.delete(dab.joint);
    const others = [...shares.values()].reduce((sum, share) => sum + share, 0);
    if (others > 0)
      for (const [joint, share] of shares) shares.set(joint, (share * (1 - after)) / others);
    else shares.set(neighbourOf(model, dab.joint), 1 - after);
    shares.set(dab.joint, after);
    moved += Math.abs(after - before);
  }
  const kept = [...shares].sort((a, b) => b[1] - a[1]).slice(0, WEIGHTS_PER_VERTEX);
  const total = kept.reduce((sum, [, share]) => sum + share, 0);
  skin.weights.fill(0, first, first + WEIGHTS_PER_VERTEX);
  kept.forEach(([joint, share], i) => {
    skin.joints[first + i] = joint;
    skin.weights[first + i] = total > 0 ? share / total : Number(i === 0);
  });
  skin.painted[vertex] = Math.min(1, moved / FULLY_PAINTED);
}

// Brings a body up to date with its rig, binding again only the vertices that a change can reach.
import type { Rig, WeightDab } from '../../library/character-document.ts';
import type { Library } from '../../library/library.ts';
import { lookUp } from '../../library/names.ts';
import { isSameValue } from '../../library/values.ts';
import { WEIGHTS_PER_VERTEX, vertexCountOf, type CharacterModel } from '../model/model.ts';
import { Binder } from '../skinning/binding.ts';
import { DEFAULT_STIFFNESS, sampleSpline } from '../skinning/spline-curve.ts';
import { paintVertex, placeDab, reachOfDab, type PlacedDab } from '../skinning/weight-dabs.ts';
import type { Body } from './body.ts';

export function stiffnessOf({ splines }: CharacterModel, rig: Rig): number[] {
  return splines.map(({ name }) => lookUp(rig.stiffness, name) ?? DEFAULT_STIFFNESS);
}

/** In the order in which they apply, which is the same on every machine. */
export function placeDabs(
  model: CharacterModel,
  dabs: [id: string, dab: WeightDab][],
): PlacedDab[] {
  return dabs
    .toSorted(([idA, a], [idB, b]) => a.order - b.order || (idA < idB ? -1 : 1))
    .flatMap(([, dab]) => placeDab(model, dab) ?? []);
}

function dabsOnlyIn({ dabs }: Rig, other: Rig): [string, WeightDab][] {
  return Object.entries(dabs).filter(([id, dab]) => !isSameValue(dab, lookUp(other.dabs, id)));
}

/** Returns the joints of the splines that changed. */
function fitStiffness({ model, binding }: Body, rig: Rig): Set<number> {
  const joints = new Set<number>();
  stiffnessOf(model, rig).forEach((stiffness, spline) => {
    if (stiffness === binding.stiffness[spline]) return;
    binding.stiffness[spline] = stiffness;
    binding.samples[spline] = sampleSpline(
      model.splines[spline].points,
      stiffness,
      binding.samples[spline].length,
    );
    for (const joint of model.splines[spline].bones) joints.add(joint);
  });
  return joints;
}

export function fitRig(body: Body, rig: Rig): void {
  if (body.rig === rig) return;
  const { model, skin, binding } = body;
  const changedJoints = fitStiffness(body, rig);
  const changedDabs = placeDabs(model, [
    ...dabsOnlyIn(rig, body.rig),
    ...dabsOnlyIn(body.rig, rig),
  ]);
  body.rig = rig;
  if (changedJoints.size + changedDabs.length === 0) return;

  const dabs = changedDabs.length > 0 ? placeDabs(model, Object.entries(rig.dabs)) : [];
  const binder = new Binder(binding, skin, model.splines);
  for (let vertex = 0; vertex < vertexCountOf(skin); vertex++) {
    let isStale = changedDabs.some((dab) => reachOfDab(dab, skin.positions, vertex) > 0);
    if (isStale) paintVertex(skin, model, dabs, vertex);
    for (let slot = vertex * WEIGHTS_PER_VERTEX; slot < (vertex + 1) * WEIGHTS_PER_VERTEX; slot++)
      isStale ||= skin.weights[slot] > 0 && changedJoints.has(skin.joints[slot]);
    if (isStale) binder.bind(vertex);
  }
  body.revision++;
}

/** A joint whose style has been deleted has none. */
export function fitStyles(body: Body, styles: Library['styles']): void {
  body.styles = body.model.splines.map(({ name }) =>
    lookUp(styles, lookUp(body.rig.styles, name) ?? ''),
  );
}

// Poses the figures that stand in the world as props.
import { mat4 } from 'wgpu-matrix';
import { limitJoint } from '../animation/limits.ts';
import { playClip } from '../animation/play-clip.ts';
import { placeJoints } from '../animation/skeleton.ts';
import { Puppet } from '../characters/posing/puppet.ts';
import type { MovingFigure } from '../figures/modelling/figure-forms.ts';
import { wrap } from '../maths/scalar.ts';
import { copyVector } from '../maths/vector.ts';
import type { Placement } from '../voxels/props/placement.ts';
import type { Prop } from '../voxels/props/prop.ts';
import type { Figure } from './scene.ts';

/** A limb may swing this much farther than it reaches in the first frame. */
const SWING_ROOM = 1.5;

const puppets = new WeakMap<Prop, Puppet>();
const root = mat4.create();

export function poseFigure(
  prop: Prop,
  { body, limits, skinning }: MovingFigure,
  placement: Placement,
  seconds: number,
): Figure {
  const known = puppets.get(prop);
  const puppet = known?.body === body ? known : new Puppet(body);
  puppets.set(prop, puppet);
  const { skeleton, placement: standing } = body.model;
  for (const clip of body.ownClips) {
    playClip(puppet.pose, clip, wrap(seconds, clip.seconds));
    for (const { index } of clip.tracks) limitJoint(skeleton, puppet.pose, index, limits[index]);
  }
  const { x, y, z, w } = placement.rotation;
  mat4.uniformScale(mat4.fromQuat([x, y, z, w], root), placement.scale, root);
  placeJoints(puppet.joints, skeleton, puppet.pose, mat4.multiply(root, standing, root));
  copyVector(puppet.figure.position, placement);
  return Object.assign(puppet.finish(), { skinning, reachMetres: prop.reach * SWING_ROOM });
}

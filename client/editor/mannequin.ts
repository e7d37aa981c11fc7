// A figure that the editor poses: by a clip, or from the bind pose a joint at a time.
import { mat4 } from 'wgpu-matrix';
import { playClip, type Playable } from '../../shared/animation/play-clip.ts';
import { GAITS, GESTURES } from '../../shared/characters/actions.ts';
import type { Body } from '../../shared/characters/posing/body.ts';
import { Puppet } from '../../shared/characters/posing/puppet.ts';
import { copyVector, type Vector } from '../../shared/maths/vector.ts';
import type { Figure } from '../../shared/view/scene.ts';
import { capitalise } from '../ui/character-options.ts';
import type { Option } from '../ui/fields.ts';
import { STUDIO_HEADING } from '../ui/orbit-view.ts';

const REST = 'rest';

/** The clips that a body can play, each under a key for `play`. */
export function listMotions(body: Body | undefined): Option[] {
  const standard = body?.model.humanoid
    ? [...GAITS, ...GESTURES].map(({ name }): Option => [name, capitalise(name)])
    : [];
  const own = body?.ownClips.map(({ name }, i): Option => [String(i), name]) ?? [];
  return [...standard, ...own, [REST, 'Rest pose']];
}

export class Mannequin extends Puppet {
  private time = 0;

  play(motion: string, seconds: number): void {
    const { actions, ownClips } = this.body;
    const isOwn = /^\d+$/.test(motion);
    const clip: Playable | undefined = isOwn ? ownClips.at(Number(motion)) : actions.get(motion);
    const idle = isOwn || !clip ? undefined : actions.get('idle');
    this.time = (this.time + seconds) % (clip?.seconds || 1);
    this.rest();
    // A gesture may leave the legs to whatever is under it.
    if (idle) playClip(this.pose, idle, 0);
    if (clip) playClip(this.pose, clip, this.time);
    this.place(STUDIO_HEADING);
  }

  /** The pose in which the mesh is stored, from which bends are measured. The rest pose may be another. */
  placeAsBound(): void {
    const root = this.rootMatrix(STUDIO_HEADING);
    this.joints.forEach((matrix, joint) => {
      mat4.inverse(this.body.model.inverseBinds.subarray(joint * 16, joint * 16 + 16), matrix);
      mat4.multiply(root, matrix, matrix);
    });
  }

  /** Scales the placed pose about the feet. */
  resize(scale: number): void {
    const scaling = mat4.uniformScaling(scale);
    for (const matrix of this.joints) mat4.multiply(scaling, matrix, matrix);
  }

  show(origin: Vector, colours: readonly number[]): Figure {
    copyVector(this.figure.position, origin);
    return Object.assign(this.finish(), { colours, styles: this.body.styles });
  }
}

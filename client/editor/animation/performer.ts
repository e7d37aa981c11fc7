// What the animation panel needs of a character, a creature or a figure.
import type { Mat4, Vec3 } from 'wgpu-matrix';
import type { Armature } from '../../../shared/animation/armature.ts';
import type { Clip } from '../../../shared/animation/clip.ts';
import type { Proxy } from '../../../shared/animation/proxy.ts';
import type { Pose } from '../../../shared/animation/skeleton.ts';
import type { KeyedMotion } from '../../../shared/library/keyed-motion.ts';
import type { Vector } from '../../../shared/maths/vector.ts';
import type { CreatureCue } from '../../../shared/view/creatures/menagerie.ts';
import type { Figure } from '../../../shared/view/scene.ts';
import type { ExportSubject } from '../../workers/animation-worker.ts';

/** At this heading a performer's axes are the stage's. */
export const STAGE_HEADING = 180;

export interface Shown {
  figures: Figure[];
  creatures: CreatureCue[];
}

export interface Performer {
  /** The subject of its clips. */
  readonly subject: string;
  readonly armature: Armature;
  readonly proxy: Proxy;
  /** By joint, in its own space. */
  readonly boxes: readonly (Mat4 | undefined)[];
  /** The lines of each joint's control net, for one that is made of patches. */
  readonly nets?: readonly Vec3[][][];
  /** Whether it keeps within its limits between keys too. */
  readonly isStrict: boolean;
  /** The clips that it already has, from which a new one can start. */
  readonly repertoire: readonly { name: string; make(): KeyedMotion }[];
  /** The pose of a new clip's first key, if that is not its rest pose. */
  readonly opening?: Clip;
  /** What it does now, which is shown until it has a clip. */
  readonly habit?: KeyedMotion;
  forExport(): ExportSubject;
  show(pose: Pose, origin: Vector): Shown;
}

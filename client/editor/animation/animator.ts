// The animation panel's state: who is animated, the clip, the time and the joint. Every change to a pose is keyed at once.
import { toClip } from '../../../shared/animation/keyed-clip.ts';
import { keyPose, listKeyTimes, snapToFrame } from '../../../shared/animation/keying.ts';
import { limitJoint } from '../../../shared/animation/limits.ts';
import { playClip, toPlayable, type Playable } from '../../../shared/animation/play-clip.ts';
import { createPose, type Pose } from '../../../shared/animation/skeleton.ts';
import { validate } from '../../../shared/documents.ts';
import { messageOf } from '../../../shared/errors.ts';
import type { ClipDocument } from '../../../shared/library/clip-document.ts';
import { keyedMotionSchema, type KeyedMotion } from '../../../shared/library/keyed-motion.ts';
import { createId, freeTitle, lookUp } from '../../../shared/library/names.ts';
import { clamp, wrap } from '../../../shared/maths/scalar.ts';
import { listChanges } from '../document-draft.ts';
import type { Workbench } from '../panel.ts';
import { Cast } from './cast.ts';
import type { Performer } from './performer.ts';

const EMPTY: KeyedMotion = { seconds: 2, loops: true, tracks: {} };
/** The playhead is drawn to a key that is nearer than half a frame. */
const KEY_PULL_SECONDS = 1 / 60;

export class Animator {
  readonly cast: Cast;
  time = 0;
  isPlaying = false;
  /** Whether the timeline's buttons act on the chosen joint's keys alone. */
  isJointOnly = false;
  private jointName = '';
  private readonly blanks = new WeakMap<Performer, KeyedMotion>();
  private sampled: { motion: KeyedMotion; performer: Performer; clip: Playable } | undefined;

  constructor(readonly bench: Workbench) {
    this.cast = new Cast(bench);
  }

  get performer(): Performer | undefined {
    return this.cast.performer;
  }

  /** The performer's, by id. */
  get clips(): [string, ClipDocument][] {
    const subject = this.performer?.subject;
    return Object.entries(this.bench.selection.library.clips).filter(
      ([, clip]) => clip.subject === subject,
    );
  }

  /** Empty until it has one. */
  get clipId(): string {
    const ids = this.clips.map(([id]) => id);
    return ids.includes(this.bench.selection.clipId)
      ? this.bench.selection.clipId
      : (ids.at(0) ?? '');
  }

  set clipId(id: string) {
    this.bench.selection.clipId = id;
    this.time = 0;
  }

  get document(): ClipDocument | undefined {
    return lookUp(this.bench.selection.library.clips, this.clipId);
  }

  get motion(): KeyedMotion {
    return this.document ?? this.performer?.habit ?? this.blank;
  }

  /** What a new clip starts as: one key, standing at ease. */
  get blank(): KeyedMotion {
    const { performer } = this;
    if (!performer?.opening) return EMPTY;
    const { skeleton } = performer.armature;
    const known = this.blanks.get(performer);
    if (known) return known;
    const pose = createPose(skeleton);
    playClip(pose, toPlayable(performer.opening, skeleton), 0);
    const blank = keyPose(EMPTY, skeleton, pose, 0);
    this.blanks.set(performer, blank);
    return blank;
  }

  get joint(): number {
    const armature = this.performer?.armature;
    const index = armature?.skeleton.findIndex(({ name }) => name === this.jointName) ?? -1;
    return index >= 0 ? index : (armature?.mover ?? 0);
  }

  /** One that cannot be posed stands for the nearest above it that can. */
  set joint(index: number) {
    if (!this.performer) return;
    const { skeleton, isPosable } = this.performer.armature;
    while (index >= 0 && !isPosable[index]) index = skeleton[index].parent;
    this.jointName = index < 0 ? '' : skeleton[index].name;
  }

  get nameOfJoint(): string {
    return this.performer?.armature.skeleton[this.joint].name ?? '';
  }

  /** The joint whose keys the timeline acts on, or nothing for all of them. */
  get scope(): string | undefined {
    return this.isJointOnly ? this.nameOfJoint : undefined;
  }

  /** Call every frame. */
  update(seconds: number): void {
    this.cast.update();
    const { motion } = this;
    const time = this.time + (this.isPlaying ? seconds : 0);
    this.time =
      this.isPlaying && motion.loops ? wrap(time, motion.seconds) : Math.min(time, motion.seconds);
    if (time >= motion.seconds && !motion.loops) this.isPlaying = false;
  }

  togglePlaying(): void {
    if (this.isPlaying) return this.seek(this.time);
    if (this.time >= this.motion.seconds) this.time = 0;
    this.isPlaying = true;
  }

  /** Pauses on the nearest frame or key. */
  seek(time: number): void {
    const key = listKeyTimes(this.motion).find((at) => Math.abs(at - time) < KEY_PULL_SECONDS);
    this.time = key ?? clamp(snapToFrame(time), 0, this.motion.seconds);
    this.isPlaying = false;
  }

  poseAt(performer: Performer, time = this.time): Pose {
    const { motion } = this;
    const { skeleton, limits } = performer.armature;
    if (this.sampled?.motion !== motion || this.sampled.performer !== performer)
      this.sampled = { motion, performer, clip: toPlayable(toClip('', motion), skeleton) };
    const pose = createPose(skeleton);
    playClip(pose, this.sampled.clip, time);
    if (performer.isStrict) limits.forEach((own, joint) => limitJoint(skeleton, pose, joint, own));
    return pose;
  }

  /** `change` may alter the pose that it is given, and returns the new one, or nothing to refuse. The step goes on until the history commits it. */
  changePose(label: string, change: (pose: Pose, performer: Performer) => Pose | undefined): void {
    const { performer } = this;
    if (!performer) return;
    this.seek(this.time);
    const pose = change(this.poseAt(performer), performer);
    if (pose)
      this.change(label, keyPose(this.motion, performer.armature.skeleton, pose, this.time));
  }

  /** The first change makes the clip. */
  change(label: string, { seconds, loops, tracks }: KeyedMotion): void {
    const { history, host } = this.bench;
    try {
      validate(keyedMotionSchema, { seconds, loops, tracks });
    } catch (error) {
      return host.notices.flash(`That change was not made: ${messageOf(error)}.`);
    }
    if (!this.document) this.create(label, 'New clip');
    const path = ['clips', this.clipId];
    history.change(label, [...path, 'tracks'], listChanges(this.document?.tracks ?? {}, tracks));
    history.change(label, path, { seconds, loops });
  }

  apply(label: string, motion: KeyedMotion): void {
    this.change(label, motion);
    this.bench.history.commit();
  }

  add(label: string, name: string, motion: KeyedMotion): void {
    this.create(label, name);
    this.apply(label, motion);
    this.seek(0);
  }

  /** A whole clip may be too large for one message, so its tracks come and go apart from it. */
  remove(): void {
    const { clipId, motion } = this;
    if (!this.document) return;
    this.change('delete a clip', { ...motion, tracks: {} });
    this.bench.history.apply('delete a clip', ['clips'], { [clipId]: null });
  }

  private create(label: string, wanted: string): void {
    const { history, selection } = this.bench;
    const subject = this.performer?.subject;
    if (subject === undefined) return;
    const name = freeTitle(selection.library.clips, wanted);
    selection.clipId = createId();
    history.change(label, ['clips'], { [selection.clipId]: { ...EMPTY, name, subject } });
  }
}

// The timeline under the viewport: a ruler to scrub along, and a lane of keys for the whole pose and for one joint.
import { FRAMES_PER_SECOND } from '../../../shared/animation/keyed-clip.ts';
import {
  addKeys,
  deleteKeys,
  easeAt,
  easeKeys,
  listKeyTimes,
  moveKeys,
  snapToFrame,
  withTrackFor,
} from '../../../shared/animation/keying.ts';
import type { Ease } from '../../../shared/library/keyed-motion.ts';
import { clamp } from '../../../shared/maths/scalar.ts';
import { followDrag, shareWithin, type Drag } from '../../ui/drag.ts';
import { button, element } from '../../ui/element.ts';
import type { Fields } from '../../ui/fields.ts';
import { row, withTip } from '../parts.ts';
import type { Animator } from './animator.ts';
import { labelOfJoint } from './joint-dock.ts';

const EASE_NAMES: Record<Ease, string> = {
  smooth: 'Smooth',
  linear: 'Linear',
  in: 'Ease in',
  out: 'Ease out',
  hold: 'Hold',
};
/** A long clip scrolls, so that each of its frames has at least this much room. */
const LEAST_PIXELS_PER_SECOND = 90;
const GRAB_PIXELS = 7;
const MARK_SECONDS = [0.1, 0.25, 0.5, 1];
const MOST_MARKS = 10;

function placeAt<View extends HTMLElement>(view: View, share: number): View {
  view.style.left = `${100 * share}%`;
  return view;
}

export class Timeline {
  readonly view: HTMLElement;
  private readonly strip = element('div', { className: 'strip' });

  constructor(
    private readonly animator: Animator,
    private readonly fields: Fields,
  ) {
    const playhead = element('div', { className: 'playhead' });
    const scroller = element('div', { className: 'scroller' }, this.strip);
    this.strip.append(this.createRuler(), this.createLane(false), this.createLane(true), playhead);
    fields.watch(
      () => [animator.time, animator.motion.seconds],
      () => {
        const { seconds } = animator.motion;
        this.strip.style.minWidth = `${seconds * LEAST_PIXELS_PER_SECOND}px`;
        const pixels = placeAt(playhead, animator.time / seconds).offsetLeft - scroller.scrollLeft;
        if (pixels < 0 || pixels > scroller.clientWidth)
          scroller.scrollLeft += pixels - scroller.clientWidth / 4;
      },
    );
    const names = element(
      'div',
      { className: 'lane-names' },
      fields.text('clock', () => `${animator.time.toFixed(2)} s`),
      ...[false, true].map((isJointOnly) => {
        const choose = {
          get: () => animator.isJointOnly === isJointOnly,
          set: () => (animator.isJointOnly = isJointOnly),
        };
        const toggle = fields.toggle('Whole pose', choose);
        if (isJointOnly)
          fields.watch(
            () => [animator.nameOfJoint],
            () => (toggle.textContent = labelOfJoint(animator.nameOfJoint)),
          );
        return toggle;
      }),
    );
    this.view = element(
      'div',
      { className: 'timeline', role: 'group', ariaLabel: 'Timeline' },
      this.createButtons(),
      element('div', { className: 'lanes' }, names, scroller),
    );
  }

  stepFrames(frames: number): void {
    this.animator.seek(this.animator.time + frames / FRAMES_PER_SECOND);
  }

  stepKeys(way: 1 | -1): void {
    const { animator } = this;
    const times = listKeyTimes(animator.motion, animator.scope);
    const next =
      way > 0
        ? times.find((time) => time > animator.time)
        : times.findLast((time) => time < animator.time);
    animator.seek(next ?? (way > 0 ? animator.motion.seconds : 0));
  }

  addKey(): void {
    const { animator } = this;
    const { performer, scope } = animator;
    if (!performer) return;
    animator.seek(animator.time);
    const joint = performer.armature.skeleton[animator.joint];
    animator.apply(
      'add a key',
      addKeys(withTrackFor(animator.motion, joint, animator.time, scope), animator.time, scope),
    );
  }

  deleteKey(): void {
    const { animator } = this;
    if (this.ease)
      animator.apply('delete a key', deleteKeys(animator.motion, animator.time, animator.scope));
  }

  /** That of the key under the playhead, if there is one. */
  private get ease(): Ease | undefined {
    const { motion, time, scope, isPlaying } = this.animator;
    return isPlaying ? undefined : easeAt(motion, time, scope);
  }

  private createButtons(): HTMLElement {
    const { animator, fields } = this;
    const play = withTip(
      button('Play', () => animator.togglePlaying(), 'play'),
      'Space',
    );
    const remove = withTip(
      button('Delete key', () => this.deleteKey()),
      'Delete',
    );
    const ease = fields.menu('Ease', () => Object.entries(EASE_NAMES), {
      get: () => this.ease ?? 'smooth',
      set: (value) =>
        animator.apply(
          'ease a key',
          easeKeys(animator.motion, animator.time, value as Ease, animator.scope),
        ),
    });
    fields.watch(
      () => [animator.isPlaying, this.ease],
      () => {
        play.textContent = animator.isPlaying ? 'Pause' : 'Play';
        remove.disabled = ease.inert = !this.ease;
      },
    );
    const skip = (sign: string, ariaLabel: string, way: 1 | -1): HTMLElement =>
      Object.assign(
        button(sign, () => this.stepKeys(way)),
        { ariaLabel, title: `${ariaLabel} (${way > 0 ? ']' : '['})` },
      );
    return row(
      skip('‹', 'Previous key', -1),
      play,
      skip('›', 'Next key', 1),
      withTip(
        button('Add key', () => this.addKey()),
        'Holds the pose as it is here (K)',
      ),
      remove,
      withTip(ease, 'The pace from this key to the next'),
    );
  }

  private timeAt(event: MouseEvent): number {
    return clamp(shareWithin(this.strip, event)[0], 0, 1) * this.animator.motion.seconds;
  }

  private scrub(press: PointerEvent): Drag {
    const move = (event: PointerEvent): void => this.animator.seek(this.timeAt(event));
    move(press);
    return { move };
  }

  private createRuler(): HTMLElement {
    const { animator } = this;
    const ruler = element('div', { role: 'group', className: 'ruler', ariaLabel: 'Ruler' });
    followDrag(ruler, (press) => this.scrub(press));
    this.fields.watch(
      () => [animator.motion.seconds],
      () => {
        const { seconds } = animator.motion;
        const step = MARK_SECONDS.find((gap) => seconds / gap <= MOST_MARKS) ?? 1;
        const marks = Array.from({ length: Math.ceil(seconds / step - 0.3) }, (_, i) =>
          placeAt(element('span', {}, String(Number((i * step).toFixed(2)))), (i * step) / seconds),
        );
        ruler.replaceChildren(...marks);
      },
    );
    return ruler;
  }

  private createLane(isJointOnly: boolean): HTMLElement {
    const { animator, fields } = this;
    const lane = element('div', {
      role: 'group',
      className: 'lane',
      ariaLabel: isJointOnly ? 'Keys of the joint' : 'Keys of the pose',
    });
    const jointOf = (): string | undefined => (isJointOnly ? animator.nameOfJoint : undefined);
    let times: number[] = [];
    fields.watch(
      () => [animator.motion, jointOf()],
      () => {
        const { motion } = animator;
        times = listKeyTimes(motion, jointOf());
        const keys = times.map((time) => element('i', { title: `Key at ${time.toFixed(2)} s` }));
        lane.replaceChildren(...keys.map((key, i) => placeAt(key, times[i] / motion.seconds)));
      },
    );
    fields.watch(
      () => [times, animator.isJointOnly, animator.isPlaying || animator.time],
      () => {
        const chosen =
          animator.isJointOnly === isJointOnly && !animator.isPlaying
            ? times.indexOf(animator.time)
            : -1;
        [...lane.children].forEach((key, i) => key.classList.toggle('chosen', i === chosen));
      },
    );
    followDrag(lane, (press) => {
      animator.isJointOnly = isJointOnly;
      const gapTo = (time: number): number => Math.abs(time - this.timeAt(press));
      const nearest = times.toSorted((a, b) => gapTo(a) - gapTo(b)).at(0) ?? Infinity;
      const isOnKey =
        (gapTo(nearest) / animator.motion.seconds) * this.strip.clientWidth < GRAB_PIXELS;
      return isOnKey ? this.dragKey(nearest, press) : this.scrub(press);
    });
    return lane;
  }

  /** It is moved from the clip as it was, so that keys which it passes over come back. */
  private dragKey(from: number, press: PointerEvent): Drag {
    const { animator } = this;
    const { motion, scope } = animator;
    animator.seek(from);
    return {
      move: (event) => {
        const shift = snapToFrame(this.timeAt(event) - this.timeAt(press));
        const to = shift === 0 ? from : clamp(snapToFrame(from + shift), 0, motion.seconds);
        if (to === animator.time) return;
        animator.change('move a key', moveKeys(motion, from, to, scope));
        animator.time = to;
      },
      end: () => animator.bench.history.commit(),
    };
  }
}

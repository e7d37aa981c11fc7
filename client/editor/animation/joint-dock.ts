// The controls for the chosen joint, and for the pose as a whole.
import { mat4, vec3 } from 'wgpu-matrix';
import {
  copyPose,
  findTwins,
  intoParentOf,
  mirrorPose,
  placeArmature,
} from '../../../shared/animation/armature.ts';
import { anglesOf, clampAngles, isLocked, setAngles } from '../../../shared/animation/limits.ts';
import { createPose, isBelow, type Pose } from '../../../shared/animation/skeleton.ts';
import { AXES } from '../../../shared/maths/vector.ts';
import { capitalise } from '../../ui/character-options.ts';
import { button, element } from '../../ui/element.ts';
import { Fields, type Option } from '../../ui/fields.ts';
import { hint, row, section, withTip } from '../parts.ts';
import type { Animator } from './animator.ts';
import type { Performer } from './performer.ts';

/** In the stage's metres. */
const PLACES = { min: -2, max: 3, step: 0.01 };

/** "leftUpperArm" is "Left upper arm". */
export function labelOfJoint(name: string): string {
  return capitalise(
    name.replace(/([a-z])([A-Z])/g, (_, a: string, b: string) => `${a} ${b.toLowerCase()}`),
  );
}

function createTurnSliders(
  animator: Animator,
  performer: Performer,
  fields: Fields,
): HTMLElement[] {
  const { skeleton, limits } = performer.armature;
  const { joint } = animator;
  return limits[joint].flatMap(([min, max], axis) => {
    if (isLocked([min, max])) return [];
    const slider = fields.slider(
      `Turn ${AXES[axis]}`,
      { min, max, step: 1 },
      {
        get: () => Math.round(anglesOf(skeleton, animator.poseAt(performer), joint)[axis]),
        set: (degrees) =>
          animator.changePose('turn a joint', (pose) => {
            const angles = anglesOf(skeleton, pose, joint).with(axis, degrees);
            setAngles(skeleton, pose, joint, clampAngles(angles, limits[joint]));
            return pose;
          }),
        commit: () => animator.bench.history.commit(),
      },
    );
    slider.classList.add(`axis-${AXES[axis]}`);
    return slider;
  });
}

function createPlaceSliders(
  animator: Animator,
  performer: Performer,
  fields: Fields,
): HTMLElement[] {
  const { armature } = performer;
  const { mover } = armature;
  return AXES.map((name, axis) =>
    fields.slider(`Place ${name}`, PLACES, {
      get: () => placeArmature(armature, animator.poseAt(performer))[mover][12 + axis],
      set: (metres) =>
        animator.changePose('move the body', (pose) => {
          const placed = placeArmature(armature, pose);
          const place = mat4.getTranslation(placed[mover]).with(axis, metres);
          vec3.transformMat4(place, intoParentOf(armature, placed, mover), pose[mover].translation);
          return pose;
        }),
      commit: () => animator.bench.history.commit(),
    }),
  );
}

export function createJointSection(animator: Animator, fields: Fields): HTMLElement {
  const sliders = element('div', { className: 'stack' });
  // Each joint has its own ranges, and so its own sliders.
  let own = new Fields();
  fields.watch(
    () => [animator.performer, animator.joint],
    () => {
      const { performer, joint } = animator;
      own = new Fields();
      if (!performer) return sliders.replaceChildren();
      sliders.replaceChildren(
        ...createTurnSliders(animator, performer, own),
        ...(joint === performer.armature.mover ? createPlaceSliders(animator, performer, own) : []),
      );
      own.refresh();
    },
  );
  fields.watch(
    () => [animator.motion, animator.time],
    () => own.refresh(),
  );
  const listJoints = (): Option[] => {
    const { skeleton = [], isPosable = [] } = animator.performer?.armature ?? {};
    return skeleton.flatMap(({ name }, joint): Option[] =>
      isPosable[joint] ? [[String(joint), labelOfJoint(name)]] : [],
    );
  };
  return section(
    'Joint',
    fields.menu('Joint', listJoints, {
      get: () => String(animator.joint),
      set: (joint) => (animator.joint = Number(joint)),
    }),
    sliders,
  );
}

export class PoseActions {
  /** By joint name, so that it can be pasted on whatever has the same joints. */
  private copied = new Map<string, Pose[number]>();

  constructor(private readonly animator: Animator) {}

  copy(): void {
    const { performer, bench } = this.animator;
    if (!performer) return;
    const pose = this.animator.poseAt(performer);
    this.copied = new Map(
      performer.armature.skeleton.map(({ name }, joint) => [name, pose[joint]]),
    );
    bench.host.notices.flash('The pose is copied. Go to another time, and paste it.');
  }

  paste(): void {
    this.apply('paste a pose', (pose, { armature }) =>
      copyPose(
        armature.skeleton.map(({ name }, joint) => {
          const copied = this.copied.get(name) ?? pose[joint];
          return joint === armature.mover ? copied : { ...pose[joint], rotation: copied.rotation };
        }),
      ),
    );
  }

  mirror(): void {
    this.apply('mirror a pose', (pose, { armature }) =>
      mirrorPose(
        armature,
        pose,
        [...pose.keys()].filter((joint) => armature.isPosable[joint]),
      ),
    );
  }

  createSection(fields: Fields): HTMLElement {
    const paste = withTip(
      button('Paste', () => this.paste()),
      'V',
    );
    fields.watch(
      () => [this.copied],
      () => (paste.disabled = this.copied.size === 0),
    );
    return section(
      'Pose',
      row(
        withTip(
          button('Copy', () => this.copy()),
          'C',
        ),
        paste,
        withTip(
          button('Mirror', () => this.mirror()),
          'Swaps left and right (M)',
        ),
      ),
      row(
        withTip(
          button('Match other side', () => this.matchOtherSide()),
          'The other side takes the pose of this limb',
        ),
        withTip(
          button('Reset joint', () => this.resetJoint()),
          'Back to how it is at rest',
        ),
      ),
      hint(
        'Drag a yellow dot to pull a limb, and the white one to move the body. With Shift, its feet come too. Click the skin to choose a joint, and drag a ring to turn it.',
      ),
      hint('Every change is a key at the playhead.'),
    );
  }

  private matchOtherSide(): void {
    const { joint, bench } = this.animator;
    this.apply('match the other side', (pose, { armature }) => {
      const { skeleton } = armature;
      const twins = findTwins(armature);
      if (twins[joint] === joint)
        return void bench.host.notices.flash('Choose a joint that has a twin on the other side.');
      let first = joint;
      for (let above = joint; above >= 0 && twins[above] !== above; above = skeleton[above].parent)
        first = above;
      return mirrorPose(
        armature,
        pose,
        [...pose.keys()].filter((other) => isBelow(skeleton, other, twins[first])),
      );
    });
  }

  private resetJoint(): void {
    const { joint } = this.animator;
    this.apply('reset a joint', (pose, { armature }) =>
      pose.with(joint, createPose(armature.skeleton)[joint]),
    );
  }

  private apply(...step: Parameters<Animator['changePose']>): void {
    this.animator.changePose(...step);
    this.animator.bench.history.commit();
  }
}

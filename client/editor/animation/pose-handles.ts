// The handles by which a pose is changed: rings that turn the chosen joint, and dots that pull a limb or the body.
import { mat4, quat, vec3, type Mat4, type Vec3 } from 'wgpu-matrix';
import { copyPose, placeArmature } from '../../../shared/animation/armature.ts';
import {
  findLimbs,
  gripOf,
  pullLimb,
  shiftBody,
  type Limb,
} from '../../../shared/animation/inverse-kinematics.ts';
import { fromAngles, isLocked, limitJoint } from '../../../shared/animation/limits.ts';
import { ownerOf, poseProxy } from '../../../shared/animation/proxy.ts';
import type { Pose } from '../../../shared/animation/skeleton.ts';
import { pickTriangle } from '../../../shared/view/picking.ts';
import type { Drag } from '../../ui/drag.ts';
import { followInPlane } from '../follow-in-plane.ts';
import { AXIS_COLOURS, drawDots, findDot, type Dot } from '../dots.ts';
import { drawRings, grabRing, type Ring } from '../gizmo.ts';
import type { Animator } from './animator.ts';
import type { Performer } from './performer.ts';

const RING_PIXELS = 52;
/** A grip that is nearer to the floor than this share of the body's middle is stood on. */
const STANDING_SHARE = 0.22;

export class PoseHandles {
  private readonly limbs: Limb[];

  constructor(
    private readonly animator: Animator,
    readonly performer: Performer,
  ) {
    this.limbs = findLimbs(performer.armature);
  }

  draw(placed: readonly Mat4[]): void {
    const { viewport } = this.animator.bench;
    drawRings(viewport, this.listRings(placed));
    drawDots(viewport, this.listDots(placed));
  }

  /** A press on the skin chooses its joint, and leaves the drag to the camera. */
  grab(event: PointerEvent): Drag | undefined {
    const { animator, performer } = this;
    const { viewport, history } = animator.bench;
    const placed = placeArmature(performer.armature, animator.poseAt(performer));
    const drag =
      findDot(viewport, this.listDots(placed), event)?.press(event) ??
      grabRing(viewport, this.listRings(placed), event);
    if (drag) return { ...drag, end: () => history.commit() };
    const { proxy } = performer;
    const hit = pickTriangle(viewport.rayAt(event), poseProxy(proxy, placed), proxy.indices);
    if (hit) animator.joint = ownerOf(proxy, hit.corners[0].vertex);
    return undefined;
  }

  private listRings(placed: readonly Mat4[]): Ring[] {
    const { animator } = this;
    const { skeleton, limits } = this.performer.armature;
    const { joint } = animator;
    const axisOf = (axis: number): Vec3 => vec3.normalize(mat4.getAxis(placed[joint], axis % 3));
    return limits[joint].flatMap((range, axis): Ring | [] => {
      if (isLocked(range)) return [];
      const turnBy = (degrees: number): void =>
        animator.changePose('turn a joint', (pose) => {
          const { rotation } = pose[joint];
          quat.multiply(rotation, fromAngles([0, 0, 0].with(axis, degrees)), rotation);
          limitJoint(skeleton, pose, joint, limits[joint]);
          return pose;
        });
      const centre = mat4.getTranslation(placed[joint]);
      const knob = vec3.normalize(vec3.add(axisOf(axis + 1), axisOf(axis + 2)));
      return {
        centre,
        axis: axisOf(axis),
        knob,
        pixels: RING_PIXELS,
        colour: AXIS_COLOURS[axis],
        turnBy,
      };
    });
  }

  private listDots(placed: readonly Mat4[]): Dot[] {
    const { animator, limbs } = this;
    const { armature } = this.performer;
    const { viewport } = animator.bench;
    const middle = mat4.getTranslation(placed[armature.mover]);
    const isFoot = (limb: Limb): boolean => gripOf(limb, placed)[1] < STANDING_SHARE * middle[1];
    const createDot = (
      point: Vec3,
      colour: string,
      joint: number,
      pull: (pose: Pose, to: Vec3, event: PointerEvent) => void,
    ): Dot => ({
      point,
      colour,
      pixels: 13,
      press: (press) => {
        animator.joint = joint;
        const follow = followInPlane(viewport, point, press);
        const start = animator.poseAt(this.performer);
        // Each move starts from the same pose, so going back to where it began leaves nothing changed.
        const move = (event: PointerEvent): void =>
          animator.changePose('pose', () => {
            const pose = copyPose(start);
            pull(pose, vec3.add(point, follow(event)), event);
            return pose;
          });
        return { move };
      },
    });
    return [
      ...limbs.map((limb) =>
        createDot(gripOf(limb, placed), '#ffc95c', limb.end, (pose, to) =>
          pullLimb(armature, pose, limb, to, isFoot(limb)),
        ),
      ),
      createDot(middle, '#ffffff', armature.mover, (pose, to, { shiftKey }) =>
        shiftBody(armature, pose, to, shiftKey ? [] : limbs.filter(isFoot)),
      ),
    ];
  }
}

// The character on which a style is shown, and all that decides how it looks there.
import { vec3 } from 'wgpu-matrix';
import type { CharacterModel } from '../../../shared/characters/model/model.ts';
import {
  SKINNINGS,
  deformMesh,
  type DeformedMesh,
  type Skinning,
} from '../../../shared/characters/skinning/deform.ts';
import { lookUp } from '../../../shared/library/names.ts';
import { turnBetween } from '../../../shared/maths/scalar.ts';
import { createVector, type Vector } from '../../../shared/maths/vector.ts';
import { headingOf } from '../../../shared/view/heading.ts';
import type { Figure } from '../../../shared/view/scene.ts';
import { STUDIO_HEADING } from '../../ui/orbit-view.ts';
import { Mannequin, listMotions } from '../mannequin.ts';
import type { Workbench } from '../panel.ts';
import { pickTriangle, type Hit } from '../../../shared/view/picking.ts';
import { findFirstJoint, findMirror } from './joints.ts';
import { strikeTestPose, type Flexing, type Hinge } from './test-pose.ts';

export const TEST_POSE = 'test';
const LOOP_SECONDS = 3;
/** The camera stands back by this many of a spline's lengths, but no nearer than a metre. */
const FRAMING_LENGTHS = 3.4;

export class Preview {
  readonly flexing: Flexing = { bend: 95, twist: 0, direction: 0 };
  readonly settings = {
    motion: TEST_POSE,
    loops: false,
    compares: false,
    showsSplines: false,
    showsWeights: false,
  };
  /** The selected spline. */
  joint = 0;
  /** Stops the motion, as while painting. */
  isHeld = false;
  mannequin: Mannequin | undefined;
  /** In the test pose only. */
  hinge: Hinge | undefined;
  private loopPhase = 0;
  private needsFraming = true;
  private skinned: { inputs: unknown[]; mesh: DeformedMesh } | undefined;

  constructor(private readonly bench: Workbench) {}

  get model(): CharacterModel | undefined {
    return this.mannequin?.body.model;
  }

  /** The selected spline and its twin. */
  get pair(): number[] {
    return [this.joint, (this.model && findMirror(this.model, this.joint)) ?? []].flat();
  }

  /** The joint whose weights are shown and painted: the bone after the selected pivot. */
  get bone(): number {
    return this.model?.splines[this.joint].bones.at(-1) ?? 0;
  }

  /** The id of the style that a spline has in the world. */
  assignedTo(spline: number): string | undefined {
    const { character, library } = this.bench.selection;
    const id = this.model && lookUp(character.rig.styles, this.model.splines[spline].name);
    return id !== undefined && Object.hasOwn(library.styles, id) ? id : undefined;
  }

  /** A joint that has a style brings that style up for editing. */
  select(spline: number): void {
    const { selection } = this.bench;
    this.joint = spline;
    selection.styleId = this.assignedTo(spline) ?? selection.styleId;
  }

  focus(): void {
    this.needsFraming = true;
  }

  update(seconds: number, origin: Vector, showsWeights: boolean): Figure[] {
    const { selection, viewport } = this.bench;
    const { settings } = this;
    const mannequin = this.followSelection();
    if (!mannequin) return [];
    if (this.needsFraming) this.frame(mannequin);
    this.pose(mannequin, this.isHeld ? 0 : seconds);

    const figure = mannequin.show(origin, selection.colours);
    // The style in hand is tried on the selected joint, whatever that has been assigned.
    figure.styles = figure.styles.with(this.joint, selection.style);
    figure.weightsOf = showsWeights || settings.showsWeights ? this.bone : undefined;
    viewport.columns = settings.compares ? SKINNINGS.length : 1;
    return settings.compares
      ? SKINNINGS.map((skinning, i) => ({ ...figure, skinning, column: i - 1 }))
      : [figure];
  }

  /** What decides the shape. The same values mean the same shape. */
  shapeInputs(): unknown[] {
    const figure = this.mannequin?.figure;
    return figure
      ? [figure.body, figure.body.revision, ...figure.styles, ...figure.bones.data]
      : [];
  }

  deform(skinning: Skinning, isStyled = true): DeformedMesh | undefined {
    if (!this.mannequin) return undefined;
    const {
      body: { model, binding },
      bones,
      styles,
    } = this.mannequin.figure;
    return deformMesh({ model, binding, bones, skinning, styles: isStyled ? styles : [] });
  }

  /** While the pose is held, the skin is not worked out again, so that paint does not move from under the brush. */
  pick(event: MouseEvent): (Hit & { mesh: DeformedMesh }) | undefined {
    const inputs = this.shapeInputs();
    const isFresh =
      this.skinned &&
      (this.isHeld || inputs.every((input, i) => input === this.skinned?.inputs[i]));
    const mesh = isFresh ? this.skinned?.mesh : this.deform('spline');
    if (!mesh || !this.model) return undefined;
    if (!isFresh) this.skinned = { inputs, mesh };
    const hit = pickTriangle(
      this.bench.viewport.rayAt(event),
      mesh.positions,
      this.model.levels[0].indices,
    );
    return hit && { ...hit, mesh };
  }

  private followSelection(): Mannequin | undefined {
    const { body } = this.bench.selection;
    if (!body || body === this.mannequin?.body) return (this.mannequin = body && this.mannequin);
    const name = this.model?.splines[this.joint].name;
    const same = body.model.splines.findIndex((spline) => spline.name === name);
    this.mannequin = new Mannequin(body);
    this.joint = same >= 0 ? same : findFirstJoint(body.model);
    this.needsFraming = true;
    if (!listMotions(body).some(([key]) => key === this.settings.motion))
      this.settings.motion = TEST_POSE;
    return this.mannequin;
  }

  private pose(mannequin: Mannequin, seconds: number): void {
    const { flexing, settings } = this;
    this.hinge = undefined;
    if (settings.motion !== TEST_POSE) return mannequin.play(settings.motion, seconds);
    this.loopPhase = settings.loops ? this.loopPhase + seconds / LOOP_SECONDS : 0;
    const share = (1 + Math.cos(2 * Math.PI * this.loopPhase)) / 2;
    this.hinge = strikeTestPose(mannequin, this.joint, {
      ...flexing,
      bend: flexing.bend * share,
      twist: flexing.twist * share,
    });
  }

  /** Looks square at the plane of the bend, from the front or the joint's own side, or else at the whole figure. */
  private frame(mannequin: Mannequin): void {
    const { viewport } = this.bench;
    const { splines, placement } = mannequin.body.model;
    const { points } = splines[this.joint];
    const front = STUDIO_HEADING + 180;
    this.needsFraming = false;
    if (this.settings.motion !== TEST_POSE) return viewport.frame(createVector(0, 0.9, 0), 4.2);
    const { pivot, axis, approach, onward } = strikeTestPose(mannequin, this.joint, this.flexing);
    const length = vec3.distance(points[0], points[points.length - 1]) * vec3.length(placement);
    const width = Math.min(1, viewport.aspect);
    const middle = vec3.addScaled(
      pivot,
      vec3.subtract(onward, approach),
      length / (this.settings.compares ? 11 : 6),
    );
    viewport.frame(
      createVector(middle[0], middle[1], middle[2]),
      Math.max(1, FRAMING_LENGTHS * length) / width,
    );
    const merit = (yaw: number): number =>
      Math.abs(turnBetween(yaw, front)) +
      Math.abs(turnBetween(yaw, headingOf(-pivot[0], -pivot[2]))) / 2;
    const [yaw] = [0, 180]
      .map((turn) => headingOf(axis[0], axis[2]) + turn)
      .sort((a, b) => merit(a) - merit(b));
    const isFlat = Math.abs(axis[1]) > 0.8;
    Object.assign(
      viewport.camera,
      isFlat ? { yaw: front, pitch: -50 } : { yaw: yaw + turnBetween(yaw, front) / 5, pitch: -12 },
    );
  }
}

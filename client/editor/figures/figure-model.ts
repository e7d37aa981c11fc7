// A built figure on the editor's stage. The studio's floor and shadows reach only a few metres, so a large one is
// shown as a scale model.
import { mat4, type Mat4 } from 'wgpu-matrix';
import { placeJoints, type Pose } from '../../../shared/animation/skeleton.ts';
import { Puppet } from '../../../shared/characters/posing/puppet.ts';
import type { MovingFigure } from '../../../shared/figures/modelling/figure-forms.ts';
import { boundsOf } from '../../../shared/maths/points.ts';
import { copyVector, type Vector } from '../../../shared/maths/vector.ts';
import type { Figure } from '../../../shared/view/scene.ts';

const LARGEST_METRES = 2.4;

export class FigureModel extends Puppet {
  /** From the figure's space to the stage. */
  readonly root: Mat4;

  constructor({ body, skinning }: MovingFigure) {
    super(body);
    this.figure.skinning = skinning;
    const { mesh, placement } = body.model;
    const scale = Math.min(1, LARGEST_METRES / Math.max(...boundsOf(mesh.positions).size));
    this.root = mat4.multiply(mat4.uniformScaling(scale), placement);
  }

  show(pose: Pose, root: Mat4, origin: Vector): Figure {
    placeJoints(this.joints, this.body.model.skeleton, pose, root);
    copyVector(this.figure.position, origin);
    return this.finish();
  }
}

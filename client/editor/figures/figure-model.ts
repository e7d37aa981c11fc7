// A built figure on the editor's stage. The studio's floor and shadows reach only a few metres, so a large one is
// shown as a scale model.
import type { Mat4 } from 'wgpu-matrix';
import { placeJoints, type Pose } from '../../../shared/animation/skeleton.ts';
import type { CharacterModel } from '../../../shared/characters/model/model.ts';
import { Puppet } from '../../../shared/characters/posing/puppet.ts';
import type { MovingFigure } from '../../../shared/figures/modelling/figure-forms.ts';
import { boundsOf } from '../../../shared/maths/points.ts';
import { copyVector, type Vector } from '../../../shared/maths/vector.ts';
import type { Figure } from '../../../shared/view/scene.ts';

const LARGEST_METRES = 2.4;

export function scaleToFit({ mesh }: CharacterModel): number {
  return Math.min(1, LARGEST_METRES / Math.max(...boundsOf(mesh.positions).size));
}

export class FigureModel extends Puppet {
  constructor({ body, skinning }: MovingFigure) {
    super(body);
    this.figure.skinning = skinning;
  }

  show(pose: Pose, root: Mat4, origin: Vector): Figure {
    placeJoints(this.joints, this.body.model.skeleton, pose, root);
    copyVector(this.figure.position, origin);
    return this.finish();
  }
}

// The figure panel's state: the figure as it is being changed, its latest model, and the chosen joint.
import { mat4, type Mat4 } from 'wgpu-matrix';
import { messageOf } from '../../../shared/errors.ts';
import {
  listJoints,
  type FigureDocument,
  type FigureJoint,
} from '../../../shared/figures/figure.ts';
import { setJoint } from '../../../shared/figures/modelling/change-figure.ts';
import type { Binding } from '../../ui/fields.ts';
import { animationWorker } from '../../workers/start-animation-worker.ts';
import { DocumentDraft } from '../document-draft.ts';
import type { Workbench } from '../panel.ts';
import { FigureModel } from './figure-model.ts';

export class Modeller {
  readonly draft: DocumentDraft<FigureDocument>;
  tool: 'boxes' | 'net' = 'boxes';
  isMirrored = true;
  /** Nothing until the first is built. While a change is being built, the one before stands in. */
  model: FigureModel | undefined;
  /** The id of the figure that the model is of. */
  modelled = '';
  /** From the figure's space to the stage. It holds still during a drag. */
  root: Mat4 = mat4.identity();
  private chosen = '';
  private built: FigureDocument | undefined;
  private isBuilding = false;

  constructor(readonly bench: Workbench) {
    this.draft = new DocumentDraft(bench, 'objects', () => bench.selection.figure);
  }

  get figure(): FigureDocument {
    return this.draft.document;
  }

  get jointId(): string {
    return Object.hasOwn(this.figure.joints, this.chosen)
      ? this.chosen
      : listJoints(this.figure)[0];
  }

  set jointId(id: string) {
    this.chosen = id;
  }

  get joint(): FigureJoint {
    return this.figure.joints[this.jointId];
  }

  bindJoint<Key extends keyof FigureJoint>(key: Key): Binding<FigureJoint[Key]> {
    return this.draft.bind(
      'change a joint',
      () => this.joint[key],
      (figure, value) => setJoint(figure, this.jointId, { [key]: value }),
    );
  }

  /** Call every frame. */
  update(): void {
    const { figure, draft, model, bench } = this;
    if (model && !draft.isHeld) this.root = model.root;
    if (this.isBuilding || figure === this.built) return;
    const id = bench.selection.objectId;
    [this.built, this.isBuilding] = [figure, true];
    animationWorker()
      .buildFigure(figure, false)
      .then((moving) => ([this.model, this.modelled] = [new FigureModel(moving), id]))
      .catch((error: unknown) =>
        bench.host.notices.showProblem(`${figure.name} cannot be shown: ${messageOf(error)}.`),
      )
      .finally(() => (this.isBuilding = false));
  }
}

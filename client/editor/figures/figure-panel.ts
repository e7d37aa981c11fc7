// The figure panel: a joint tree is built up, and each joint's segment is sized and shaped.
import { mat4, vec3 } from 'wgpu-matrix';
import { isLocked, setAngles } from '../../../shared/animation/limits.ts';
import { createPose, type Pose, type Skeleton } from '../../../shared/animation/skeleton.ts';
import { MAX_FIGURE_JOINTS } from '../../../shared/figures/figure.ts';
import { boxMatrixOf, pivotOfJoint } from '../../../shared/figures/modelling/layout.ts';
import { boundsOf, transformPoints } from '../../../shared/maths/points.ts';
import { createVector, type Vector } from '../../../shared/maths/vector.ts';
import type { Figure } from '../../../shared/view/scene.ts';
import type { Drag } from '../../ui/drag.ts';
import { element } from '../../ui/element.ts';
import { Fields, fieldOf } from '../../ui/fields.ts';
import { formatMetres } from '../../ui/objects/thumbnails.ts';
import { UNIT_BOX_EDGES } from '../outlines.ts';
import type { Panel, Workbench } from '../panel.ts';
import { dock, row, withTip } from '../parts.ts';
import { THREE_QUARTER_VIEW, createViewButtons } from '../stage-views.ts';
import { createFigureSections } from './figure-dock.ts';
import { drawHandles, grabHandle } from './figure-handles.ts';
import { Modeller } from './modeller.ts';
import { createSegmentSections, removeChosen } from './segment-dock.ts';

/** For one axis to go to both of its limits and back. */
const FLEX_SECONDS = 3;
const HINTS = {
  boxes:
    'Click a segment to choose it. Drag the yellow dot to move its joint, and the others to size its box.',
  net: 'Drag a point to shape the segment within its box. A yellow one takes its neighbours along.',
};

export class FigurePanel implements Panel {
  readonly title = 'Figures';
  readonly needsStudio = true;
  readonly left: HTMLElement;
  readonly right: HTMLElement;
  readonly floating: HTMLElement;
  readonly keys = {
    Digit1: () => void (this.modeller.tool = 'boxes'),
    Digit2: () => void (this.modeller.tool = 'net'),
    KeyF: () => this.frame(),
    Delete: () => removeChosen(this.modeller),
    Backspace: () => removeChosen(this.modeller),
  };
  private readonly fields = new Fields();
  private readonly modeller: Modeller;
  private readonly flexing = { isOn: false, seconds: 0 };

  constructor(private readonly bench: Workbench) {
    const { fields } = this;
    const modeller = (this.modeller = new Modeller(bench));
    this.left = dock(...createFigureSections(modeller, fields));
    this.right = dock(...createSegmentSections(modeller, fields));
    const toolbar = element(
      'div',
      { className: 'toolbar' },
      row(
        withTip(
          fields.choice('Tool', { boxes: 'Boxes', net: 'Control net' }, fieldOf(modeller, 'tool')),
          'Keys 1 and 2',
        ),
        fields.when(
          () => modeller.tool === 'net',
          withTip(
            fields.toggle('Mirror', fieldOf(modeller, 'isMirrored')),
            'Keeps the shape alike on both sides',
          ),
        ),
        withTip(
          fields.toggle('Flex', fieldOf(this.flexing, 'isOn')),
          'Swings the chosen joint between its limits',
        ),
      ),
      createViewButtons(bench.viewport, () => this.frame()),
    );
    const facts = element('p', { className: 'facts' });
    fields.watch(
      () => [modeller.model],
      () => (facts.textContent = this.describe()),
    );
    const footer = element(
      'footer',
      { ariaLabel: 'Measurements' },
      facts,
      fields.text('hint', () => HINTS[modeller.tool]),
    );
    this.floating = element('div', { className: 'floating' }, toolbar, footer);
    fields.watch(
      () => [
        modeller.modelled,
        modeller.model?.body.model.skeleton.length,
        modeller.tool,
        modeller.tool === 'net' && modeller.jointId,
      ],
      () => this.frame(),
    );
  }

  get isHolding(): boolean {
    return this.modeller.draft.isHeld;
  }

  enter(): void {
    this.bench.selection.chooseFigure();
    this.frame();
    Object.assign(this.bench.viewport.camera, THREE_QUARTER_VIEW);
  }

  update(seconds: number, origin: Vector): Figure[] {
    const { modeller, flexing, bench } = this;
    if (!bench.selection.isLost) bench.selection.chooseFigure();
    modeller.update();
    flexing.seconds = flexing.isOn ? flexing.seconds + seconds : 0;
    this.fields.refresh();
    const { model, root } = modeller;
    return model ? [model.show(this.poseOf(model.body.model.skeleton), root, origin)] : [];
  }

  draw(): void {
    if (this.modeller.model && !this.flexing.isOn) drawHandles(this.modeller);
  }

  grab(event: PointerEvent): Drag | undefined {
    return grabHandle(this.modeller, event);
  }

  /** While it flexes, the chosen joint's free axes take turns. */
  private poseOf(skeleton: Skeleton): Pose {
    const { joint, jointId } = this.modeller;
    const pose = createPose(skeleton);
    const index = skeleton.findIndex(({ name }) => name === jointId);
    const free = [0, 1, 2].filter((axis) => !isLocked(joint.limits[axis]));
    if (index < 0 || free.length === 0) return pose;
    const cycles = this.flexing.seconds / FLEX_SECONDS;
    const [axis, swing] = [free[Math.floor(cycles) % free.length], Math.sin(2 * Math.PI * cycles)];
    setAngles(
      skeleton,
      pose,
      index,
      [0, 0, 0].with(axis, Math.abs(swing) * joint.limits[axis][Number(swing > 0)]),
    );
    return pose;
  }

  private describe(): string {
    const built = this.modeller.model?.body.model;
    if (!built) return '';
    const height = formatMetres(boundsOf(built.mesh.positions).high[1] + built.placement[13]);
    const triangles = (built.levels[0].indices.length / 3).toLocaleString('en');
    return `${height} tall · ${built.skeleton.length} of ${MAX_FIGURE_JOINTS} joints · ${triangles} triangles`;
  }

  /** The whole figure, or with the control net the chosen segment. */
  private frame(): void {
    const { model, root, tool, figure, joint, jointId } = this.modeller;
    if (!model) return;
    const box = mat4.multiply(mat4.translation(pivotOfJoint(figure, jointId)), boxMatrixOf(joint));
    const points =
      tool === 'net'
        ? transformPoints(Float32Array.from(UNIT_BOX_EDGES.flat().flatMap((end) => [...end])), box)
        : model.body.model.mesh.positions.slice();
    const { low, high, size } = boundsOf(transformPoints(points, root));
    const metres = Math.max(...size, tool === 'net' ? 0 : 1.4);
    this.bench.viewport.frame(
      createVector(...vec3.midpoint(low, high)),
      (tool === 'net' ? 3.4 : 2.5) * metres,
    );
  }
}

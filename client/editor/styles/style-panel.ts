// The style panel: it puts the docks and the viewport's tools together.
import { SKINNINGS, type Skinning } from '../../../shared/characters/skinning/deform.ts';
import { clamp } from '../../../shared/maths/scalar.ts';
import type { Vector } from '../../../shared/maths/vector.ts';
import type { Figure } from '../../../shared/view/scene.ts';
import type { Drag } from '../../ui/drag.ts';
import { button, element } from '../../ui/element.ts';
import { Fields, fieldOf } from '../../ui/fields.ts';
import { drawRings, grabRing } from '../gizmo.ts';
import type { Panel, Workbench } from '../panel.ts';
import { row, section, withTip } from '../parts.ts';
import { Brush } from './brush.ts';
import { listJoints } from './joints.ts';
import { ModelPainter, splineAt } from './model-painter.ts';
import { drawSplines, listRings } from './overlays.ts';
import { Preview } from './preview.ts';
import { RigDock } from './rig-dock.ts';
import { StyleDock } from './style-dock.ts';
import { VolumeReadout } from './volume-readout.ts';

const TOOLS = { select: 'Select', paint: 'Paint style', weights: 'Paint weights' };
const HINTS: Record<keyof typeof TOOLS, string> = {
  select:
    'Click a limb to select its joint, and drag a ring to pose it · Drag to orbit, Shift-drag to pan, scroll to zoom',
  paint:
    'Drag on the inside or side of a bent joint · Ctrl does the opposite, Shift smooths · Right-drag to orbit',
  weights:
    'Red follows the bone after the selected joint fully, and blue barely · Drag to add, Ctrl to take away',
};
const SKINNING_NAMES: Record<Skinning, string> = {
  linear: 'Linear',
  dual: 'Dual quaternion',
  spline: 'Spline',
};
const BRUSH_SIZES = { min: 1.5, max: 20, step: 0.5 };
/** A press that moves less than this before its release is a click. */
const CLICK_PIXELS = 4;

export class StylePanel implements Panel {
  readonly title = 'Styles';
  readonly left: HTMLElement;
  readonly right: HTMLElement;
  readonly floating: HTMLElement;
  readonly keys = {
    Digit1: (): void => void (this.tool = 'select'),
    Digit2: (): void => void (this.tool = 'paint'),
    Digit3: (): void => void (this.tool = 'weights'),
    KeyF: (): void => this.preview.focus(),
    BracketLeft: (): void => this.resizeBrush(-1),
    BracketRight: (): void => this.resizeBrush(1),
  };
  private tool: keyof typeof TOOLS = 'select';
  private readonly fields = new Fields();
  private readonly preview: Preview;
  private readonly brush: Brush;
  private readonly painter: ModelPainter;
  private readonly volume: VolumeReadout;
  private readonly styleDock: StyleDock;

  constructor(private readonly bench: Workbench) {
    this.preview = new Preview(bench);
    this.brush = new Brush(bench);
    this.painter = new ModelPainter(bench, this.preview, this.brush);
    this.volume = new VolumeReadout(this.preview);
    this.styleDock = new StyleDock(bench, this.fields, this.brush);
    this.left = new RigDock(bench, this.fields, this.preview).view;
    this.left.append(this.createBrushSection());
    this.right = this.styleDock.view;
    this.floating = this.createFloating();
  }

  get needsStudio(): boolean {
    return this.preview.settings.compares;
  }

  enter(): void {
    this.preview.focus();
  }

  update(seconds: number, origin: Vector): Figure[] {
    const figures = this.preview.update(seconds, origin, this.tool === 'weights');
    this.volume.update();
    this.fields.refresh();
    return figures;
  }

  draw(): void {
    const { preview, tool } = this;
    const { viewport } = this.bench;
    viewport.overlay.style.cursor = tool === 'select' ? '' : 'crosshair';
    if (preview.settings.showsSplines && !preview.settings.compares) drawSplines(viewport, preview);
    if (tool === 'select') drawRings(viewport, listRings(preview));
    else this.painter.drawCursor(tool === 'weights');
  }

  grab(event: PointerEvent): Drag | undefined {
    const { viewport } = this.bench;
    if (this.tool === 'paint') return this.painter.grabStyle(event);
    if (this.tool === 'weights') return this.painter.grabWeights(event);
    const drag = grabRing(viewport, listRings(this.preview), event);
    if (!drag)
      viewport.overlay.addEventListener('pointerup', (release) => this.click(event, release), {
        once: true,
      });
    return drag;
  }

  async importFile(file: File): Promise<boolean> {
    if (!/\.png$/i.test(file.name)) return false;
    await this.styleDock.loadTexture(file);
    return true;
  }

  private click(press: PointerEvent, release: PointerEvent): void {
    const { preview } = this;
    if (Math.hypot(release.clientX - press.clientX, release.clientY - press.clientY) > CLICK_PIXELS)
      return;
    const hit = preview.pick(release);
    if (!hit || !preview.mannequin) return;
    const { binding, model } = preview.mannequin.body;
    const spline = splineAt(binding, hit.corners[0].vertex);
    if (listJoints(model).includes(spline)) preview.select(spline);
  }

  private resizeBrush(by: number): void {
    this.brush.size = clamp(this.brush.size + by, BRUSH_SIZES.min, BRUSH_SIZES.max);
  }

  private createBrushSection(): HTMLElement {
    const { fields, brush } = this;
    const modes = fields.choice(
      'Brush',
      { raise: 'Raise', lower: 'Lower', smooth: 'Smooth', erase: 'Erase' },
      fieldOf(brush, 'mode'),
    );
    fields.watch(
      () => [this.tool],
      () => {
        // Weights are kept as dabs, which can be taken away but not smoothed.
        modes.querySelectorAll('button')[2].disabled = this.tool === 'weights';
        if (this.tool === 'weights' && brush.mode === 'smooth') brush.mode = 'raise';
      },
    );
    return section(
      'Brush',
      modes,
      fields.slider('Size', BRUSH_SIZES, fieldOf(brush, 'size')),
      fields.slider('Strength', { min: 0.05, max: 1, step: 0.05 }, fieldOf(brush, 'strength')),
    );
  }

  private createFloating(): HTMLElement {
    const { fields, preview, volume } = this;
    const { settings } = preview;
    const { inspecting } = this.bench;
    const marksOverlaps = (): boolean => inspecting.inspection.view === 'overlaps';
    const tools = fields.choice('Tool', TOOLS, {
      get: () => this.tool,
      set: (tool) => (this.tool = tool),
    });
    const captions = SKINNINGS.map((skinning) =>
      fields.text('', () => `${SKINNING_NAMES[skinning]}\n${volume.changeBy(skinning)}`),
    );
    return element(
      'div',
      { className: 'floating' },
      element(
        'div',
        { className: 'toolbar' },
        withTip(tools, 'Keys 1, 2 and 3'),
        row(
          fields.toggle('Splines', fieldOf(settings, 'showsSplines')),
          fields.toggle('Weights', fieldOf(settings, 'showsWeights')),
          withTip(
            fields.toggle('Show self-intersections', {
              get: marksOverlaps,
              set: (isOn) => (inspecting.inspection.view = isOn ? 'overlaps' : 'plain'),
            }),
            'Marks where the skin passes through itself, and measures how much of that is in view',
          ),
          withTip(
            fields.toggle('Compare', {
              ...fieldOf(settings, 'compares'),
              commit: () => preview.focus(),
            }),
            'Linear, dual quaternion and spline skinning, side by side',
          ),
          withTip(
            button('Focus', () => preview.focus()),
            'Look at the selected joint (F)',
          ),
        ),
      ),
      fields.when(() => settings.compares, element('div', { className: 'captions' }, ...captions)),
      element(
        'footer',
        {},
        fields.when(
          marksOverlaps,
          fields.text('volume overlap', () => inspecting.describe()),
        ),
        fields.text('volume', () => (preview.mannequin ? volume.describe() : 'Loading…')),
        fields.text('hint', () => HINTS[this.tool]),
      ),
    );
  }
}

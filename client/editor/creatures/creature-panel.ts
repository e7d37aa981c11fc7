// The creature panel: a species is sculpted and painted on its own skin, and then let loose.
import { vec3 } from 'wgpu-matrix';
import { ACTIONS, secondsOf } from '../../../shared/creatures/actions.ts';
import { describeGait, listAdvice } from '../../../shared/creatures/sculpting/advice.ts';
import { removePart, setPart } from '../../../shared/creatures/sculpting/change-parts.ts';
import { GROWTHS } from '../../../shared/creatures/sculpting/grow.ts';
import { ATTACHMENT_KINDS, MAX_DABS, MAX_PARTS } from '../../../shared/creatures/species.ts';
import { clamp } from '../../../shared/maths/scalar.ts';
import { createVector, type Vector } from '../../../shared/maths/vector.ts';
import type { CreatureCue } from '../../../shared/view/creatures/menagerie.ts';
import type { Figure } from '../../../shared/view/scene.ts';
import type { Drag } from '../../ui/drag.ts';
import { button, element } from '../../ui/element.ts';
import { Fields, fieldOf } from '../../ui/fields.ts';
import type { Panel, Workbench } from '../panel.ts';
import { dock, row, section, withTip } from '../parts.ts';
import { captionsOf, optionsOf } from './controls.ts';
import { Handles, scaleRadii } from './handles.ts';
import { createBlendSection, createPartSection, createTreeSection } from './part-dock.ts';
import { PREVIEW_ID, Sculptor } from './sculptor.ts';
import { drawSkinOverlays } from './skin-overlays.ts';
import { pickAt, pressSkin } from './skin-tools.ts';
import { createSpeciesSections } from './species-dock.ts';
import {
  createAttachmentSection,
  createProjectorSection,
  projectPicture,
  removeTrimming,
} from './trimmings-dock.ts';

/** At this heading the creature's axes are the stage's. */
const HEADING = 180;
const BRUSH_RANGE = { min: 0.01, max: 0.4, step: 0.005 };
const ADVICE_SHOWN = 2;
const SIZE_STEP = 1.12;
const HINTS = {
  move: 'Click a part to choose it. Drag it or its dots to move it, and a ring to size it. Drag the backdrop to orbit.',
  add: 'Click the skin to add, or drag to pull the new part out. Drag the backdrop to orbit.',
  paint: 'Drag on the skin to paint. [ and ] size the brush. Drag the backdrop to orbit.',
};

export class CreaturePanel implements Panel {
  readonly title = 'Creatures';
  readonly farthest = 45;
  readonly left: HTMLElement;
  readonly right: HTMLElement;
  readonly floating: HTMLElement;
  readonly keys = {
    Digit1: () => void (this.sculptor.tool = 'move'),
    Digit2: () => void (this.sculptor.tool = 'add'),
    Digit3: () => void (this.sculptor.tool = 'paint'),
    KeyM: () => void (this.sculptor.isMirrored = !this.sculptor.isMirrored),
    KeyF: () => this.frame(),
    BracketLeft: () => this.resize(1 / SIZE_STEP),
    BracketRight: () => this.resize(SIZE_STEP),
    Delete: () => this.remove(),
    Backspace: () => this.remove(),
  };
  creatures: readonly CreatureCue[] = [];
  private readonly fields = new Fields();
  private readonly sculptor: Sculptor;
  private readonly handles: Handles;
  private readonly preview = { clip: 'rest', phase: 0 };
  /** The height in the document at which the stage's floor is. It holds still while a foot is dragged. */
  private floor = 0;
  private advice = '';

  constructor(private readonly bench: Workbench) {
    const { fields } = this;
    const sculptor = (this.sculptor = new Sculptor(bench));
    this.handles = new Handles(sculptor);
    this.left = dock(...createSpeciesSections(sculptor, fields));
    this.right = dock(
      ...this.createToolSections(),
      ...[
        createTreeSection,
        createPartSection,
        createBlendSection,
        createAttachmentSection,
        createProjectorSection,
      ].map((create) => create(sculptor, fields)),
    );
    this.right.className = 'parameters';
    this.floating = this.createFloating();
    fields.watch(
      () => [bench.selection.speciesId],
      () => this.frame(),
    );
    fields.watch(
      () => [sculptor.rig],
      () => {
        const advice = listAdvice(sculptor.rig.body);
        const rest = advice.splice(ADVICE_SHOWN).length;
        this.advice = [...advice, ...(rest > 0 ? [`And ${rest} more.`] : [])].join(' ');
      },
    );
  }

  get isHolding(): boolean {
    return this.sculptor.draft.isHeld;
  }

  enter(): void {
    this.frame();
    Object.assign(this.bench.viewport.camera, { yaw: 38, pitch: -10 });
  }

  update(seconds: number, position: Vector): Figure[] {
    const { species, rig, draft, skinned } = this.sculptor;
    const { preview } = this;
    const action = ACTIONS.findIndex(({ name }) => name === preview.clip);
    if (!draft.isHeld) this.floor = (skinned?.body ?? rig.body).low[1];
    if (!draft.isHeld && action >= 0)
      preview.phase = (preview.phase + seconds / secondsOf(action, rig.body.traits)) % 1;
    this.handles.rise = (skinned?.body.low[1] ?? this.floor) - this.floor;
    const doing = action < 0 ? undefined : { action, phase: preview.phase };
    const sculpting = { isChanging: draft.isHeld, floor: this.floor };
    this.creatures = [
      { id: PREVIEW_ID, species, paint: [], position, heading: HEADING, doing, sculpting },
    ];
    this.fields.refresh();
    return [];
  }

  draw(): void {
    const { sculptor, handles } = this;
    const { viewport } = this.bench;
    const { skinned, tool, overlays, brushMetres } = sculptor;
    if (skinned) drawSkinOverlays(viewport, skinned.mesh, handles.rise, overlays);
    if (tool === 'move' && this.preview.clip === 'rest') handles.draw();
    const hit = tool !== 'move' && viewport.hover && pickAt(sculptor, viewport.hover);
    viewport.overlay.style.cursor = hit ? 'crosshair' : '';
    if (!hit) return;
    const { point, normal } = hit;
    if (tool === 'add')
      return viewport.stroke([point, vec3.addScaled(point, normal, 0.12)], '#ffc95c', 3);
    const across = vec3.normalize(vec3.cross(normal, [0.01, 1, 0]));
    const rim = Array.from({ length: 33 }, (_, i) => {
      const spoke = vec3.addScaled(
        vec3.scale(across, Math.cos((i * Math.PI) / 16)),
        vec3.cross(normal, across),
        Math.sin((i * Math.PI) / 16),
      );
      return vec3.addScaled(point, spoke, brushMetres);
    });
    viewport.stroke(rim, sculptor.paintColour, 1.5);
  }

  grab(event: PointerEvent): Drag | undefined {
    const drag = pressSkin(this.sculptor, this.handles, event);
    // A body is shaped at rest, and can be painted in any pose.
    if (drag && this.sculptor.tool !== 'paint') this.preview.clip = 'rest';
    return drag;
  }

  async importFile(file: File): Promise<boolean> {
    if (this.right.hidden || !/\.(png|jpe?g|webp|gif)$/i.test(file.name)) return false;
    await projectPicture(this.sculptor, file);
    return true;
  }

  private frame(): void {
    const { low, high, traits } = this.sculptor.rig.body;
    const size = Math.max(traits.height + 0.25, 1.6 * traits.radius, 1.3);
    this.bench.viewport.frame(
      createVector(0, Math.max(traits.height / 2 + 0.1, 0.55), (low[2] + high[2]) / 2),
      3 * size,
    );
  }

  private resize(factor: number): void {
    const { sculptor } = this;
    const { part, partId, draft } = sculptor;
    if (sculptor.tool === 'paint')
      sculptor.brushMetres = Number(
        clamp(sculptor.brushMetres * factor ** 2, BRUSH_RANGE.min, BRUSH_RANGE.max).toFixed(3),
      );
    else if (sculptor.isOnPart && !draft.isHeld)
      draft.apply('size a part', (species) =>
        setPart(species, partId, { radii: scaleRadii(part, factor) }),
      );
  }

  private remove(): void {
    const { sculptor } = this;
    if (!sculptor.isOnPart) removeTrimming(sculptor);
    else if (sculptor.part.parent === '')
      this.bench.host.notices.flash('Everything grows from this part, so it stays.');
    else sculptor.draft.apply('delete a part', (species) => removePart(species, sculptor.partId));
  }

  private createToolSections(): HTMLElement[] {
    const { fields, sculptor } = this;
    const adding = fieldOf(sculptor, 'adding');
    const groups = [GROWTHS.slice(0, 3), GROWTHS.slice(3), ATTACHMENT_KINDS];
    const wash = (): void => sculptor.draft.apply('wash', (species) => ({ ...species, paint: {} }));
    return [
      fields.when(
        () => sculptor.tool === 'add',
        section(
          'Add',
          ...groups.map((kinds) =>
            fields.choice('What to add', captionsOf<Sculptor['adding']>(kinds), adding),
          ),
        ),
      ),
      fields.when(
        () => sculptor.tool === 'paint',
        section(
          'Brush',
          fields.colour('Paint', fieldOf(sculptor, 'paintColour')),
          fields.slider('Brush size', BRUSH_RANGE, fieldOf(sculptor, 'brushMetres')),
          fields.text(
            'hint',
            () => `${Object.keys(sculptor.species.paint).length} of ${MAX_DABS} dabs`,
          ),
          row(button('Wash it all off', wash)),
        ),
      ),
    ];
  }

  private createFloating(): HTMLElement {
    const { fields, sculptor } = this;
    const overlays = (['particles', 'ownership', 'wireframe'] as const).map((name) =>
      fields.toggle(captionsOf([name])[name], fieldOf(sculptor.overlays, name)),
    );
    const clips = optionsOf(['rest', ...ACTIONS.map(({ name }) => name)]);
    const describe = (): string => {
      const { body } = sculptor.rig;
      const particles = (sculptor.skinned?.mesh.owners.length ?? 0).toLocaleString('en');
      return `${describeGait(body)} · ${body.bones.length} of ${MAX_PARTS} parts · ${particles} particles`;
    };
    const toolbar = element(
      'div',
      { className: 'toolbar' },
      row(
        withTip(
          fields.choice(
            'Tool',
            { move: 'Move', add: 'Add', paint: 'Paint' },
            fieldOf(sculptor, 'tool'),
          ),
          'Keys 1, 2 and 3',
        ),
        withTip(
          fields.toggle('Mirror', fieldOf(sculptor, 'isMirrored')),
          'What is added or painted goes on both sides (M)',
        ),
        fields.menu('Clip', () => clips, fieldOf(this.preview, 'clip')),
      ),
      row(
        ...overlays,
        withTip(
          button('Focus', () => this.frame()),
          'Fit it in the view (F)',
        ),
      ),
    );
    const footer = element(
      'footer',
      { ariaLabel: 'Measurements' },
      fields.text('advice', () => this.advice),
      fields.text('facts', describe),
      fields.text('hint', () => HINTS[sculptor.tool]),
    );
    return element('div', { className: 'floating' }, toolbar, footer);
  }
}

// The clay panel: pieces are pulled with a magnet, combined, and turned into a voxel object.
import './clay.css';
import { vec3 } from 'wgpu-matrix';
import { clamp } from '../../../shared/maths/scalar.ts';
import { createVector } from '../../../shared/maths/vector.ts';
import { SIZE_METRES } from '../../../shared/solids/clay/clay.ts';
import { MAX_SHEETS, type Sculpt } from '../../../shared/solids/sheets.ts';
import { measureShown } from '../../../shared/solids/trim.ts';
import type { Figure } from '../../../shared/view/scene.ts';
import type { Drag } from '../../ui/drag.ts';
import { button, element, releaseFocus } from '../../ui/element.ts';
import { Fields, fieldOf } from '../../ui/fields.ts';
import { interceptDrops } from '../../ui/local-files.ts';
import type { Panel, Workbench } from '../panel.ts';
import { dock, row, withTip } from '../parts.ts';
import { ClayDraft, MIDDLE } from './clay-draft.ts';
import { createListSections } from './list-dock.ts';
import { MagnetTool, RADIUS_RANGE } from './magnet-tool.ts';
import { drawHandles, grabPiece } from './move-tool.ts';
import { addMeshFiles, isMeshFile, removePiece } from './piece-actions.ts';
import { createMagnetSection, createPieceSections } from './piece-dock.ts';

const TOOLS = { pull: 'Pull', push: 'Push', move: 'Move' };
type Tool = keyof typeof TOOLS;

const HINTS: Record<Tool, string> = {
  pull: 'Drag the clay to pull it, or Shift-drag to push straight in. Drag the backdrop to orbit.',
  push: 'Press on the clay and drag any way to push straight in. Keep going to make a tunnel.',
  move: 'Drag a piece, or one of its dots. [ and ] size it. Drag the backdrop to orbit.',
};
const LEFT_BEHIND_HINT =
  'An earlier pull left this face behind. The magnet holds the skin where it is now, in the outline.';
const SIZE_STEP = 1.12;
/** Enough to frame the view by. */
const FRAMING_LINES = 32;

export class ClayPanel implements Panel {
  readonly title = 'Clay';
  readonly needsStudio = true;
  readonly farthest = 30;
  readonly left: HTMLElement;
  readonly right: HTMLElement;
  readonly floating: HTMLElement;
  readonly keys = {
    Digit1: () => void (this.settings.tool = 'pull'),
    Digit2: () => void (this.settings.tool = 'push'),
    Digit3: () => void (this.settings.tool = 'move'),
    KeyF: () => this.frame(),
    BracketLeft: () => this.resize(1 / SIZE_STEP),
    BracketRight: () => this.resize(SIZE_STEP),
    Delete: () => removePiece(this.draft),
    Backspace: () => removePiece(this.draft),
  };
  private readonly fields = new Fields();
  private readonly settings = { tool: 'pull' as Tool };
  private readonly draft: ClayDraft;
  private readonly magnet: MagnetTool;

  constructor(private readonly bench: Workbench) {
    const { fields } = this;
    const draft = (this.draft = new ClayDraft(bench));
    this.magnet = new MagnetTool(bench, draft);
    this.left = dock(...createListSections(bench.host, draft, fields));
    this.right = dock(
      fields.when(
        () => this.settings.tool !== 'move',
        createMagnetSection(this.magnet, draft, fields),
      ),
      ...createPieceSections(bench.host, draft, fields),
    );
    this.left.className = this.right.className = 'clay';
    this.floating = this.createFloating();
    // Anywhere else, a mesh that is dropped becomes a character or an object.
    interceptDrops((files) => {
      const isOurs = this.floating.offsetParent !== null && files.some(isMeshFile);
      if (isOurs) void addMeshFiles(bench.host, draft, files);
      return isOurs;
    });
  }

  get sculpt(): Sculpt | undefined {
    return this.draft.piece && this.draft.sculpt;
  }

  get isHolding(): boolean {
    return this.draft.isHeld;
  }

  enter(): void {
    this.draft.load();
    Object.assign(this.bench.viewport.camera, { yaw: 20, pitch: -14 });
    this.frame();
  }

  update(): Figure[] {
    this.fields.refresh();
    return [];
  }

  draw(): void {
    const { viewport } = this.bench;
    const { piece } = this.draft;
    const isMoving = this.settings.tool === 'move';
    if (!isMoving) this.magnet.draw();
    else if (piece) drawHandles(viewport, piece);
    viewport.overlay.style.cursor = !isMoving && this.magnet.hit ? 'crosshair' : '';
  }

  grab(event: PointerEvent): Drag | undefined {
    const { tool } = this.settings;
    // What has been typed is for the piece that is chosen now, and the press may choose another.
    releaseFocus();
    if (tool === 'move') return grabPiece(this.bench, this.draft, event);
    return this.magnet.grab(event, tool === 'push' || event.shiftKey);
  }

  private frame(): void {
    const box = measureShown(this.draft.sculpt, FRAMING_LINES);
    const [x, y, z] = box ? vec3.midpoint([...box.low], [...box.high]) : MIDDLE;
    const across = box ? vec3.distance([...box.low], [...box.high]) : 0;
    this.bench.viewport.frame(createVector(x, y, z), Math.max(2.9 * across, 3));
  }

  private resize(factor: number): void {
    const { magnet, draft } = this;
    const scale = (value: number, { min, max }: typeof SIZE_METRES): number =>
      clamp(Number((value * factor).toFixed(2)), min, max);
    if (this.settings.tool !== 'move')
      magnet.radiusMetres = scale(magnet.radiusMetres, RADIUS_RANGE);
    else if (!draft.isHeld)
      draft.applyToPiece('size a piece', ({ sizeMetres }) => ({
        sizeMetres: scale(sizeMetres, SIZE_METRES),
      }));
  }

  private describe(): string {
    const { sculpt, isSaved } = this.draft;
    const triangles = sculpt.parts.reduce((sum, { mesh }) => sum + mesh.triangles.length / 4, 0);
    return [
      `${triangles.toLocaleString('en')} triangles`,
      `${sculpt.sheets.length} of ${MAX_SHEETS} sheets`,
      isSaved ? 'Kept in this browser' : 'Not kept: storage is full or blocked',
    ].join(' · ');
  }

  private createFloating(): HTMLElement {
    const { fields, settings, magnet } = this;
    const toolbar = element(
      'div',
      { className: 'toolbar' },
      withTip(fields.choice('Tool', TOOLS, fieldOf(settings, 'tool')), 'Keys 1, 2 and 3'),
      row(
        withTip(
          button('Focus', () => this.frame()),
          'Fit it in the view (F)',
        ),
      ),
    );
    const footer = element(
      'footer',
      { ariaLabel: 'Measurements' },
      fields.text('facts', () => this.describe()),
      fields.text('hint', () =>
        settings.tool !== 'move' && magnet.hit?.isLeftBehind
          ? LEFT_BEHIND_HINT
          : HINTS[settings.tool],
      ),
    );
    return element('div', { className: 'floating' }, toolbar, footer);
  }
}

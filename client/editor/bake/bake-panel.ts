// The bake panel: a vertex animation is divided into parts, fitted with bones, edited, and made a prop or a file.
import './bake.css';
import { clamp } from '../../../shared/maths/scalar.ts';
import type { Figure, ShownBake } from '../../../shared/view/scene.ts';
import { boundBake } from '../../../shared/view/shown-bakes.ts';
import type { Drag } from '../../ui/drag.ts';
import { Fields } from '../../ui/fields.ts';
import { interceptDrops } from '../../ui/local-files.ts';
import { STUDIO_ORIGIN } from '../../ui/orbit-view.ts';
import type { Origin } from '../../workers/bake-worker.ts';
import type { Panel, Workbench } from '../panel.ts';
import { dock } from '../parts.ts';
import { BakeDraft } from './bake-draft.ts';
import { BakeStage } from './bake-stage.ts';
import { createBonesSection, createMagnetSection, createOutputSection } from './bones-dock.ts';
import { FrameMagnet, REACH_RANGE } from './frame-magnet.ts';
import { Outputs } from './outputs.ts';
import { createOverlay } from './overlay.ts';
import { createSourceSections, isAnimationFile, openFiles } from './source-dock.ts';

const REACH_STEP = 2;
/** The camera stands this many radii away. */
const FRAMING_RADII = 4.2;

export class BakePanel implements Panel {
  readonly title = 'Bake';
  readonly needsStudio = true;
  readonly farthest = 30;
  readonly left: HTMLElement;
  readonly right: HTMLElement;
  readonly floating: HTMLElement;
  readonly keys = {
    Space: () => void (this.stage.isPlaying = !this.stage.isPlaying),
    Comma: () => this.stage.seek(this.stage.frame - 1),
    Period: () => this.stage.seek(this.stage.frame + 1),
    KeyF: () => this.focus(),
    BracketLeft: () => this.resizeMagnet(-REACH_STEP),
    BracketRight: () => this.resizeMagnet(REACH_STEP),
  };
  private readonly fields = new Fields();
  private readonly draft: BakeDraft;
  private readonly stage: BakeStage;
  private readonly magnet: FrameMagnet;
  private readonly outputs: Outputs;
  /** That of the work that was last brought into view. */
  private origin: Origin | undefined;

  constructor(private readonly bench: Workbench) {
    const { fields } = this;
    const draft = (this.draft = new BakeDraft(bench, () => {
      if (!stage.showsBake) stage.view = 'baked';
    }));
    const stage: BakeStage = (this.stage = new BakeStage(draft));
    this.magnet = new FrameMagnet(bench.viewport, draft, stage);
    this.outputs = new Outputs(bench.host, draft);
    this.left = dock(...createSourceSections(bench, draft, fields));
    this.right = dock(
      createBonesSection(draft, fields),
      createMagnetSection(draft, stage, this.magnet, fields),
      createOutputSection(draft, this.outputs, fields),
    );
    this.left.className = this.right.className = 'bake';
    this.floating = createOverlay(draft, stage, fields, () => this.focus());
    // Anywhere else, a mesh that is dropped becomes a character or an object.
    interceptDrops((files) => {
      const isOurs = this.floating.offsetParent !== null && files.some(isAnimationFile);
      if (isOurs) openFiles(draft, files);
      return isOurs;
    });
  }

  get bakes(): ShownBake[] {
    return this.stage.shown ? [this.stage.shown] : [];
  }

  get isHolding(): boolean {
    return !!this.magnet.guide;
  }

  enter(): void {
    Object.assign(this.bench.viewport.camera, { yaw: 55, pitch: -12 });
    this.focus();
  }

  update(seconds: number): Figure[] {
    const { work } = this.draft;
    this.stage.update(seconds);
    if (work && work.request.origin !== this.origin) {
      this.origin = work.request.origin;
      this.outputs.suit(work.still);
      this.stage.isPlaying = true;
      this.focus();
    }
    this.fields.refresh();
    return [];
  }

  draw(): void {
    this.magnet.draw();
  }

  grab(event: PointerEvent): Drag | undefined {
    return this.magnet.grab(event);
  }

  private focus(): void {
    if (!this.stage.shown) return;
    const { centre, radius } = boundBake(this.stage.shown, STUDIO_ORIGIN);
    this.bench.viewport.frame(centre, FRAMING_RADII * radius);
  }

  private resizeMagnet(change: number): void {
    this.magnet.reachPercent = clamp(
      this.magnet.reachPercent + change,
      REACH_RANGE.min,
      REACH_RANGE.max,
    );
  }
}

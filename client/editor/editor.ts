// The editor's shell: tabs, undo and redo, the save state and the viewport. Panels do the rest.
import './editor.css';
import './panels.css';
import type { Shelf } from '../../shared/library/library.ts';
import { copyVector, type Vector } from '../../shared/maths/vector.ts';
import type { CreatureCue, Menagerie } from '../../shared/view/creatures/menagerie.ts';
import type { Sculpt } from '../../shared/solids/sheets.ts';
import type { Inspection } from '../../shared/view/inspection.ts';
import type { Director, Presentation } from '../../shared/view/presentation.ts';
import type { Camera, Figure, ShownBake, VoxelInstance } from '../../shared/view/scene.ts';
import type { GameHost } from '../game/game-host.ts';
import { button, element, releaseFocus } from '../ui/element.ts';
import { Fields, fieldOf } from '../ui/fields.ts';
import { focusNext } from '../ui/focus.ts';
import { InspectionControls } from '../ui/inspection-controls.ts';
import { FARTHEST_METRES, STUDIO_ORIGIN } from '../ui/orbit-view.ts';
import { AnimationPanel } from './animation/animation-panel.ts';
import { BakePanel } from './bake/bake-panel.ts';
import { ClayPanel } from './clay/clay-panel.ts';
import { CreaturePanel } from './creatures/creature-panel.ts';
import { FigurePanel } from './figures/figure-panel.ts';
import { History } from './history.ts';
import { LibraryPanel } from './library/library-panel.ts';
import { GeneratorPanel } from './objects/generator-panel.ts';
import type { Panel, Workbench } from './panel.ts';
import { row, section, withTip } from './parts.ts';
import { Selection } from './selection.ts';
import { StylePanel } from './styles/style-panel.ts';
import { Viewport } from './viewport.ts';
import { WorldPanel } from './world/world-panel.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';

/** In the order of their tabs. The first is open to begin with. */
const PANELS: readonly (new (bench: Workbench) => Panel)[] = [
  StylePanel,
  WorldPanel,
  AnimationPanel,
  CreaturePanel,
  FigurePanel,
  GeneratorPanel,
  ClayPanel,
  BakePanel,
  LibraryPanel,
];

/** Keeps the camera this far from rock. */
const CAMERA_CLEARANCE = 0.25;
/** In metres beyond the point that the camera circles. */
const CUT_SHIFTS = { min: -2, max: 2, step: 0.02 };
const NEAREST_CUT_METRES = 0.1;

/** A number box keeps plain keys, but has no undo of its own worth having. */
function isTyping({ target, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (!(target instanceof HTMLInputElement)) return target instanceof HTMLTextAreaElement;
  return target.type === 'text' || (target.type === 'number' && !ctrlKey && !metaKey);
}

function stepTabs(tabs: HTMLElement[], { code }: KeyboardEvent): void {
  if (code !== 'ArrowLeft' && code !== 'ArrowRight') return;
  focusNext(tabs, code === 'ArrowRight' ? 1 : -1);
  (document.activeElement as HTMLElement).click();
}

export class Editor implements Director, Workbench {
  readonly history: History;
  readonly selection: Selection;
  readonly viewport: Viewport;
  figures: readonly Figure[] = [];
  menagerie: Menagerie | undefined;
  shownLand: Land | undefined;
  private readonly settings = { place: 'studio' as 'studio' | 'world', isCut: false, cutShift: 0 };
  readonly inspecting = new InspectionControls({
    isOn: fieldOf(this.settings, 'isCut'),
    depth: fieldOf(this.settings, 'cutShift'),
    range: CUT_SHIFTS,
  });
  private readonly fields = new Fields();
  private readonly panels: Panel[];
  private readonly view: HTMLElement;
  private panel: Panel;
  private isPointerDown = false;
  /** Whether the focus got where it is by Tab, and not by a click. */
  private isTabbing = false;

  constructor(readonly host: GameHost) {
    this.history = new History(
      host.client.library,
      (label) =>
        host.notices.flash(`“${label}” was left alone, since someone else has changed it.`),
      // The rest of a drag on something that has been deleted must not land on its fallback.
      () => !this.selection.isLost,
    );
    this.selection = new Selection(host);
    this.viewport = new Viewport(host.surface);
    this.viewport.grab = (event): ReturnType<Viewport['grab']> => this.panel.grab?.(event);
    this.panels = PANELS.map((Kind) => new Kind(this));
    this.panel = this.panels[0];
    this.viewport.view.append(...this.panels.map(({ floating }) => floating));
    const docks = element(
      'div',
      { className: 'docks' },
      element(
        'aside',
        { className: 'left' },
        ...this.panels.map(({ left }) => left),
        Object.assign(section('See through', this.inspecting.view), { className: 'see-through' }),
      ),
      element('aside', { className: 'right' }, ...this.panels.map(({ right }) => right)),
    );
    this.view = element(
      'section',
      { className: 'editor', ariaLabel: 'Editor', hidden: true },
      this.createBar(),
      this.viewport.view,
      docks,
    );
    host.surface.after(this.view);
    addEventListener('keydown', (event) => this.isOpen && this.press(event), { capture: true });
    for (const type of ['pointerdown', 'pointerup', 'pointercancel'])
      addEventListener(type, () => (this.isPointerDown = type === 'pointerdown'), {
        capture: true,
      });
    addEventListener('pointerdown', () => (this.isTabbing = false), { capture: true });
    this.showPanel(this.panel.title);
  }

  get isOpen(): boolean {
    return !this.view.hidden;
  }

  get camera(): Camera {
    return this.viewport.camera;
  }

  get objects(): readonly VoxelInstance[] | undefined {
    return this.panel.objects;
  }

  get creatures(): readonly CreatureCue[] | undefined {
    return this.panel.creatures;
  }

  get bakes(): readonly ShownBake[] | undefined {
    return this.panel.bakes;
  }

  get sculpt(): Sculpt | undefined {
    return this.panel.sculpt;
  }

  get land(): Land | undefined {
    return this.panel.landView?.land;
  }

  get hour(): number | undefined {
    return this.panel.landView?.hour;
  }

  get inspection(): Inspection {
    return this.inspecting.inspection;
  }

  get cutMetres(): number {
    const { isCut, cutShift } = this.settings;
    return isCut && !this.panel.landView
      ? Math.max(NEAREST_CUT_METRES, this.viewport.distance + cutShift)
      : 0;
  }

  get isStudio(): boolean {
    if (this.panel.landView) return false;
    return this.settings.place === 'studio' || !!this.panel.needsStudio;
  }

  open(): void {
    this.view.hidden = false;
    this.viewport.borrowPicture();
    this.host.direct(this);
  }

  close(): void {
    releaseFocus();
    this.history.commit();
    this.view.hidden = true;
    this.viewport.returnPicture();
    this.host.direct(undefined);
  }

  showPanel(title: string, subject?: string): void {
    this.panel.leave?.();
    this.panel = this.panels.find((panel) => panel.title === title) ?? this.panel;
    for (const panel of this.panels)
      for (const part of [panel.left, panel.right, panel.floating])
        part.hidden = panel !== this.panel;
    this.viewport.columns = 1;
    this.viewport.farthest = this.panel.farthest ?? FARTHEST_METRES;
    this.viewport.overlay.style.cursor = '';
    this.panel.enter(subject);
  }

  showInLibrary(shelf: Shelf, id: string): void {
    this.selection.choose(shelf, id);
    this.showPanel('Library');
  }

  /** The panel in front is asked first. Returns false for a file that is for none of them. */
  async importFile(file: File): Promise<boolean> {
    for (const panel of new Set([this.panel, ...this.panels]))
      if (await panel.importFile?.(file)) return true;
    return false;
  }

  update({ seconds, me, probe, menagerie, stream, eye }: Presentation): void {
    this.menagerie = menagerie;
    this.shownLand = stream.land;
    const { client, notices } = this.host;
    if (client.isPlaying && !client.hasRole('designer')) {
      notices.flash('You are no longer a designer here, so the editor has closed.');
      return this.close();
    }
    if (this.selection.isLost && !this.isPointerDown) {
      notices.flash('What was selected has been deleted. Whoever deleted it can undo that.');
      this.selection.recover();
    }
    const origin: Vector = this.isStudio ? STUDIO_ORIGIN : me;
    this.viewport.measure();
    this.figures = this.panel.update(seconds, origin);
    // The land is built around the eye.
    if (this.panel.landView) copyVector(eye, this.camera.position);
    else
      this.viewport.placeCamera(
        origin,
        this.isStudio || this.settings.isCut
          ? undefined
          : (from, direction, range): number =>
              probe.castRay(from, direction, range) - CAMERA_CLEARANCE,
      );
    this.viewport.beginFrame(origin);
    this.panel.draw?.();
    this.fields.refresh();
    this.inspecting.refresh();
  }

  private createBar(): HTMLElement {
    const { fields, history } = this;
    const { library } = this.host.client;
    const tabs = this.panels.map(({ title }) => {
      const tab = element(
        'button',
        { type: 'button', role: 'tab', onclick: () => this.showPanel(title) },
        title,
      );
      fields.watch(
        () => [this.panel],
        () => (tab.ariaSelected = String(this.panel.title === title)),
      );
      return tab;
    });
    const historyButton = (
      name: string,
      keys: string,
      label: () => string | undefined,
      act: () => void,
    ): HTMLElement => {
      const view = button(name, act);
      fields.watch(
        () => [label()],
        () =>
          Object.assign(view, { disabled: !label(), title: `${name} ${label() ?? ''} (${keys})` }),
      );
      return view;
    };
    const saveState = fields.text('save-state', () => {
      if (library.isSaved) return this.panel.saveState ?? 'Saved with the world';
      return library.delay ? `Not saved yet. ${library.delay}` : 'Saving…';
    });
    saveState.role = 'status';
    const backdrop = fields.choice(
      'Backdrop',
      { studio: 'Studio', world: 'World' },
      {
        ...fieldOf(this.settings, 'place'),
        get: () => (this.isStudio ? 'studio' : 'world'),
      },
    );
    fields.watch(
      () => [this.panel],
      () => (backdrop.inert = !!(this.panel.needsStudio ?? this.panel.landView)),
    );
    return element(
      'header',
      {},
      element('nav', { role: 'tablist', onkeydown: (event) => stepTabs(tabs, event) }, ...tabs),
      row(
        historyButton(
          'Undo',
          'Ctrl+Z',
          () => history.undoLabel,
          () => history.undo(),
        ),
        historyButton(
          'Redo',
          'Ctrl+Shift+Z',
          () => history.redoLabel,
          () => history.redo(),
        ),
      ),
      saveState,
      backdrop,
      withTip(
        button('Close', () => this.close()),
        'Back to the game (Esc)',
      ),
    );
  }

  private press(event: KeyboardEvent): void {
    if (isTyping(event) || event.altKey || document.querySelector(':modal')) return;
    this.isTabbing ||= event.code === 'Tab';
    // Space is the only key that ticks a box.
    if (this.isTabbing && event.code === 'Space') return;
    const letter = event.key.toLowerCase();
    let act = event.target instanceof HTMLSelectElement ? undefined : this.panel.keys?.[event.code];
    if (event.code === 'Escape') act = (): void => this.close();
    if (event.ctrlKey || event.metaKey) {
      const isRedo = letter === 'y' || event.shiftKey;
      act =
        letter === 'z' || letter === 'y'
          ? (): void => (isRedo ? this.history.redo() : this.history.undo())
          : undefined;
    }
    if (!act) return;
    event.preventDefault();
    event.stopPropagation();
    // The end of the drag would put back what these take away, or lose what they restore.
    const changesDocument =
      event.ctrlKey || event.metaKey || ['Delete', 'Backspace'].includes(event.code);
    if (!this.panel.isHolding || !changesDocument) act();
  }
}

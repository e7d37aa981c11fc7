// The World panel: the land's recipe, with a preview that only this designer sees until it is applied.
import './world.css';
import { vec3 } from 'wgpu-matrix';
import { assert } from '../../../shared/errors.ts';
import { HOURS_PER_DAY, MORNING_HOUR } from '../../../shared/light/day.ts';
import type { Vector } from '../../../shared/maths/vector.ts';
import type { Path } from '../../../shared/terrain/recipe/paths.ts';
import type { Terrain } from '../../../shared/terrain/terrain.ts';
import type { Figure } from '../../../shared/view/scene.ts';
import { button, element } from '../../ui/element.ts';
import { fieldOf } from '../../ui/fields.ts';
import type { LandView, Panel, Workbench } from '../panel.ts';
import { dock, hint, row, section } from '../parts.ts';
import { AerialCamera, FARTHEST_AERIAL_METRES, VIEWS } from './aerial-camera.ts';
import { ApplyBar } from './apply-bar.ts';
import { BasicsPage } from './basics-page.ts';
import { BiomesPage } from './biomes-page.ts';
import { Form } from './form.ts';
import { LayersPage } from './layers-page.ts';
import { MaterialsPage } from './materials-page.ts';
import { PageView, type Page } from './page.ts';
import { RecipeDraft } from './recipe-draft.ts';
import { ScatterPage } from './scatter-page.ts';
import { SourcesPage } from './sources/sources-page.ts';
import { createStartDock, openRecipe } from './start-dock.ts';

const PIN_COLOUR = '#ffc95c';
/** As a share of the camera's distance. */
const PIN_HEIGHT = 0.04;

export class WorldPanel implements Panel {
  readonly title = 'World';
  readonly farthest = FARTHEST_AERIAL_METRES;
  readonly left: HTMLElement;
  readonly right: HTMLElement;
  readonly floating: HTMLElement;
  readonly keys: Panel['keys'];
  private readonly terrain: Terrain;
  private readonly draft: RecipeDraft;
  private readonly form: Form;
  private readonly camera: AerialCamera;
  private readonly bar: ApplyBar;
  private readonly basics: PageView;
  private readonly pages: PageView[];
  private readonly settings = { page: 'Layers', hour: MORNING_HOUR, holdsHour: true };

  constructor(private readonly bench: Workbench) {
    const { client } = bench.host;
    assert(client.arrival, 'the editor opens in a world');
    this.terrain = client.arrival.probe.terrain;
    const draft = (this.draft = new RecipeDraft(bench.history, this.terrain.land));
    const form = (this.form = new Form(draft));
    this.camera = new AerialCamera(bench.viewport, client.arrival.yaw);
    this.keys = this.camera.keys;
    this.bar = new ApplyBar(bench, draft, form.fields, (path) => this.reveal(path));
    this.basics = new PageView(draft, new BasicsPage(draft));
    // In the order of their buttons.
    const pages: Page[] = [
      new LayersPage(draft),
      new SourcesPage({
        recipe: () => draft.recipe,
        change: (recipe) => draft.change('change the sources', recipe),
        commit: () => draft.commit(),
        place: () => this.camera.centre,
      }),
      new BiomesPage(draft),
      new MaterialsPage(draft),
      new ScatterPage(
        draft,
        () => client.library.current.objects,
        (name) => this.reveal(['fields', name]),
      ),
    ];
    this.pages = pages.map((page) => new PageView(draft, page));
    const titles = Object.fromEntries(pages.map(({ title }) => [title, title]));
    const chooser = form.fields.choice(
      'Part of the recipe',
      titles,
      fieldOf(this.settings, 'page'),
    );

    this.left = dock(this.basics.view, this.createLightSection(), ...createStartDock(bench, form));
    this.right = dock(chooser, ...this.pages.map(({ view }) => view));
    this.left.className = this.right.className = 'recipe';
    this.floating = this.createFloating();
    addEventListener('beforeunload', (event) => draft.isChanged && event.preventDefault());
  }

  get isHolding(): boolean {
    return this.draft.isHeld;
  }

  get saveState(): string {
    return this.bar.state;
  }

  get landView(): LandView {
    const { hour, holdsHour } = this.settings;
    return { land: this.draft.land, hour: holdsHour ? hour : undefined };
  }

  enter(): void {
    this.camera.swapOrbits();
  }

  leave(): void {
    this.draft.commit();
    this.camera.swapOrbits();
  }

  update(_seconds: number, player: Vector): Figure[] {
    const { draft, settings } = this;
    const shown = this.bench.shownLand ?? draft.land;
    draft.follow(this.terrain.land);
    // A drag makes drafts faster than they can be built, and those in between are skipped.
    if (!draft.isHeld || shown === draft.land) draft.check();
    this.camera.place(player, shown);
    this.form.refresh();
    this.basics.refresh();
    for (const view of this.pages) {
      view.view.hidden = view.page.title !== settings.page;
      if (!view.view.hidden) view.refresh();
    }
    return [];
  }

  /** A pin where the player stands. */
  draw(): void {
    const { viewport } = this.bench;
    const head = vec3.create(0, viewport.distance * PIN_HEIGHT, 0);
    viewport.stroke([vec3.zero(), head], PIN_COLOUR, 2);
    viewport.stroke([head], PIN_COLOUR, 9);
  }

  async importFile(file: File): Promise<boolean> {
    this.draft.follow(this.terrain.land);
    const isOpened = await openRecipe(this.draft, file);
    if (isOpened) this.bench.showPanel(this.title);
    return isOpened;
  }

  private reveal(path: Path): void {
    const page = this.pages.find((view) => view.page.keys.includes(String(path[0])))?.page;
    if (page) this.settings.page = page.title;
    page?.reveal?.(path);
  }

  private createLightSection(): HTMLElement {
    const {
      form: { fields },
      settings,
    } = this;
    return section(
      'Your light',
      fields.slider(
        'Hour',
        { min: 0, max: HOURS_PER_DAY, step: 0.25 },
        {
          get: () => settings.hour,
          set: (hour) => void Object.assign(settings, { hour, holdsHour: true }),
        },
      ),
      fields.checkbox('Show this hour, only to me', fieldOf(settings, 'holdsHour')),
    );
  }

  private createFloating(): HTMLElement {
    const views = Object.entries(VIEWS).map(([name, view]) =>
      button(name, () => this.camera.show(view)),
    );
    return element(
      'div',
      { className: 'floating' },
      element(
        'div',
        { className: 'toolbar' },
        Object.assign(row(...views), { role: 'group', ariaLabel: 'View' }),
        this.bar.buttons,
      ),
      this.bar.obstacles,
      element(
        'footer',
        {},
        hint(
          'Drag, or Q E R F, to look around. Shift-drag, or W A S D, to move. Scroll, or + and −, to zoom.',
        ),
      ),
    );
  }
}

// The page of biomes: where each lies on a chart of the climate, and its colours.
import { lookUp } from '../../../shared/library/names.ts';
import { clamp } from '../../../shared/maths/scalar.ts';
import { listBiomes } from '../../../shared/terrain/biomes.ts';
import { biomeWeights, parseColour } from '../../../shared/terrain/recipe/palette.ts';
import { withValueAt, type Path } from '../../../shared/terrain/recipe/paths.ts';
import {
  MAX_BIOMES,
  MAX_GRASS_METRES,
  type Recipe,
} from '../../../shared/terrain/recipe/recipe.ts';
import { removeBiome } from '../../../shared/terrain/recipe/rework.ts';
import { element } from '../../ui/element.ts';
import { hint, section } from '../parts.ts';
import { signButton, type Form } from './form.ts';
import { ListChooser, askForFreeName } from './list-chooser.ts';
import type { Page } from './page.ts';
import { PointPlot, type Bounds, type PlotSubject, type Point } from './point-plot.ts';
import type { RecipeDraft } from './recipe-draft.ts';

type Biome = Recipe['biomes'][number];

const CHART_PIXELS = 64;
const CLIMATE = { min: -1, max: 1, step: 0.01 };

/** In the colours of the grass, or of the first material if there is none. */
function paintChart(canvas: HTMLCanvasElement, recipe: Recipe): void {
  const { name, colours } =
    recipe.materials.find(({ grassMetres }) => grassMetres) ?? recipe.materials[0];
  const inks = recipe.biomes.map((biome) =>
    parseColour((lookUp(biome.colours, name) ?? colours)[0]),
  );
  const image = new ImageData(CHART_PIXELS, CHART_PIXELS);
  const climateAt = (pixel: number): number => ((pixel + 0.5) / CHART_PIXELS) * 2 - 1;
  for (let at = 0; at < CHART_PIXELS ** 2; at++) {
    const weights = biomeWeights(
      recipe,
      climateAt(at % CHART_PIXELS),
      -climateAt(Math.floor(at / CHART_PIXELS)),
    );
    const blend = (channel: number): number =>
      inks.reduce((sum, ink, i) => sum + ink[channel] * weights[i], 0);
    image.data.set([blend(0), blend(1), blend(2), 255], at * 4);
  }
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
}

export class BiomesPage implements Page, PlotSubject {
  readonly title = 'Biomes';
  readonly keys = ['biomes', 'biomeBlend'];
  private readonly list: ListChooser<Biome>;
  private readonly chart = element('canvas', { width: CHART_PIXELS, height: CHART_PIXELS });
  /** It outlasts the other controls, which are made again when a drag on it chooses another biome. */
  private readonly plot: PointPlot;
  readonly lasting: HTMLElement;

  constructor(private readonly draft: RecipeDraft) {
    this.list = new ListChooser(draft, 'biomes', 'biome');
    this.plot = new PointPlot('Climates', this, this.chart);
    this.plot.view.classList.add('climates');
    this.lasting = section(
      'Climate',
      this.plot.view,
      hint(
        'Warmer is to the right, and wetter is up. Each place belongs to the biome whose point is nearest.',
      ),
    );
  }

  get chosen(): number {
    return this.list.index;
  }

  set chosen(index: number) {
    this.list.index = index;
  }

  points(): Point[] {
    return this.list.items.map(({ climate }) => climate);
  }

  bounds(): Bounds {
    return [
      [-1, -1],
      [1, 1],
    ];
  }

  describe(index: number): string {
    return listBiomes(this.draft.recipe)[index].title;
  }

  move(index: number, to: Point): void {
    const climate = to.map((value) => clamp(value, -1, 1));
    this.draft.change(
      'move a biome',
      withValueAt(this.draft.recipe, ['biomes', index, 'climate'], climate),
    );
  }

  commit(): void {
    this.draft.commit();
  }

  outline(): unknown {
    return [
      this.list.outline,
      this.draft.recipe.materials.map(({ name, grassMetres }) => [name, !grassMetres]),
    ];
  }

  reveal([, index]: Path): void {
    this.chosen = Number(index) || 0;
  }

  build(form: Form): Node[] {
    const { draft, list, chosen } = this;
    const path = ['biomes', chosen];
    form.fields.watch(
      () => [draft.recipe],
      () => {
        paintChart(this.chart, draft.recipe);
        this.plot.show();
      },
    );
    const remove = (): void => draft.step('remove a biome', removeBiome(draft.recipe, chosen));
    return [
      section(
        'Biomes',
        form.slider('Borders', ['biomeBlend'], { min: 0.01, max: 2, step: 0.01 }),
        list.build(form, {
          limit: MAX_BIOMES,
          titleOf: (_, index) => this.describe(index),
          create: () => this.create(),
          remove: list.items.length > 1 ? remove : null,
        }),
        form.text('Title', [...path, 'title'], this.describe(chosen)),
        form.slider('Warmth', [...path, 'climate', 0], CLIMATE),
        form.slider('Wetness', [...path, 'climate', 1], CLIMATE),
        form.slider('Starts here', [...path, 'welcome'], { ...CLIMATE, min: 0 }),
      ),
      section('Its own grass', ...this.buildGrass(form, [...path, 'grassMetres'])),
      section('Its own colours', ...this.buildColours(form, [...path, 'colours'])),
    ];
  }

  private buildGrass(form: Form, path: Path): Node[] {
    const grassy = this.draft.recipe.materials.filter(({ grassMetres }) => grassMetres);
    const range = { min: 0, max: MAX_GRASS_METRES, step: 0.01 };
    const sliders = grassy.map(({ name, grassMetres }) =>
      form.slider(`On ${name}, m`, [...path, name], range, grassMetres),
    );
    return sliders.length > 0 ? sliders : [hint('No material has grass.')];
  }

  private buildColours(form: Form, path: Path): Node[] {
    const { draft } = this;
    const { materials } = draft.recipe;
    const own = Object.keys(this.list.items[this.chosen].colours);
    const put = (name: string, shades: unknown): void =>
      draft.put('change a biome’s colours', [...path, name], shades);
    const others = materials.filter(({ name }) => !own.includes(name));
    return [
      ...own.map((name) =>
        form.shades(
          name,
          [...path, name],
          signButton('×', `Use the usual ${name}`, () => put(name, undefined)),
        ),
      ),
      form.adder(
        'Recolour',
        others.map(({ name }) => [name, name]),
        (name) =>
          put(name, draft.recipe.materials.find((material) => material.name === name)?.colours),
      ),
    ];
  }

  /** It takes the chosen one's colours, and half of its place. */
  private async create(): Promise<Biome | undefined> {
    const { items, index } = this.list;
    const name = await askForFreeName(
      'biome',
      items.map((biome) => biome.name),
    );
    const {
      climate: [warmth, wetness],
      colours,
    } = items[index];
    const beside = Number((warmth + (warmth > 0 ? -0.12 : 0.12)).toFixed(3));
    return name === undefined ? undefined : { name, climate: [beside, wetness], colours };
  }
}

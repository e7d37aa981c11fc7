// The generator panel: trees, rocks, crystals and ruins, with a preview that follows every control.
import { wrap } from '../../../shared/maths/scalar.ts';
import type { Figure, VoxelInstance } from '../../../shared/view/scene.ts';
import {
  MAX_SEED,
  createGenerator,
  type Generator,
} from '../../../shared/voxels/generators/generator.ts';
import { wholeShape, type Shape } from '../../../shared/voxels/shapes/shape.ts';
import { button, element } from '../../ui/element.ts';
import { Fields, fieldOf } from '../../ui/fields.ts';
import { chooseFiles } from '../../ui/local-files.ts';
import { saveAsVox } from '../../ui/objects/export-vox.ts';
import * as documents from '../library/documents.ts';
import { createRemovers } from '../library/removers.ts';
import { ShelfView } from '../library/shelf-view.ts';
import type { Panel, Workbench } from '../panel.ts';
import { dock, hint, row, section, withTip } from '../parts.ts';
import { KIND_NAMES } from './captions.ts';
import { Draft } from './draft.ts';
import { listObjectCards } from './object-cards.ts';
import { describeObjects } from './object-facts.ts';
import { ObjectStage } from './object-stage.ts';
import { ParameterForm } from './parameter-form.ts';
import { isGenerator } from '../../../shared/library/object-document.ts';

const KINDS = Object.keys(KIND_NAMES) as Generator['kind'][];

export class GeneratorPanel implements Panel {
  readonly title = 'Generators';
  readonly needsStudio = true;
  readonly left: HTMLElement;
  readonly right: HTMLElement;
  readonly floating: HTMLElement;
  readonly keys = {
    KeyF: () => this.stage.frame(),
    KeyN: () => this.reseed(),
    KeyA: () => void (this.settings.showsAll = !this.settings.showsAll),
    BracketLeft: () => this.showVariant(this.variant - 1),
    BracketRight: () => this.showVariant(this.variant + 1),
  };
  private readonly fields = new Fields();
  private readonly settings = { variant: 0, showsAll: false };
  private readonly draft: Draft;
  private readonly stage: ObjectStage;
  private readonly shelf: ShelfView;
  private readonly forms: ParameterForm[];

  constructor(private readonly bench: Workbench) {
    this.draft = new Draft(bench);
    this.stage = new ObjectStage(bench);
    this.shelf = new ShelfView(fieldOf(bench.selection, 'objectId'));
    this.forms = KINDS.map((kind) => new ParameterForm(kind, this.draft));
    const adders = KINDS.map((kind) =>
      button(KIND_NAMES[kind], () =>
        documents.addGenerator(bench, createGenerator(kind, `New ${kind}`)),
      ),
    );
    this.left = dock(
      this.createGeneratorSection(),
      section('New', row(...adders)),
      section('In this world', this.shelf.view),
    );
    this.right = dock(...this.forms.map(({ view }) => view));
    this.floating = this.createFloating();
  }

  get objects(): readonly VoxelInstance[] {
    return this.stage.objects;
  }

  get isHolding(): boolean {
    return this.draft.isHeld;
  }

  private get variant(): number {
    return Math.min(this.settings.variant, this.draft.generator.variants - 1);
  }

  enter(): void {
    this.stage.frame();
  }

  update(): Figure[] {
    const { bench, draft, settings } = this;
    bench.selection.chooseGenerator();
    const { generator } = draft;
    const variants = settings.showsAll
      ? Array.from({ length: generator.variants }, (_, variant) => variant)
      : [this.variant];
    const figures = this.stage.show(
      `${bench.selection.objectId}/${variants.length}`,
      variants.map((variant) => wholeShape(generator, variant)),
      draft.isHeld,
    );
    for (const { kind, view, fields } of this.forms) {
      view.hidden = kind !== generator.kind;
      if (!view.hidden) fields.refresh();
    }
    this.shelf.update(listObjectCards(bench, isGenerator));
    this.fields.refresh();
    return figures;
  }

  draw(): void {
    this.stage.draw();
  }

  private showVariant(variant: number): void {
    Object.assign(this.settings, {
      variant: wrap(variant, this.draft.generator.variants),
      showsAll: false,
    });
  }

  private reseed(): void {
    const seed = this.draft.bind<number>('seed');
    seed.set((seed.get() + 1 + Math.floor(Math.random() * MAX_SEED)) % (MAX_SEED + 1));
    this.draft.commit();
  }

  private createGeneratorSection(): HTMLElement {
    const { bench, fields } = this;
    const { host, selection } = bench;
    const shown = (): Shape => wholeShape(selection.generator, this.variant);
    return section(
      'Generator',
      fields.textBox('Name', documents.bindName(bench, 'objects')),
      row(
        button('Duplicate', () => documents.addGenerator(bench, selection.generator)),
        ...createRemovers(bench, fields, 'objects'),
      ),
      row(
        withTip(
          button('Export JSON', () => documents.exportObject(bench)),
          'The settings, for another world',
        ),
        withTip(
          button('Export .vox', () => saveAsVox(shown(), (text) => host.notices.showProblem(text))),
          'This variant’s voxels, for MagicaVoxel',
        ),
      ),
      row(
        withTip(
          button('Import JSON…', () => chooseFiles('.json', (files) => host.openFiles(files))),
          'Adds a generator that was exported',
        ),
        withTip(
          button('Place it', () => documents.placeObject(bench)),
          'Back to the game, with this in hand',
        ),
      ),
      hint(
        'A change reaches the whole world when you let go. What players have placed stays as it is.',
      ),
    );
  }

  private createVariantPicker(): HTMLElement {
    const { fields, settings } = this;
    const view = element('div', { className: 'choice', role: 'group', ariaLabel: 'Variant' });
    const count = (): number => this.draft.generator.variants;
    fields.watch(
      () => [count()],
      () =>
        view.replaceChildren(
          ...Array.from({ length: count() }, (_, variant) =>
            button(String(variant + 1), () => this.showVariant(variant)),
          ),
        ),
    );
    fields.watch(
      () => [count(), this.variant, settings.showsAll],
      () =>
        [...view.children].forEach(
          (child, variant) =>
            (child.ariaPressed = String(!settings.showsAll && variant === this.variant)),
        ),
    );
    return withTip(view, 'Which variant is shown ([ and ])');
  }

  private createFloating(): HTMLElement {
    const { fields, stage } = this;
    const footer = element(
      'footer',
      { ariaLabel: 'Measurements' },
      fields.text('facts', () => describeObjects(stage)),
      fields.text('hint', () =>
        stage.isGrowing
          ? 'Growing…'
          : `The floor’s squares are ${stage.floorSquareMetres} m. Drag to orbit, and scroll to zoom.`,
      ),
    );
    return element(
      'div',
      { className: 'floating' },
      element(
        'div',
        { className: 'toolbar' },
        row(
          this.createVariantPicker(),
          withTip(
            fields.toggle('All', fieldOf(this.settings, 'showsAll')),
            'Every variant, side by side (A)',
          ),
        ),
        row(
          withTip(
            button('New seed', () => this.reseed()),
            'Another family from the same settings (N)',
          ),
          withTip(
            button('Focus', () => stage.frame()),
            'Fit it in the view (F)',
          ),
        ),
      ),
      footer,
    );
  }
}

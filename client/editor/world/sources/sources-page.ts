// The World panel's list of sources: what is laid over the land, and how.
import './sources.css';
import type { Path } from '../../../../shared/terrain/recipe/paths.ts';
import { findReplacement, type RecipeSource } from '../../../../shared/terrain/recipe/recipe.ts';
import { button, element } from '../../../ui/element.ts';
import type { Fields, Option } from '../../../ui/fields.ts';
import { chooseFiles } from '../../../ui/local-files.ts';
import { hint, row, section } from '../../parts.ts';
import type { Form } from '../form.ts';
import type { Page } from '../page.ts';
import { editFileSettings } from './file-settings.ts';
import { editFormula } from './formula-editor.ts';
import { GridFiles, gridOf, type OpenFile } from './grid-files.ts';
import { createFormula, createNoise, createSolids } from './new-sources.ts';
import { editNoise, readNoise } from './noise-editor.ts';
import { numberRow } from './number-rows.ts';
import { editHeightMap, editSolids, editVolume } from './shape-editors.ts';
import { SourceList, isShape, type SourcesHost } from './source-list.ts';

const COMBINATIONS: Record<RecipeSource['combine'], string> = {
  replace: 'Replace the land',
  add: 'Add to it',
  cut: 'Cut it',
};
const PICTURES = '.png,.jpg,.jpeg';

function titleOf({ shape }: RecipeSource): string {
  if (isShape(shape, 'solids')) return 'Solids';
  if (isShape(shape, 'formula')) return 'Formula';
  if (isShape(shape, 'heightmap')) return `Height map: ${shape.grid}`;
  if (isShape(shape, 'volume')) return `Scan: ${shape.grid}`;
  if (typeof shape === 'string') return `Layer: ${shape}`;
  if (typeof shape === 'number') return 'Level';
  return readNoise(shape) ? 'Noise' : 'Expression';
}

export class SourcesPage implements Page {
  readonly title = 'Sources';
  readonly keys = ['sources', 'grids'];
  private readonly list: SourceList;
  private readonly files: GridFiles;

  constructor(host: SourcesHost) {
    this.list = new SourceList(host);
    this.files = new GridFiles(this.list);
  }

  outline(): unknown {
    const { index, chosen } = this.list;
    const open = this.shownFile();
    return [
      index,
      chosen && titleOf(chosen),
      open?.file.name,
      open?.grid,
      this.valuesOfGrid(),
    ].join();
  }

  build(form: Form): Node[] {
    const { fields } = form;
    const { files, list } = this;
    const status = fields.text('hint', () => files.status);
    status.role = 'status';
    fields.watch(
      () => [files.hasFailed],
      () => status.classList.toggle('problem', files.hasFailed),
    );
    const editor = form.at(['sources', list.index], ...this.createEditor(fields));
    const view = section(
      'Sources',
      ...this.createAdders(fields),
      status,
      editor,
      form.at(['grids']),
    );
    view.classList.add('sources');
    return [view];
  }

  reveal([key, index]: Path): void {
    if (key === 'sources') this.list.index = Number(index) || 0;
  }

  private createAdders(fields: Fields): HTMLElement[] {
    const { list, files } = this;
    const adder = (label: string, add: () => void): HTMLButtonElement =>
      Object.assign(button(`+ ${label}`, add), { ariaLabel: `Add ${label.toLowerCase()}` });
    const made = (label: string, create: () => RecipeSource): HTMLButtonElement =>
      adder(label, () => {
        files.forget();
        list.add(create());
      });
    const plain = [
      made('Noise', createNoise),
      made('Solids', () => createSolids(list.host.place())),
      made('Formula', createFormula),
    ];
    const ofFiles = [
      adder('Height map', () =>
        chooseFiles(PICTURES, (chosen) => files.choose('heightmap', chosen)),
      ),
      adder('Volume scan', () => chooseFiles('', (chosen) => files.choose('volume', chosen))),
    ];
    fields.watch(
      () => [list.isFull],
      () => [...plain, ...ofFiles].forEach((own) => (own.disabled = list.isFull)),
    );
    return [row(...plain), row(...ofFiles)];
  }

  /** The open file, if it has made the chosen source or has yet to make one. */
  private shownFile(): OpenFile | undefined {
    const { open, hasFailed } = this.files;
    const { chosen } = this.list;
    if (open?.grid === undefined) return hasFailed && open?.kind === 'volume' ? open : undefined;
    return chosen && gridOf(chosen) === open.grid ? open : undefined;
  }

  private valuesOfGrid(): [number, number] {
    const { chosen, host } = this.list;
    return host.recipe().grids?.[(chosen && gridOf(chosen)) ?? '']?.values ?? [0, 1];
  }

  private createEditor(fields: Fields): HTMLElement[] {
    const { list, files } = this;
    const open = this.shownFile();
    const reading = open ? editFileSettings(fields, files, open) : [];
    if (open && open.grid === undefined)
      return [...reading, row(button('Leave this file', () => files.forget()))];
    if (!list.chosen) return [hint('Lay other shapes over the land, or put one in its place.')];
    const options = (): Option[] =>
      list.all.map((source, i) => [String(i), `${i + 1}. ${titleOf(source)}`]);
    const choice = {
      get: () => String(list.index),
      set: (index: string) => (list.index = Number(index)),
    };
    const remove = Object.assign(
      button('Remove', () => list.remove()),
      { ariaLabel: 'Remove source' },
    );
    const isReplaced = (): boolean => list.index < findReplacement(list.host.recipe());
    return [
      element('div', { className: 'with-buttons' }, fields.menu('Source', options, choice), remove),
      fields.choice('How it combines', COMBINATIONS, {
        get: () => list.chosen?.combine ?? 'add',
        set: (combine) => list.update({ combine }),
        commit: () => list.host.commit(),
      }),
      fields.when(isReplaced, hint('A later source replaces the land, so this one does nothing.')),
      ...reading,
      ...this.editShape(fields, list.chosen),
    ];
  }

  private editShape(fields: Fields, { shape }: RecipeSource): HTMLElement[] {
    const { list } = this;
    if (isShape(shape, 'solids')) return editSolids(fields, list.bindShape(shape));
    if (isShape(shape, 'formula'))
      return editFormula(fields, list.bindShape(shape), () => list.host.recipe());
    if (isShape(shape, 'volume'))
      return editVolume(fields, list.bindShape(shape), this.valuesOfGrid());
    if (isShape(shape, 'heightmap'))
      return [...editHeightMap(fields, list.bindShape(shape)), this.editColours(fields)];
    if (readNoise(shape)) return editNoise(fields, list);
    if (typeof shape !== 'number')
      return [hint('Its shape is edited as a layer, or in the recipe’s file.')];
    return [
      numberRow(
        fields,
        'Height, m',
        { min: -4000, max: 4000 },
        {
          get: () => Number(list.chosen?.shape),
          set: (height) => list.update({ shape: height }),
          commit: () => list.host.commit(),
        },
      ),
    ];
  }

  private editColours(fields: Fields): HTMLElement {
    const { list, files } = this;
    const takeOff = (): void => {
      list.update({ colours: undefined });
      list.host.commit();
    };
    return row(
      button('Colour map…', () => chooseFiles(PICTURES, ([file]) => files.readColours(file))),
      fields.when(
        () => list.chosen?.colours !== undefined,
        button('Take its colours off', takeOff),
      ),
    );
  }
}

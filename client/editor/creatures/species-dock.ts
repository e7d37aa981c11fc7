// The controls for a species as a whole: which one, its nature, its file, and letting it loose.
import { createSpecies } from '../../../shared/creatures/sculpting/grow.ts';
import { TEMPERAMENTS, type Species } from '../../../shared/creatures/species.ts';
import { lookUp } from '../../../shared/library/names.ts';
import { capitalise } from '../../ui/character-options.ts';
import { button } from '../../ui/element.ts';
import { fieldOf, type Binding, type Fields, type Option } from '../../ui/fields.ts';
import { chooseFiles } from '../../ui/local-files.ts';
import * as documents from '../library/documents.ts';
import { createRemovers } from '../library/removers.ts';
import type { Workbench } from '../panel.ts';
import { hint, row, section, withTip } from '../parts.ts';
import { captionsOf } from './controls.ts';
import type { Sculptor } from './sculptor.ts';
import { nameControl } from '../../input/control-names.ts';

function release(bench: Workbench, isTestDrive: boolean): void {
  const { host, selection } = bench;
  const { speciesId, species } = selection;
  // The server must have heard of the species first.
  host.client.library.whenSaved(() =>
    host.client.send({ type: 'releaseSpecies', species: speciesId, isTestDrive }, (result) => {
      if (!result.ok) return host.notices.flash(result.reason);
      bench.close();
      host.notices.flash(
        isTestDrive
          ? `You are ${species.name}. ${nameControl('remove')} lets go, and ${nameControl('editor')} goes back.`
          : `${species.name} is loose in the world.`,
      );
    }),
  );
}

export function createSpeciesSections(sculptor: Sculptor, fields: Fields): HTMLElement[] {
  const { bench, draft } = sculptor;
  const { host, selection } = bench;
  const bind = <Key extends keyof Species>(key: Key): Binding<Species[Key]> =>
    draft.bind(
      `change ${key}`,
      (species) => species[key],
      (species, value) => ({ ...species, [key]: value }),
    );
  const all = (): Option[] =>
    Object.entries(selection.library.species).map(([id, { name }]) => [id, name]);
  const biomes = host.client.arrival?.probe.terrain.land.recipe.biomes ?? [];
  const habitats = biomes.map(({ name }) =>
    fields.slider(
      capitalise(name),
      { min: 0, max: 10, step: 0.5 },
      draft.bind(
        'change the habitat',
        ({ habitat }) => lookUp(habitat, name) ?? 0,
        (species, value) => ({ ...species, habitat: { ...species.habitat, [name]: value } }),
      ),
    ),
  );
  return [
    section(
      'Species',
      fields.menu('Species', all, fieldOf(selection, 'speciesId')),
      fields.textBox('Species name', documents.bindName(bench, 'species')),
      row(
        button('New species', () => {
          documents.addSpecies(bench, createSpecies());
          sculptor.tool = 'add';
        }),
        button('Duplicate', () =>
          documents.addSpecies(bench, { ...selection.species, habitat: {} }),
        ),
      ),
      row(
        withTip(
          button('Export', () => documents.exportSpecies(bench)),
          'As one file, for another world',
        ),
        button('Import…', () => chooseFiles('.json', (files) => host.openFiles(files))),
        ...createRemovers(bench, fields, 'species'),
      ),
    ),
    section(
      'Nature',
      fields.choice('Temperament', captionsOf(TEMPERAMENTS), bind('temperament')),
      fields.slider('Herd', { min: 1, max: 8, step: 1 }, bind('herd')),
      fields.slider('Wobble', { min: 0, max: 1, step: 0.05 }, bind('wobble')),
      fields.slider('Clarity', { min: 0, max: 1, step: 0.05 }, bind('translucency')),
    ),
    section(
      'In the wild',
      ...habitats,
      hint(
        'How common it is in each biome. At 0 everywhere, there are only those that you release.',
      ),
    ),
    section(
      'Let it loose',
      row(
        withTip(
          button('Test-drive', () => release(bench, true)),
          'Back to the game, as one of these',
        ),
        withTip(
          button('Release', () => release(bench, false), 'primary'),
          'Puts a herd in front of you, to stay',
        ),
      ),
      hint('Those that are already in the world change for everyone as you work.'),
    ),
  ];
}

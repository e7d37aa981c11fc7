// How the open file is read. Each change reads it again.
import { UP_AXES } from '../../../../shared/voxels/import/orientation.ts';
import type { Binding, Fields, Option } from '../../../ui/fields.ts';
import { SAMPLE_TYPES, parseTriple } from '../../../ui/objects/import-form.ts';
import type { GridFiles, OpenFile } from './grid-files.ts';

const ENCODINGS = { grey: 'Grey', 'terrain-rgb': 'Terrain-RGB', terrarium: 'Terrarium' };

type Settings = OpenFile['settings'];

export function editFileSettings(fields: Fields, files: GridFiles, open: OpenFile): HTMLElement[] {
  const bind = (key: keyof Settings, parse: (text: string) => unknown): Binding<string> => ({
    get: () => [open.settings[key] ?? []].flat().join(' × '),
    set: (text) => {
      open.settings = { ...open.settings, [key]: text === '' ? undefined : parse(text) };
      files.read();
    },
  });
  const menu = (
    label: string,
    key: keyof Settings,
    options: Option[],
    found = (): string => 'Automatic',
  ): HTMLElement => fields.menu(label, () => [['', found()], ...options], bind(key, String));
  const plainly = (values: readonly string[]): Option[] => values.map((value) => [value, value]);

  if (open.kind === 'heightmap') {
    const found = (): string =>
      open.detected ? `Detected: ${ENCODINGS[open.detected]}` : 'Automatic';
    return [menu('Encoding', 'encoding', Object.entries(ENCODINGS), found)];
  }
  const triple = (label: string, key: keyof Settings, example: string): HTMLElement => {
    const row = fields.textBox(label, bind(key, parseTriple));
    row.querySelector('input')?.setAttribute('placeholder', `Like ${example}`);
    return row;
  };
  const common = [
    menu('Up axis', 'up', plainly(UP_AXES)),
    triple('Spacing', 'spacing', '1 × 1 × 2.5'),
  ];
  if (/\.(nhdr|nrrd)$/i.test(open.file.name)) return common;
  return [
    triple('Dimensions', 'dimensions', '64 × 64 × 93'),
    menu('Type of sample', 'sampleType', plainly(SAMPLE_TYPES)),
    ...common,
  ];
}

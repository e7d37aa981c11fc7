import { describe, expect, it } from 'vitest';
import { defaultLand } from '../../../server/default-land.ts';
import { parseJson } from '../../../shared/documents.ts';
import { compileLand } from '../../../shared/terrain/field/compile.ts';
import { parseRecipe } from '../../../shared/terrain/recipe/recipe.ts';
import { PALETTE_SIZE, createPalette } from '../../../shared/terrain/recipe/palette.ts';

const { recipe } = defaultLand('');

function open(changes: object) {
  return () => compileLand({ seed: '', recipe: parseRecipe({ ...recipe, ...changes }) });
}

describe('a recipe', () => {
  const nested = Array.from({ length: 5000 }).reduce((of) => ({ op: 'abs', of }), 'y');
  it.each([
    [{ format: 'other' }, 'its "format" is not "overhang-recipe"'],
    [{ version: 2 }, 'from a newer version'],
    [{ seaLevel: 'high' }, 'seaLevel: '],
    [{ fields: {} }, 'there is no field named "density"'],
    [
      { fields: { density: 'constructor' } },
      'fields.density: there is no field named "constructor"',
    ],
    [{ fields: { density: 'a', a: 'density' } }, 'fields.a: the field "density" depends on itself'],
    [{ fields: { density: 3 } }, 'fields.density: must depend on "y"'],
    [{ fields: { density: null } }, 'fields.density: must be a number, the name of a field'],
    [{ fields: { density: { op: 'eval' } } }, 'fields.density.op: '],
    [
      { fields: { density: { op: 'add', of: ['y', { op: 'noise', wavelength: 100 }] } } },
      'fields.density.of.1.wavelength: must be a power of two',
    ],
    [
      { fields: { density: { op: 'noise3', wavelength: 4, octaves: 9 } } },
      'fields.density.octaves: the last octave',
    ],
    [
      { fields: { density: { op: 'noise3', wavelength: 4, octave: 1 } } },
      'fields.density: Unrecognized key: "octave"',
    ],
    [
      { fields: { density: { op: 'noise3', wavelength: 8, warp: ['y', 0] } } },
      'fields.density.warp.0: must be flat',
    ],
    [
      {
        fields: {
          density: {
            op: 'curve',
            of: 'y',
            points: [
              [1, 0],
              [0, 1],
            ],
          },
        },
      },
      'fields.density.points: inputs must rise',
    ],
    [
      { fields: { density: { op: 'biomes', of: { moon: 1 }, otherwise: 'y' } } },
      'no biome named "moon"',
    ],
    [{ fields: { density: { op: 'add', of: Array(1600).fill('y') } } }, 'too costly'],
    [{ fields: { density: nested } }, 'nested more than'],
    [{ rules: [{ material: 'cheese' }] }, 'rules.0.material: there is no material named "cheese"'],
  ])('names what is wrong with it (%#)', (changes, message) => {
    expect(open(changes)).toThrow(message);
  });

  it('gives a material another roughness in a biome that says so', () => {
    const biomes = [
      { name: 'cold', climate: [-1, 0] },
      { name: 'hot', climate: [1, 0], roughness: { rock: 0.2 } },
    ];
    const row = createPalette(parseRecipe({ ...recipe, biomes })).subarray(
      PALETTE_SIZE * PALETTE_SIZE * 4,
    );
    expect([row[3], row[PALETTE_SIZE * 4 - 1]]).toEqual([255, 51]);
    expect(open({ biomes: [{ ...biomes[0], grassMetres: { moss: 1 } }] })).toThrow(
      'biomes.0.grassMetres: there is no material named "moss"',
    );
  });

  it('compiles to the same steps whatever the order of its keys', () => {
    const reverseKeys = (_key: string, value: unknown) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
    expect(open(JSON.parse(JSON.stringify(recipe, reverseKeys)) as object)()).toEqual(open({})());
  });

  const text = JSON.stringify({ ...recipe, name: 'Ísland 🌋' }, null, '\t');
  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['unmarked UTF-16', Buffer.from(text, 'utf16le')],
  ])('opens when saved with %s', (_form, bytes) => {
    expect(parseRecipe(parseJson(bytes))).toEqual({ ...recipe, name: 'Ísland 🌋' });
  });

  it.each([
    [Buffer.from(''), 'it is empty'],
    [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0]), 'it is not a JSON document'],
    [Buffer.from(text.slice(0, 200)), 'not valid JSON'],
    [Buffer.from('{"name": "Ísland"}', 'latin1'), 'save it as UTF-8'],
  ])('is refused with the cause when it cannot be read (%#)', (bytes, message) => {
    expect(() => parseJson(bytes)).toThrow(message);
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { BUILT_IN_OBJECTS } from '../../../assets/built-in-objects.ts';
import { hashBytes, hashText } from '../../../shared/maths/hash.ts';
import { MAX_CANVAS_VOXELS } from '../../../shared/voxels/generators/drawing/canvas.ts';
import {
  generateObject,
  type GeneratedObject,
} from '../../../shared/voxels/generators/generate-object.ts';
import {
  generatorSchema,
  parseGenerator,
  type Generator,
} from '../../../shared/voxels/generators/generator.ts';
import { labelPieces } from '../../../shared/voxels/pieces.ts';
import { fillHollows, keepStanding } from '../../../shared/voxels/generators/tidy.ts';
import { decodeObject, encodeObject } from '../../../shared/voxels/object-file.ts';
import {
  bottomOf,
  colourOf,
  countVoxels,
  createSolid,
  topOf,
  voxelAt,
} from '../../../shared/voxels/solid.ts';
import { surfaceOf } from '../../../shared/voxels/surface.ts';

const HEADER = { format: 'overhang-generator', version: 1, name: 'Test' };
const IDS = Object.keys(BUILT_IN_OBJECTS);
const grown = new Map<string, GeneratedObject[]>();

function variantsOf(id: string) {
  const generator = BUILT_IN_OBJECTS[id];
  const variants =
    grown.get(id) ??
    Array.from({ length: generator.variants }, (_, at) => generateObject(generator, at));
  grown.set(id, variants);
  return variants;
}

function digestOf({ frames: [{ size, starts, runs }], palette, voxelMetres }: GeneratedObject) {
  const header = hashText(JSON.stringify([size, palette, voxelMetres]));
  const hash = hashBytes(
    new Uint8Array(runs.buffer),
    hashBytes(new Uint8Array(starts.buffer), header),
  );
  return (hash >>> 0).toString(16);
}

/** By its place in metres from where the axis meets the ground. */
function swatchAt(object: GeneratedObject, x: number, y: number, z: number) {
  const [solid] = object.frames;
  const colour = voxelAt(
    solid,
    Math.floor(x / object.voxelMetres + solid.size[0] / 2),
    Math.floor((y + object.footingMetres) / object.voxelMetres),
    Math.floor(z / object.voxelMetres + solid.size[2] / 2),
  );
  return colour === 0 ? undefined : object.palette[colour - 1];
}

function expectSound(object: GeneratedObject, { kind }: Generator) {
  const [solid] = object.frames;
  const labels = labelPieces(solid);
  const pieces = new Set(labels);
  expect(new Set(labels.filter((_, at) => bottomOf(solid.runs[at]) === 0))).toEqual(pieces);
  if (kind !== 'ruin') expect(pieces.size).toBe(1);
  expect(Math.max(...solid.size)).toBeLessThanOrEqual(MAX_CANVAS_VOXELS);
  expect(solid.size[1] * object.voxelMetres).toBeGreaterThan(object.footingMetres);
  expect(swatchAt(object, 0, 0.01 - object.footingMetres, 0)).toBeDefined();
  expect(solid.runs.every((run) => colourOf(run) <= object.palette.length)).toBe(true);
}

describe('the built-in generators', () => {
  it.each(IDS)('grow every %s whole, footed and unlike the others', (id) => {
    const variants = variantsOf(id);
    for (const object of variants) {
      expectSound(object, BUILT_IN_OBJECTS[id]);
      expect(countVoxels(object.frames[0])).toBeGreaterThan(5000);
      expect(object.footingMetres).toBeCloseTo(BUILT_IN_OBJECTS[id].footingMetres, 1);
      expect(object.baseMetres).toBeGreaterThan(0.5);
    }
    expect(new Set(variants.map(digestOf)).size).toBe(4);
  });

  // Stored worlds depend on these. To change a shape, give the document's format a new version.
  it('keep their shapes and colours', () => {
    expect(Object.fromEntries(IDS.map((id) => [id, digestOf(variantsOf(id)[0])])))
      .toMatchInlineSnapshot(`
        {
          "acacia": "1ad66b9",
          "amethyst": "acb93239",
          "aquamarine": "f96a0a7d",
          "arch": "15acbe3",
          "barrel-cactus": "8fc5e872",
          "basalt": "11cb0ab3",
          "birch": "1bedd69a",
          "blossom": "7670e86b",
          "boulder": "2869f915",
          "bush": "9c6f6073",
          "charred": "f5381c5c",
          "elder": "3cce9a2",
          "ember": "4bfc32b2",
          "fern": "32337b2a",
          "fir": "54610469",
          "ginkgo": "501c3ea6",
          "glowcap": "bfbbd816",
          "heather": "ae1bb684",
          "ice": "b0132ef5",
          "inkcap": "6089d741",
          "kapok": "46ad9850",
          "lamp": "4cfe7a1d",
          "lantern": "414491a",
          "maple": "a6c774d3",
          "oak": "c9529044",
          "palm": "61a1130a",
          "pillars": "d2ed8d1c",
          "pine": "6a162930",
          "saguaro": "a44b7a9c",
          "snag": "f374b990",
          "stack": "e0f27604",
          "sunstone": "2056ecde",
          "toadstool": "8cce78e9",
          "tower": "59663e8f",
          "wall": "20959a4b",
        }
      `);
  });

  it('grow the same under another name, whatever was grown before', () => {
    const renamed = generateObject({ ...BUILT_IN_OBJECTS.bush, name: 'Shrub' }, 2);
    expect(digestOf(renamed)).toBe(digestOf(variantsOf('bush')[2]));
  });

  it('make objects that can be saved', () => {
    const [crystal] = variantsOf('amethyst');
    expect(crystal).toMatchObject(decodeObject(encodeObject(crystal)));
  });

  it('have heartwood and fresh stone inside', () => {
    expect(swatchAt(variantsOf('oak')[0], 0, 0.5, 0)?.colour).toBe(0xe0b57c);
    expect(swatchAt(variantsOf('boulder')[0], 0, 0.5, 0)?.colour).toBe(0xddcdb8);
  });

  it('make crystals of glass, around a glow', () => {
    const [{ frames, palette }] = variantsOf('aquamarine');
    const finishesOf = ({ runs }: (typeof frames)[0]) =>
      new Set(Array.from(runs, (run) => palette[colourOf(run) - 1].finish));
    expect(finishesOf(surfaceOf(frames[0]))).toEqual(new Set(['matte', 'glass']));
    expect(finishesOf(frames[0])).toContain('glow');
  });

  it.each(['oak', 'pine', 'birch', 'maple', 'blossom'])(
    'keep the columns of the %s cheap to ray-cast',
    (id) => {
      const { starts, runs } = surfaceOf(variantsOf(id)[0].frames[0]);
      let [columns, stretches] = [0, 0];
      for (let column = 0; column < starts.length - 1; column++) {
        if (starts[column] < starts[column + 1]) columns++;
        for (let at = starts[column]; at < starts[column + 1]; at++)
          if (at === starts[column] || bottomOf(runs[at]) > topOf(runs[at - 1])) stretches++;
      }
      expect(stretches / columns).toBeLessThan(4);
    },
  );

  it.each(['arch', 'wall', 'tower', 'pillars'])('leave a player a way into every %s', (id) => {
    const steps = (from: number, to: number) =>
      Array.from({ length: Math.round((to - from) / 0.1) + 1 }, (_, at) => from + at * 0.1);
    for (const object of variantsOf(id)) {
      const isClear = (x: number) =>
        steps(x - 0.4, x + 0.4).every((across) =>
          steps(0.3, 2.1).every((y) => steps(-1, 7).every((z) => !swatchAt(object, across, y, z))),
        );
      expect(steps(-2.5, 2.5).some(isClear)).toBe(true);
    }
  });
});

describe('a generator document', () => {
  /** Every number at one of its bounds, and any of each choice. */
  function extremesOf(schema: z.ZodObject) {
    const fields = Object.entries(z.toJSONSchema(schema, { io: 'input' }).properties ?? {});
    return fc.record(
      Object.fromEntries(
        fields.flatMap(([name, field]): [string, fc.Arbitrary<unknown>][] => {
          if (typeof field !== 'object') return [];
          const values = field.enum ?? [field.const ?? field.minimum, field.const ?? field.maximum];
          return values[0] === undefined ? [] : [[name, fc.constantFrom(...values)]];
        }),
      ),
    );
  }

  it.each(generatorSchema.options.map((schema) => [schema.shape.kind.value, schema] as const))(
    'grows a sound %s from its defaults, and from parameters at their bounds',
    (kind, schema) => {
      for (const parameters of [{}, ...fc.sample(extremesOf(schema), { numRuns: 6, seed: 1 })]) {
        const generator = parseGenerator({ ...HEADER, kind, ...parameters });
        expectSound(generateObject(generator, 0), generator);
      }
    },
  );

  it('keeps thin pillars standing when voxels are coarse', () => {
    const thin = { kind: 'ruin', shape: 'pillars', thicknessMetres: 0.6, voxelMetres: 0.25 };
    const { frames, voxelMetres } = generateObject(parseGenerator({ ...HEADER, ...thin }), 0);
    expect(frames[0].size[1] * voxelMetres).toBeGreaterThan(6);
  });

  it.each(['boulder', 'stack'])('widens a %s that is too thin to stand', (shape) => {
    const needle = { kind: 'rock', shape, heightMetres: 16, widthMetres: 0.5, stones: 1 };
    const generator = parseGenerator({ ...HEADER, ...needle, footingMetres: 2 });
    expectSound(generateObject(generator, 0), generator);
  });

  it.each([
    [{ kind: 'tree', heightMetres: 500 }, /^heightMetres: /],
    [{ kind: 'tree', leafColour: 'green' }, /^leafColour: must be a colour/],
    [{ kind: 'rock', stones: 2.5 }, /^stones: /],
    [{ kind: 'rock', boughs: 4 }, /"boughs"/],
    [{ kind: 'ruin', shape: 'castle' }, /^shape: /],
    [{ kind: 'cloud' }, /^kind: /],
    [{ kind: 'tree', version: 2 }, /newer version/],
    [{ kind: 'tree', format: 'overhang-style' }, /"format"/],
  ])('is refused with the cause when it has %j', (fields, message) => {
    expect(() => parseGenerator({ ...HEADER, ...fields })).toThrow(message);
  });
});

describe('tidying a solid', () => {
  it('counts voxels that meet only at an edge as separate pieces, whatever their colours', () => {
    const stairs = createSolid([3, 3, 1], (x, y) => (x === y ? 1 : 0));
    const patchwork = createSolid([3, 3, 3], (x, y, z) => 1 + ((x + y + z) % 2));
    expect(new Set(labelPieces(stairs)).size).toBe(3);
    expect(new Set(labelPieces(patchwork)).size).toBe(1);
  });

  it('drops what floats, and crops round the axis', () => {
    const posts = createSolid([9, 6, 1], (x, y) =>
      Number((x === 4 && y < 3) || (x === 6 && y < 2) || y === 5),
    );
    expect(keepStanding(posts, false).size).toEqual([5, 3, 1]);
    expect(keepStanding(posts, true).size).toEqual([1, 3, 1]);
  });

  it('fills a sealed hollow, but not a cave', () => {
    const drilledTo = (end: number) =>
      createSolid([5, 3, 3], (x, y, z) =>
        Number(!(y === 1 && z === 1 && x > 0 && x < end) && x < 4),
      );
    expect(countVoxels(fillHollows(drilledTo(3)))).toBe(36);
    expect(countVoxels(fillHollows(drilledTo(4)))).toBe(33);
  });
});

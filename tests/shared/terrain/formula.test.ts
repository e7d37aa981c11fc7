import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Mode } from '../../../shared/characters/character.ts';
import { createVector } from '../../../shared/maths/vector.ts';
import { compileLand } from '../../../shared/terrain/field/compile.ts';
import { Field } from '../../../shared/terrain/field/field.ts';
import { FormulaError } from '../../../shared/terrain/formula/formula-error.ts';
import { FUNCTIONS } from '../../../shared/terrain/formula/functions.ts';
import { parseFormula } from '../../../shared/terrain/formula/parse-formula.ts';
import type { Syntax } from '../../../shared/terrain/formula/syntax.ts';
import { BLOCK_GRID } from '../../../shared/terrain/lattice.ts';
import { checkBounds } from '../../support/bounds.ts';
import { FAR, createRandom, landWith, probeOf } from '../../support/land.ts';
import { formula, landOf } from '../../support/sources.ts';
import { Walker } from '../../support/walker.ts';

const parse = (text: string) =>
  parseFormula(text, (name) => ['ground', 'floor', 'höhe'].includes(name));
const modulo = (a: number, b: number) => ((a % b) + b) % b;

function spell(node: Syntax): string {
  if (node.kind !== 'call') return node.kind === 'number' ? String(node.value) : node.name;
  return `${node.name}(${node.operands.map(spell).join(' ')})`;
}

function mistakeIn(text: string) {
  try {
    parse(text);
    return undefined;
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
}

const leaf = fc.constantFrom('x', 'y', 'z', 'y', '0', '1', '2', '7', '0.3', '100');
const SIGNS = ['+', '-', '*', '/', '^', 'mod', 'xor', '&', '|', '>>', '<', '>=', '=='];
const valueOf = (leaves: fc.Arbitrary<string>) =>
  fc.letrec<{ value: string }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3, depthSize: 'xlarge' },
      leaves,
      fc
        .tuple(tie('value'), fc.constantFrom(...SIGNS), tie('value'))
        .map((parts) => `(${parts.join(' ')})`),
      fc
        .constantFrom(...FUNCTIONS)
        .chain(([name, { counts }]) =>
          fc
            .array(tie('value'), { minLength: counts[0], maxLength: Math.min(counts[1], 3) })
            .map((values) => `${name}(${values.join(', ')})`),
        ),
    ),
  })).value;

describe('the parser', () => {
  it.each([
    ['(x xor y xor z) mod 1000 < 357', '<(mod(xor(xor(x y) z) 1000) 357)'],
    ['sin x + sin y + sin z < 2', '<(+(+(sin(x) sin(y)) sin(z)) 2)'],
    ['-x^2 - 2^-y^3', '-(negate(^(x 2)) ^(2 negate(^(y 3))))'],
    ['sin 2x / 3', '/(sin(*(2 x)) 3)'],
    ['ho\u0308he + 1', '+(höhe 1)'],
    ['x & 3 == 1', '==(&(x 3) 1)'],
    ['not 0 < y <= 9 or x > 1 && z <> 2', 'or(not(and(<(0 y) <=(y 9))) and(>(x 1) !=(z 2)))'],
    ['X² − 1e2 × Z\u00a0≤\n.5 MOD höhe', '<=(-(^(x 2) *(100 z)) mod(0.5 höhe))'],
    ['floor(floor) + mod(x, 2)', '+(floor(floor) mod(x 2))'],
  ])('reads %s', (text, tree) => expect(spell(parse(text))).toBe(tree));

  it.each([
    ['  ', 0, '', 'empty'],
    ['y < sinn(x)', 4, 'sinn', 'no function named "sinn"'],
    ['y < hieght', 4, 'hieght', 'no field or function'],
    ['x + * y', 4, '*', 'a value is missing'],
    ['y < ', 3, '', 'missing at the end'],
    ['2 * (x + (y)', 4, '(', 'never closed'],
    ['x + y) < 3', 5, ')', 'never opened'],
    ['x y', 2, 'y', 'an operator is missing'],
    ['y < 1,5', 5, ',', 'a comma'],
    ['1 + min(x)', 4, 'min', 'takes 2 or more values, not 1'],
    ['y < 1 and (x + 1)', 10, '(x + 1)', 'needs a comparison'],
    ['y < 🌋', 4, '🌋', 'no meaning'],
    ['y < 1e999', 4, '1e999', 'too large'],
    ['constructor("x")', 12, '"', 'no meaning'],
    ['toString(x)', 0, 'toString', 'no function'],
    ['('.repeat(1000), 48, '(', 'nested'],
    ['x+'.repeat(1000) + 'y', 2000, 'y', 'limit'],
  ])('points at the mistake in %.30s', (text, position, marked, reason) => {
    const mistake = mistakeIn(text);
    expect(mistake).toMatchObject({ position, length: marked.length });
    expect(text.slice(position, position + marked.length)).toBe(marked);
    expect(mistake?.reason).toContain(reason);
  });

  it('points at a stray character wherever it is put', () => {
    fc.assert(
      fc.property(valueOf(leaf), fc.nat(), (text, place) => {
        const words = text.split(' ');
        const before = words.splice(0, place % (words.length + 1)).join(' ');
        expect(mistakeIn(text)).toBeUndefined();
        expect(mistakeIn(`${before} $ ${words.join(' ')}`)).toMatchObject({
          position: before.length + 1,
          length: 1,
        });
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  it('either reads any text, or says where in it the mistake is', () => {
    const word = fc.oneof(
      leaf,
      fc.constantFrom(...SIGNS, '(', ')', ',', 'and', 'not', 'sin', 'if', '²'),
    );
    const texts = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.array(word).map((words) => words.join(' ')),
    );
    fc.assert(
      fc.property(texts, (text) => {
        const { position, length } = mistakeIn(text) ?? parse(text);
        expect(position).toBeGreaterThanOrEqual(0);
        expect(position + length).toBeLessThanOrEqual(text.length);
      }),
      { seed: 3, numRuns: 3000 },
    );
  });

  it('is heard through a recipe, with the path of the formula at fault', () => {
    const land = landWith({ hills: formula('9 * sin(x'), density: formula('y < hills') });
    expect(() => compileLand(land)).toThrow(
      'fields.hills.text: at character 8, this bracket is never closed',
    );
    expect(() => compileLand(landWith({ density: formula('y < density') }))).toThrow(
      'depends on itself',
    );
    const waves = Array.from({ length: 150 }, (_, i) => `sin ${i + 2}x`).join('+');
    expect(() => compileLand(landOf(formula(waves)))).toThrow('too costly');
  });
});

describe('a formula', () => {
  it.each(
    Object.entries<(x: number, z: number) => number>({
      'cos x + tan(z / 9) + atan x + tanh z': (x, z) =>
        Math.cos(x) + Math.tan(z / 9) + Math.atan(x) + Math.tanh(z),
      'asin(x / 9) - acos(z / 9) + atan2(x, z)': (x, z) =>
        Math.asin(x / 9) - Math.acos(z / 9) + Math.atan2(x, z),
      'x^3 + 2^z + ln(e + abs x) + hypot(x, z)': (x, z) =>
        x ** 3 + 2 ** z + Math.log(Math.E + Math.abs(x)) + Math.hypot(x, z),
      'ceil x + round z + fract x + sign z + x % 3': (x, z) =>
        Math.ceil(x) + Math.round(z) + modulo(x, 1) + Math.sign(z) + modulo(x, 3),
      'if(x > z, clamp(x, 0, 2), mix(1, 5, z)) + step(1, x)': (x, z) =>
        (x > z ? Math.min(Math.max(x, 0), 2) : 1 + 4 * z) + Number(x >= 1),
      '(x | z) + (x << 2) + (z >> 1)': (x, z) =>
        (Math.floor(x) | Math.floor(z)) + (Math.floor(x) << 2) + (Math.floor(z) >> 1),
      'sqrt(-1 - x * x) + 0 / 0 + smoothstep(9, 11, 10)': () => 0.5,
    }),
  )('works out %s', (text, truth) => {
    const field = new Field(landOf(formula(text)));
    for (let x = -4; x < 4; x += 1.5)
      for (let z = -3.5; z < 4; z += 2.5) expect(field.groundAt(x, z)).toBeCloseTo(truth(x, z), 4);
  });

  it.each(
    Object.entries<(x: number, y: number, z: number) => boolean>({
      '(x xor y xor z) mod 1000 < 357': (x, y, z) => modulo(x ^ y ^ z, 1000) < 357,
      '(x + y + z + 0.25) mod 1000 < 500': (x, y, z) => modulo(x + y + z, 1000) < 500,
      'sin x + sin y + sin z < 2': (x, y, z) => Math.sin(x) + Math.sin(y) + Math.sin(z) < 2,
      'x mod 4 == 1 or not (y + 0.5) mod 7 > 3': (x, y) => modulo(x, 4) === 1 || modulo(y, 7) < 3,
      '(sin x < 0.1) xor (floor(z / 3) mod 2 < 1)': (x, _, z) =>
        Math.sin(x) < 0.1 !== modulo(Math.floor(z / 3), 2) < 1,
    }),
  )('is rock just where %s, near and 100,000 km out', (text, isRock) => {
    const probe = probeOf(landOf(formula(text, 2)));
    const random = createRandom(1);
    for (let i = 0; i < 400; i++) {
      const [x, y, z] = [i % 2 ? FAR / 2 : 0, 0, 0].map(
        (middle) => middle + Math.round((random() - 0.5) * 3000),
      );
      expect(probe.densityAt(2 * x, 2 * y, 2 * z) < 0, `${x},${y},${z}`).toBe(isRock(x, y, z));
    }
  });

  it('gives distances in metres, on both faces of a band and however it is written', () => {
    const slabs = probeOf(landOf(formula('(x + y + z) mod 1000 < 500', 0.1)));
    expect([-1, 1, 49, 51].map((y) => slabs.densityAt(0, y, 0) * Math.sqrt(3))).toEqual(
      [1, -1, -1, 1].map((metres): unknown => expect.closeTo(metres, 3)),
    );
    for (const text of ['x*x + y*y + z*z < 400', 'length(x, y, z) / 1000 < 0.02'])
      expect(probeOf(landOf(formula(text))).densityAt(0, 20.5, 0)).toBeCloseTo(0.5, 1);
  });

  it('of whole numbers has level floors, and steps that can be walked up', () => {
    const probe = probeOf(landOf(formula('floor y < max(0, floor(x / 6))', 0.5)));
    const { path, character } = new Walker(probe, createVector(-9, 0, 0))
      .run(10, { forward: 0 })
      .run(220);
    expect(
      path
        .slice(10, 50)
        .every(({ y, mode }) => Math.abs(y + 0.25) < 0.02 && mode === Mode.grounded),
    ).toBe(true);
    expect(character.y).toBeGreaterThan(3);
  });

  it('is bounded, whatever it is', () => {
    const value = valueOf(
      fc.oneof(
        { arbitrary: leaf, weight: 6 },
        { arbitrary: fc.constantFrom('hills', 'lumps'), weight: 1 },
      ),
    );
    const text = fc
      .tuple(value, fc.constantFrom('+ y -', '<', '>= y +', '< y and y <'), value)
      .map((parts) => parts.join(' '));
    const index = fc.oneof(fc.integer({ min: -2, max: 1 }), fc.integer({ min: -300, max: 300 }));
    const address = fc.record({ level: fc.nat(3), x: index, y: index, z: index });
    let skipped = 0;
    fc.assert(
      fc.property(text, fc.constantFrom(0.3, 1, 40), address, (typed, scale, block) => {
        const field = new Field(
          landWith({
            hills: { op: 'noise', wavelength: 16 },
            lumps: { op: 'noise3', wavelength: 16 },
            density: { op: 'add', of: [formula(typed, scale), { op: 'multiply', of: ['y', 0] }] },
          }),
        );
        skipped += Number(
          checkBounds(
            field,
            [0, 1].map(() => field.createSampler(BLOCK_GRID)),
            block,
          ),
        );
      }),
      { seed: 4, numRuns: 150 },
    );
    expect(skipped).toBeGreaterThan(50);
  });
});

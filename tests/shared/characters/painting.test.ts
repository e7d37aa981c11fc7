import { encode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { createTube } from '../../../shared/characters/model/tube.ts';
import type { Body } from '../../../shared/characters/posing/body.ts';
import { fitRig } from '../../../shared/characters/posing/fit-rig.ts';
import { deformMesh } from '../../../shared/characters/skinning/deform.ts';
import { weightOf } from '../../../shared/characters/skinning/weight-dabs.ts';
import { TEXELS, createNeutralStyle, parseStyle } from '../../../shared/characters/styles/style.ts';
import { dabTexture } from '../../../shared/characters/styles/texture-brush.ts';
import { decodeTexture, encodeTexture } from '../../../shared/characters/styles/texture-png.ts';
import { createRig } from '../../../shared/library/character-document.ts';
import { bodyOf } from '../../support/bodies.ts';
import { flex, greatestGap, pointsOf } from '../../support/tube.ts';

describe('weight paint', () => {
  const tube = createTube({ bones: 3 });
  const dab = { order: 1, joint: 'bone1', offset: [0.2, -0.5, 0], radius: 0.25, amount: 1 };
  /** In an order that does not depend on how the body's vertices are sorted. */
  const bend = (body: Body) => {
    const bent = pointsOf(
      deformMesh({ ...body, bones: flex(body.model, { bend: 90 }), skinning: 'spline' }).positions,
    );
    return Float32Array.from(
      [...body.model.levels[0].indices].flatMap((vertex) => [...bent[vertex]]),
    );
  };
  const vertexAt = ({ skin }: Body, y: number) =>
    pointsOf(skin.positions).findIndex(([x, height]) => x > 0.199 && height === y);

  it('gives skin to a joint or takes it away, and keeps each vertex’s weights summing to 1', () => {
    const dabs = {
      dab,
      rub: { ...dab, offset: [0.2, 0.5, 0], amount: -0.5 },
      lost: { ...dab, joint: 'gone' },
    };
    const body = bodyOf(tube, { ...createRig(), dabs });
    expect([0.5, 1.5, 0].map((y) => weightOf(body.skin, vertexAt(body, y), 1))).toEqual([
      1, 0.5, 0,
    ]);
    for (let vertex = 0; vertex < body.levelVertices[0]; vertex++)
      expect(
        [0, 1, 2].reduce((sum, joint) => sum + weightOf(body.skin, vertex, joint), 0),
      ).toBeCloseTo(1, 5);
  });

  it('gives the same skin dab by dab as all at once, and leaves no trace when taken back', () => {
    const body = bodyOf(tube);
    const plain = bend(body);
    const second = { ...dab, order: 2, joint: 'bone2', offset: [0.2, -1.4, 0], amount: 0.4 };
    const rig = { ...createRig(), stiffness: { bone1: 2.5 }, dabs: { dab, second } };
    fitRig(body, { ...createRig(), dabs: { second } });
    fitRig(body, rig);
    expect(greatestGap(bend(body), plain)).toBeGreaterThan(0.3);
    expect(greatestGap(bend(body), bend(bodyOf(tube, rig)))).toBe(0);
    fitRig(body, createRig());
    expect(greatestGap(bend(body), plain)).toBe(0);
  });
});

describe('a style’s textures', () => {
  const style = createNeutralStyle('plain');
  const dab = { mode: 'raise', strength: 1, centre: [0, 0], radii: [0.1, 0.1] } as const;

  it('take paint across the seam of a twist, and not across the edge of a bend', () => {
    expect(dabTexture(style, 'radial', dab)).toMatchObject({
      0: 158,
      [TEXELS - 64]: expect.any(Number) as number,
    });
    expect(Math.max(...Object.keys(dabTexture(style, 'frontal', dab)).map(Number))).toBeLessThan(
      4 * 64,
    );
  });

  it('can be erased all the way, however gently', () => {
    const nearly = {
      ...style,
      textures: { ...style.textures, frontal: style.textures.frontal.with(0, 129).with(1, 127) },
    };
    expect(dabTexture(nearly, 'frontal', { ...dab, mode: 'erase', strength: 0.05 })).toEqual({
      0: 128,
      1: 128,
    });
  });

  it('come back from a PNG exactly', () => {
    const texels = Array.from({ length: TEXELS }, (_, i) => (i * 7) % 256);
    expect(decodeTexture(encodeTexture(texels))).toEqual(texels);
  });

  it.each([
    ['16-bit grey', { channels: 1, depth: 16, data: Uint16Array.of(0, 0xffff) }, [0, 255]],
    ['colour', { channels: 3, data: Uint8Array.of(30, 60, 90, 255, 255, 255) }, [60, 255]],
    [
      'colour with alpha',
      { channels: 4, data: Uint8Array.of(0, 0, 0, 0, 200, 200, 200, 255) },
      [128, 200],
    ],
    ['one bit', { channels: 1, depth: 1, data: Uint8Array.of(0b01000000) }, [0, 255]],
    [
      'a palette',
      {
        channels: 1,
        data: Uint8Array.of(1, 0),
        palette: [
          [9, 9, 9],
          [99, 99, 99],
        ],
      },
      [99, 9],
    ],
  ])('load from a PNG of any size in %s', (_, picture, [left, right]) => {
    const texels = decodeTexture(
      encode({ width: 2, height: 1, ...picture } as Parameters<typeof encode>[0]),
    );
    expect([texels[0], texels[TEXELS - 1]]).toEqual([left, right]);
  });

  it('refuse a picture that is no PNG, is cut off or is huge', () => {
    const png = encodeTexture(style.textures.frontal);
    const huge = png.slice();
    new DataView(huge.buffer).setUint32(16, 60_000);
    expect(() => decodeTexture(Uint8Array.of(0xff, 0xd8, 0xff))).toThrow('not a PNG');
    expect(() => decodeTexture(png.subarray(0, 50))).toThrow('cut off');
    expect(() => decodeTexture(huge)).toThrow('more than 2048 pixels');
  });

  it('are checked with the rest of a document, which names the wrong field', () => {
    expect(() => parseStyle({ ...style, textures: { lateral: [1, 2] } })).toThrow(
      'textures.lateral: must be 32 rows',
    );
    expect(() => parseStyle({ ...style, curves: { radial: { a: [0.5, 9] } } })).toThrow(
      'curves.radial.a.1',
    );
    expect(() => parseStyle({ ...style, version: 2 })).toThrow('newer version');
  });
});

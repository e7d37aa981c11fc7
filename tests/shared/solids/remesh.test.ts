import { vec3 } from 'wgpu-matrix';
import { describe, expect, it } from 'vitest';
import { createPiece } from '../../../shared/solids/clay/clay.ts';
import { formOf } from '../../../shared/solids/clay/form-of.ts';
import { rebuildSkin } from '../../../shared/solids/clay/prepare-mesh.ts';
import { countSheets } from '../../../shared/solids/clay/sculpt-builder.ts';
import { pickAt, pull, sculptOf } from '../../support/clay.ts';
import { spreadDirections } from '../../support/mesh.ts';

describe('a rebuilt skin', () => {
  it('takes one sheet, and is where the old one was shown', async () => {
    const dented = pull(createPiece('box'), { from: [0, 3, 0], by: [0, -0.6, 0], rule: 'add' });
    const horned = pull(dented, { from: [3, 0, 0], by: [0.3, 0.1, 0] });
    const piece = pull(horned, { from: [0, 0, 3], by: [0, 0, -2] });
    const rebuilt = { ...piece, start: await rebuildSkin(formOf(piece)), pulls: [] };
    expect(countSheets([piece])).toBeGreaterThan(1);
    expect(countSheets([rebuilt])).toBe(1);
    expect(pickAt([rebuilt], [0, 0, 3])).toBeUndefined();
    expect(pickAt([rebuilt], [2, 2, 2])?.point[0]).toBeCloseTo(0.5, 2);
    for (const { x, y, z } of spreadDirections(16)) {
      const aim = [3 * x, 3 * y, 3 * z];
      const [old, fresh] = [piece, rebuilt].map((one) => pickAt([one], aim, [0.35, -0.35, 0]));
      const gap = old && fresh && vec3.dot(vec3.subtract(old.point, fresh.point), old.normal);
      expect(Math.abs(gap ?? Infinity)).toBeLessThan(0.005);
    }
  });

  it('is refused if nothing is shown', async () => {
    const gone = pull(createPiece('ball'), { from: [0, 0, 3], by: [0, 0, 0], rule: 'intersect' });
    await expect(rebuildSkin(formOf(gone))).rejects.toThrow(/nothing of it is left/);
  });
});

it('shades a box flat up to its edges, after a small pull beside one has refined it', () => {
  const stroke = { from: [0.45, 0, 3], towards: [0.45, 0, 0], by: [0, 0, 0], radiusMetres: 0.1 };
  const { vertices, triangles } = sculptOf(pull(createPiece('box'), stroke)).parts[0].mesh;
  expect(triangles.length).toBeGreaterThan(
    sculptOf(createPiece('box')).parts[0].mesh.triangles.length,
  );
  for (let at = 3; at < vertices.length; at += 6)
    expect(Math.max(...vertices.subarray(at, at + 3).map(Math.abs))).toBeCloseTo(1, 5);
});

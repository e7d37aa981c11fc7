import { beforeAll, describe, expect, it } from 'vitest';
import { readBuiltInBake } from '../../assets/built-in-bakes.ts';
import { openGpu } from '../../cli/gpu.ts';
import { MeshBuffers } from '../../client/render/bake/mesh-buffers.ts';
import { Player, createPlayShader } from '../../client/render/bake/player.ts';
import { createMaterialLayout } from '../../client/render/characters/body-materials.ts';
import { readFloats, validated } from '../../client/render/read-back.ts';
import { decodeBake } from '../../shared/bake/bake-file.ts';
import { shapeVertices } from '../../shared/bake/bake.ts';
import { poseAt } from '../../shared/bake/play.ts';
import { bakeSheets, folding, largestGap, sampleSheets, waving } from '../support/vertex-clips.ts';

let device: GPUDevice;
beforeAll(async () => void (device = await openGpu()));

const SHEETS = sampleSheets([waving, folding(0.5, 2)], 5, 4, 20);

describe('the compute pass', () => {
  it.each([
    ['affine bones', () => bakeSheets(SHEETS, 4)],
    ['dual quaternions', () => bakeSheets(SHEETS, 4, 'dual')],
    ['the banner', async () => decodeBake((await readBuiltInBake('banner')) ?? new Uint8Array())],
  ])('plays, seeks and loops %s as the CPU does', async (_, make) => {
    const bake = await make();
    const { fans } = new MeshBuffers(device, createMaterialLayout(device), {
      bake,
      images: [undefined],
    });
    const player = new Player(device, createPlayShader(device), fans);
    const play = (frame: number) =>
      validated(device, async () => {
        const encoder = device.createCommandEncoder();
        player.play(encoder, bake, frame);
        device.queue.submit([encoder.finish()]);
        return (await readFloats(device, player.vertices.buffer)).slice(
          0,
          bake.mesh.points.length * 6,
        );
      });
    const sought = await play(18.5);
    const endOfLoop = bake.motion.steps.length - Number(bake.isClosed) + 0.75;
    for (const frame of [0, 0.5, 1.25, 9, 3, endOfLoop, 15.5, 16, 17]) {
      const { positions, normals } = shapeVertices(bake.mesh, poseAt(bake, frame));
      const vertices = await play(frame);
      expect(
        largestGap(
          vertices.filter((_, at) => at % 6 < 3),
          positions,
        ),
      ).toBeLessThan(1e-4);
      expect(
        largestGap(
          vertices.filter((_, at) => at % 6 >= 3),
          normals,
        ),
      ).toBeLessThan(5e-3);
    }
    expect(await play(18.5)).toEqual(sought);
  });
});

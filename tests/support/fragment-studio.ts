// The least that a capture of fragments needs around it: a frame, targets, meshes and the blending resolve.
import { readFileSync, readdirSync } from 'node:fs';
import { link } from 'wesl';
import { SURROUNDINGS } from '../../client/render/atmosphere/atmosphere-pass.ts';
import { FragmentBindings } from '../../client/render/fragments/bindings.ts';
import type { Request } from '../../client/render/fragments/capturer.ts';
import {
  BUCKETS,
  DUAL_ID_PEELING,
  DUAL_LAYER_PEELING,
  ID_PEELING,
  K_BUFFER,
  LAYER_PEELING,
  S_BUFFER,
} from '../../client/render/fragments/methods.ts';
import { createPainter } from '../../client/render/fragments/resolve.ts';
import { FrameUniforms } from '../../client/render/frame-uniforms.ts';
import { createUniformBuffer } from '../../client/render/gpu.ts';
import { MeshSource, type PlacedMesh } from '../../client/render/inspection/mesh-source.ts';
import { Projection } from '../../client/render/projection.ts';
import { RENDER_SETTINGS } from '../../client/render/quality.ts';
import { readTexture } from '../../client/render/read-back.ts';
import { ShadowMaps } from '../../client/render/shadow-maps.ts';
import { Targets } from '../../client/render/targets.ts';
import compositeCode from '../../shaders/translucency/composite.wesl';
import { createScene, type Camera } from '../../shared/view/scene.ts';

export const METHODS = {
  sBuffer: S_BUFFER,
  kBuffer: K_BUFFER,
  buckets: BUCKETS,
  layerPeeling: LAYER_PEELING,
  dualLayerPeeling: DUAL_LAYER_PEELING,
  idPeeling: ID_PEELING,
  dualIdPeeling: DUAL_ID_PEELING,
};

/** Links one of the game's shaders, or of `own`, whose modules take the place of any with the same path. */
export async function linkShader(rootModuleName: string, own: Record<string, string>) {
  const files = readdirSync('shaders', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.wesl'))
    .map((file) => [file.replaceAll('\\', '/'), readFileSync(`shaders/${file}`, 'utf8')] as const);
  return (await link({ weslSrc: { ...Object.fromEntries(files), ...own }, rootModuleName })).dest;
}

export type FragmentStudio = ReturnType<typeof createFragmentStudio>;

export function createFragmentStudio(
  device: GPUDevice,
  width: number,
  height: number,
  camera: Camera,
) {
  const frame = new FrameUniforms(device);
  const projection = new Projection();
  projection.update(camera, width / height);
  frame.write({ ...createScene(), camera }, projection, {
    seaLevel: 0,
    viewDistance: 1000,
    heightPixels: height,
  });
  const settings = { ...RENDER_SETTINGS.low, shadowMapSize: 1 };
  const shadows = new ShadowMaps(device, settings, createUniformBuffer(device, 'unused', 64));
  const lighting = { group: frame.bindWith(shadows), lavish: true };
  const bindings = new FragmentBindings(device, frame.layout);
  const targets = new Targets(device, width, height);
  const meshes = new MeshSource(bindings);
  const blendWith = (code: string) =>
    createPainter(bindings, { label: 'blend', code, walkBytes: 64 })(targets);
  const resolve = blendWith(compositeCode);

  return {
    bindings,
    targets,
    lighting,
    blendWith,
    /** Over the whole picture. */
    requestFor: (placed: readonly PlacedMesh[]): Request => ({
      items: meshes.list(placed, { projection, width, height }),
      resolve,
      lighting,
      depth: targets.depth,
      seesThrough: false,
      constants: { SURROUNDINGS: SURROUNDINGS.indexOf('studio') },
      area: { left: 0, top: 0, right: width, bottom: height },
    }),
    /** To black, with a solid wall at a reversed depth. */
    clear(nearness = 0) {
      const encoder = device.createCommandEncoder();
      const [loadOp, storeOp] = ['clear', 'store'] as const;
      encoder
        .beginRenderPass({
          colorAttachments: [{ view: targets.picture, loadOp, storeOp }],
          depthStencilAttachment: {
            view: targets.depth,
            depthClearValue: nearness,
            depthLoadOp: loadOp,
            depthStoreOp: storeOp,
          },
        })
        .end();
      device.queue.submit([encoder.finish()]);
    },
    readPicture: () => readTexture(device, targets['pictureTexture'], 4),
  };
}

// Skins and draws the characters: one instanced call for each batch and material.
import shadowCode from '../../../shaders/characters/shadow.wesl';
import surfaceCode from '../../../shaders/characters/surface.wesl';
import type { Body } from '../../../shared/characters/posing/body.ts';
import type { Figure } from '../../../shared/view/scene.ts';
import {
  READ_ENTRY,
  createBindGroup,
  createBindGroupLayout,
  createShadowPipeline,
  createSolidPipeline,
  createVariants,
  type Lighting,
} from '../gpu.ts';
import type { SharedBindings } from '../shared-bindings.ts';
import type { Targets } from '../targets.ts';
import { createBatches, type Batch, type Viewpoint } from './batches.ts';
import { BodyBuffers } from './body-buffers.ts';
import { BodyMaterials, createMaterialLayout } from './body-materials.ts';
import { BATCH_BYTES, CrowdBuffers } from './crowd-buffers.ts';
import { APPEARANCE_BYTES, STYLING_BYTES } from './pack-body.ts';
import { BATCH_ENTRY, SkinningPass } from './skinning-pass.ts';

/** A body that has not been shown for this many frames gives up its GPU memory. */
const KEPT_FRAMES = 1800;

const BUFFERS: GPUVertexBufferLayout[] = [
  {
    arrayStride: APPEARANCE_BYTES,
    attributes: [
      { shaderLocation: 0, offset: 0, format: 'uint8x4' },
      { shaderLocation: 1, offset: 4, format: 'float32x2' },
      { shaderLocation: 2, offset: 12, format: 'float32' },
    ],
  },
  {
    arrayStride: STYLING_BYTES,
    attributes: [
      { shaderLocation: 3, offset: 16, format: 'float32' },
      { shaderLocation: 4, offset: 8, format: 'unorm16x2' },
      { shaderLocation: 5, offset: 12, format: 'uint16x2' },
    ],
  },
];

interface Resident {
  buffers: BodyBuffers;
  materials: BodyMaterials;
  usedAtFrame: number;
}

export class CharacterPass {
  private readonly crowd: CrowdBuffers;
  private readonly skinning: SkinningPass;
  private readonly crowdLayout: GPUBindGroupLayout;
  private readonly materialLayout: GPUBindGroupLayout;
  private readonly surfaceFor: (...switches: boolean[]) => GPURenderPipeline;
  private readonly shadow: GPURenderPipeline;
  private readonly residents = new Map<Body, Resident>();
  private batches: Batch[] = [];
  private crowdGroup: GPUBindGroup | undefined;
  private frame = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly shared: SharedBindings,
  ) {
    this.crowd = new CrowdBuffers(device);
    this.skinning = new SkinningPass(device, this.crowd, (body) => this.residentOf(body).buffers);
    this.crowdLayout = createBindGroupLayout(device, 'crowd', [
      BATCH_ENTRY,
      READ_ENTRY,
      READ_ENTRY,
      READ_ENTRY,
      READ_ENTRY,
    ]);
    this.materialLayout = createMaterialLayout(device);
    this.surfaceFor = createVariants((lavish, bumped, textured, isTwoSided) =>
      createSolidPipeline(device, {
        label: 'characters',
        code: surfaceCode,
        layouts: [shared.frameLayout, this.crowdLayout, this.materialLayout],
        buffers: BUFFERS,
        constants: { LAVISH: Number(lavish), BUMPED: Number(bumped), TEXTURED: Number(textured) },
        isTwoSided,
      }),
    );
    this.shadow = createShadowPipeline(device, {
      label: 'character shadows',
      code: shadowCode,
      layouts: [shared.shadowLayout, this.crowdLayout],
    });
  }

  /** Call first in each frame. */
  skin(encoder: GPUCommandEncoder, shown: readonly Figure[], viewpoint: Viewpoint): void {
    this.releaseUnused();
    this.batches = createBatches(shown, viewpoint);
    this.crowd.write(this.batches, viewpoint.eye);
    this.skinning.encode(encoder, this.batches);
    const { batchBinding, figures, deformed, effects, styles } = this.crowd;
    const resources = [batchBinding, figures, deformed, effects, styles.data];
    this.crowdGroup = createBindGroup(this.device, 'crowd', this.crowdLayout, resources);
  }

  /** Returns the number of triangles drawn. */
  drawSurface(
    pass: GPURenderPassEncoder,
    { group, lavish }: Lighting,
    { width, height }: Targets,
  ): number {
    let triangles = 0;
    pass.setBindGroup(0, group);
    this.batches.forEach(({ body, level, isBumped, weightsOf, column, figures }, i) => {
      if (column !== undefined)
        pass.setScissorRect(
          Math.floor((width * (column + 1)) / 3),
          0,
          Math.floor(width / 3),
          height,
        );
      const { buffers, materials } = this.bindBatch(pass, i);
      pass.setVertexBuffer(0, buffers.appearance(weightsOf));
      pass.setVertexBuffer(1, buffers.styling);
      let first = 0;
      body.model.levels[level].counts.forEach((count, material) => {
        if (count === 0) return;
        const { texture, isTwoSided } = body.model.materials[material];
        pass.setPipeline(this.surfaceFor(lavish, isBumped, texture !== undefined, isTwoSided));
        pass.setBindGroup(2, materials.groups[material]);
        pass.drawIndexed(count, figures.length, first);
        first += count;
      });
      pass.setScissorRect(0, 0, width, height);
      triangles += (first / 3) * figures.length;
    });
    return triangles;
  }

  drawShadow(pass: GPURenderPassEncoder): void {
    pass.setPipeline(this.shadow);
    pass.setBindGroup(0, this.shared.shadowGroup);
    this.batches.forEach(({ body, level, column, figures }, i) => {
      // Figures that are compared stand in one place, and one shadow is enough.
      if (column) return;
      this.bindBatch(pass, i);
      pass.drawIndexed(body.model.levels[level].indices.length, figures.length);
    });
  }

  private bindBatch(pass: GPURenderPassEncoder, index: number): Resident {
    const { body, level } = this.batches[index];
    const resident = this.residentOf(body);
    pass.setBindGroup(1, this.crowdGroup, [index * BATCH_BYTES]);
    pass.setIndexBuffer(resident.buffers.indices(level), 'uint32');
    return resident;
  }

  private residentOf(body: Body): Resident {
    const resident = this.residents.get(body) ?? {
      buffers: new BodyBuffers(this.device, body),
      materials: new BodyMaterials(this.device, this.materialLayout, body),
      usedAtFrame: 0,
    };
    resident.usedAtFrame = this.frame;
    this.residents.set(body, resident);
    return resident;
  }

  private releaseUnused(): void {
    this.frame++;
    for (const [body, { buffers, materials, usedAtFrame }] of this.residents) {
      if (this.frame - usedAtFrame < KEPT_FRAMES) continue;
      buffers.destroy();
      materials.destroy();
      this.residents.delete(body);
    }
  }
}

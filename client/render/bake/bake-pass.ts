// Plays and draws baked clips. All the copies of one that are at the same frame share the work.
import { mat4d } from 'wgpu-matrix';
import shadowCode from '../../../shaders/bake/shadow.wesl';
import surfaceCode from '../../../shaders/bake/surface.wesl';
import type { BakeMesh } from '../../../shared/bake/bake.ts';
import type { Vector } from '../../../shared/maths/vector.ts';
import type { ShownBake } from '../../../shared/view/scene.ts';
import { matrixOfBake } from '../../../shared/view/shown-bakes.ts';
import { createMaterialLayout } from '../characters/body-materials.ts';
import {
  createBindGroup,
  createBindGroupLayout,
  createLitPipelines,
  createShadowPipeline,
  createVariants,
  type Lighting,
} from '../gpu.ts';
import { GrowingBuffer } from '../growing-buffer.ts';
import type { SharedBindings } from '../shared-bindings.ts';
import { MeshBuffers } from './mesh-buffers.ts';
import { Player, VERTEX_BYTES, createPlayShader, type PlayShader } from './player.ts';

const INSTANCE_FLOATS = 12;

const BUFFERS: GPUVertexBufferLayout[] = [
  {
    arrayStride: VERTEX_BYTES,
    attributes: [0, 1].map((i) => ({ shaderLocation: i, offset: i * 12, format: 'float32x3' })),
  },
  { arrayStride: 8, attributes: [{ shaderLocation: 2, offset: 0, format: 'float32x2' }] },
  { arrayStride: 4, attributes: [{ shaderLocation: 3, offset: 0, format: 'unorm8x4' }] },
  { arrayStride: 4, attributes: [{ shaderLocation: 4, offset: 0, format: 'unorm8x4' }] },
  {
    arrayStride: INSTANCE_FLOATS * 4,
    stepMode: 'instance',
    attributes: [0, 1, 2].map((row) => ({
      shaderLocation: 5 + row,
      offset: row * 16,
      format: 'float32x4',
    })),
  },
];

interface Kept {
  buffers: MeshBuffers;
  players: Player[];
}

/** Copies that are drawn together. */
interface Batch {
  mesh: BakeMesh;
  buffers: MeshBuffers;
  player: Player;
  firstCopy: number;
  copies: number;
}

function groupInStep(bakes: readonly ShownBake[]): ShownBake[][] {
  const groups: ShownBake[][] = [];
  for (const shown of bakes) {
    const group = groups.find(([{ bake, frame }]) => bake === shown.bake && frame === shown.frame);
    if (group) group.push(shown);
    else groups.push([shown]);
  }
  return groups;
}

export class BakePass {
  private readonly instances: GrowingBuffer;
  private readonly shader: PlayShader;
  private readonly materialLayout: GPUBindGroupLayout;
  /** Materials are group 2, as they are for characters. */
  private readonly emptyGroup: GPUBindGroup;
  private readonly surfaceFor: (lavish: boolean) => GPURenderPipeline;
  private readonly shadowFor: (isSheet: boolean) => GPURenderPipeline;
  private readonly kept = new Map<BakeMesh, Kept>();
  private batches: Batch[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly shared: SharedBindings,
  ) {
    this.instances = new GrowingBuffer(device, 'bakes', GPUBufferUsage.VERTEX);
    this.shader = createPlayShader(device);
    this.materialLayout = createMaterialLayout(device);
    const emptyLayout = createBindGroupLayout(device, 'bakes', []);
    this.emptyGroup = createBindGroup(device, 'bakes', emptyLayout, []);
    const layouts = [shared.frameLayout, emptyLayout, this.materialLayout];
    this.surfaceFor = createLitPipelines(device, {
      label: 'bakes',
      code: surfaceCode,
      layouts,
      buffers: BUFFERS,
      isTwoSided: true,
    });
    this.shadowFor = createVariants((isSheet) =>
      createShadowPipeline(device, {
        label: 'bake shadows',
        code: shadowCode,
        layouts: [shared.shadowLayout],
        buffers: BUFFERS,
        isSheet,
      }),
    );
  }

  play(encoder: GPUCommandEncoder, bakes: readonly ShownBake[], eye: Vector): void {
    const { instances } = this;
    this.releaseUnused(bakes);
    instances.prepare(bakes.length * INSTANCE_FLOATS * 4);
    this.batches = [];
    let copy = 0;
    for (const group of groupInStep(bakes)) {
      const [{ bake, frame, tints }] = group;
      const { buffers, players } = this.keep(group[0]);
      const busy = this.batches.filter(({ mesh }) => mesh === bake.mesh).length;
      const player = (players[busy] ??= new Player(this.device, this.shader, buffers.fans));
      player.play(encoder, bake, frame);
      buffers.tint(tints);
      this.batches.push({
        mesh: bake.mesh,
        buffers,
        player,
        firstCopy: copy,
        copies: group.length,
      });
      for (const shown of group) {
        const rows = mat4d.transpose(matrixOfBake(shown, eye)).subarray(0, INSTANCE_FLOATS);
        instances.floats.set(rows, copy++ * INSTANCE_FLOATS);
      }
    }
    instances.upload(copy * INSTANCE_FLOATS * 4);
  }

  /** Returns the number of triangles drawn. */
  drawSurface(pass: GPURenderPassEncoder, { group, lavish }: Lighting): number {
    pass.setPipeline(this.surfaceFor(lavish));
    pass.setBindGroup(0, group);
    pass.setBindGroup(1, this.emptyGroup);
    this.drawMaterials(pass, ({ buffers }, material) =>
      pass.setBindGroup(2, buffers.materials.groups[material]),
    );
    return this.batches.reduce(
      (sum, { mesh, copies }) => sum + (copies * mesh.indices.length) / 3,
      0,
    );
  }

  drawShadow(pass: GPURenderPassEncoder): void {
    pass.setBindGroup(0, this.shared.shadowGroup);
    this.drawMaterials(pass, ({ mesh }, material) =>
      pass.setPipeline(this.shadowFor(mesh.materials[material].isTwoSided)),
    );
  }

  private drawMaterials(
    pass: GPURenderPassEncoder,
    choose: (batch: Batch, material: number) => void,
  ): void {
    for (const batch of this.batches) {
      const { mesh, buffers, player, firstCopy, copies } = batch;
      [
        player.vertices.buffer,
        buffers.uvs,
        buffers.colours,
        buffers.tints,
        this.instances.buffer,
      ].forEach((buffer, slot) => pass.setVertexBuffer(slot, buffer));
      pass.setIndexBuffer(buffers.indices, 'uint32');
      let first = 0;
      mesh.counts.forEach((count, material) => {
        choose(batch, material);
        if (count > 0) pass.drawIndexed(count, copies, first, 0, firstCopy);
        first += count;
      });
    }
  }

  private keep(shown: ShownBake): Kept {
    const { mesh } = shown.bake;
    const kept = this.kept.get(mesh) ?? {
      buffers: new MeshBuffers(this.device, this.materialLayout, shown),
      players: [],
    };
    this.kept.set(mesh, kept);
    return kept;
  }

  private releaseUnused(bakes: readonly ShownBake[]): void {
    for (const [mesh, { buffers, players }] of this.kept) {
      if (bakes.some(({ bake }) => bake.mesh === mesh)) continue;
      this.kept.delete(mesh);
      for (const owned of [buffers, ...players]) owned.destroy();
    }
  }
}

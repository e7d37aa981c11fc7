// Draws creatures from the meshes that their skins last gave. A mesh or a coat is sent to the GPU only when it is new.
import shadowCode from '../../../shaders/creatures/shadow.wesl';
import surfaceCode from '../../../shaders/creatures/surface.wesl';
import type { Coat } from '../../../shared/creatures/coat/coat.ts';
import {
  COLOUR,
  NORMAL,
  REST,
  VERTEX_WORDS,
  type SkinMesh,
} from '../../../shared/creatures/skin/skin-mesh.ts';
import { cosDegrees, sinDegrees } from '../../../shared/maths/angles.ts';
import { createVector, subtract, type Vector } from '../../../shared/maths/vector.ts';
import type { ShownCreature } from '../../../shared/view/scene.ts';
import {
  createBindGroup,
  createBindGroupLayout,
  createShadowPipeline,
  createLitPipelines,
  packRow,
  type Lighting,
  type SharedBindings,
} from '../gpu.ts';
import { GrowingBuffer } from '../growing-buffer.ts';

const INSTANCE_WORDS = 12;

const BUFFERS: GPUVertexBufferLayout[] = [
  {
    arrayStride: VERTEX_WORDS * 4,
    attributes: [
      { shaderLocation: 0, offset: 0, format: 'float32x3' },
      { shaderLocation: 1, offset: NORMAL * 4, format: 'float32x3' },
      { shaderLocation: 2, offset: REST * 4, format: 'float32x3' },
      { shaderLocation: 3, offset: COLOUR * 4, format: 'unorm8x4' },
    ],
  },
  {
    arrayStride: INSTANCE_WORDS * 4,
    stepMode: 'instance',
    attributes: [
      { shaderLocation: 4, offset: 0, format: 'float32x4' },
      { shaderLocation: 5, offset: 16, format: 'float32x4' },
      { shaderLocation: 6, offset: 32, format: 'float32x3' },
    ],
  },
];

/** One creature's vertices, and after them its indices. */
interface Slot {
  readonly data: GrowingBuffer;
  mesh: SkinMesh | undefined;
}

const offset = createVector();

export class CreaturePass {
  private readonly instances: GrowingBuffer;
  private readonly coatLayout: GPUBindGroupLayout;
  private readonly sampler: GPUSampler;
  private readonly surfaceFor: (lavish: boolean) => GPURenderPipeline;
  private readonly shadow: GPURenderPipeline;
  private readonly slots = new Map<number, Slot>();
  private readonly coats = new Map<Coat, { texture: GPUTexture; group: GPUBindGroup }>();
  private creatures: readonly ShownCreature[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly shared: SharedBindings,
  ) {
    this.instances = new GrowingBuffer(device, 'creatures', GPUBufferUsage.VERTEX);
    this.sampler = device.createSampler({ magFilter: 'linear', minFilter: 'linear' });
    this.coatLayout = createBindGroupLayout(device, 'coat', [
      { texture: { viewDimension: '3d' } },
      { sampler: {} },
    ]);
    this.surfaceFor = createLitPipelines(device, {
      label: 'creatures',
      code: surfaceCode,
      layouts: [shared.frameLayout, this.coatLayout],
      buffers: BUFFERS,
    });
    this.shadow = createShadowPipeline(device, {
      label: 'creature shadows',
      code: shadowCode,
      layouts: [shared.shadowLayout],
      buffers: BUFFERS,
    });
  }

  write(creatures: readonly ShownCreature[], eye: Vector): void {
    const { instances } = this;
    this.creatures = creatures;
    this.releaseUnused();
    instances.prepare(creatures.length * INSTANCE_WORDS * 4);
    creatures.forEach(({ id, mesh, coat, position, heading }, i) => {
      this.uploadMesh(id, mesh);
      const at = i * INSTANCE_WORDS;
      packRow(instances.floats, at, subtract(offset, position, eye), -cosDegrees(heading));
      instances.floats[at + 7] = sinDegrees(heading);
      coat.size.forEach((texels, axis) => {
        const scale = (instances.floats[at + 4 + axis] = 1 / (texels * coat.texelMetres));
        instances.floats[at + 8 + axis] = -coat.origin[axis] * scale;
      });
    });
    instances.upload(creatures.length * INSTANCE_WORDS * 4);
  }

  /** Returns the number of triangles drawn. */
  drawSurface(pass: GPURenderPassEncoder, { group, lavish }: Lighting): number {
    pass.setPipeline(this.surfaceFor(lavish));
    pass.setBindGroup(0, group);
    this.creatures.forEach(({ coat }, i) => {
      pass.setBindGroup(1, this.bindCoat(coat));
      this.drawOne(pass, i);
    });
    return this.creatures.reduce((sum, { mesh }) => sum + mesh.triangles, 0);
  }

  drawShadow(pass: GPURenderPassEncoder): void {
    pass.setPipeline(this.shadow);
    pass.setBindGroup(0, this.shared.shadowGroup);
    this.creatures.forEach((_, i) => this.drawOne(pass, i));
  }

  private drawOne(pass: GPURenderPassEncoder, index: number): void {
    const { id, mesh } = this.creatures[index];
    const { buffer } = this.slotOf(id).data;
    pass.setVertexBuffer(0, buffer);
    pass.setVertexBuffer(1, this.instances.buffer);
    pass.setIndexBuffer(buffer, 'uint16', mesh.vertices.byteLength);
    pass.drawIndexed(mesh.triangles * 3, 1, 0, 0, index);
  }

  private slotOf(id: number): Slot {
    let slot = this.slots.get(id);
    if (slot) return slot;
    const usage = GPUBufferUsage.VERTEX | GPUBufferUsage.INDEX;
    slot = { data: new GrowingBuffer(this.device, 'creature skin', usage), mesh: undefined };
    this.slots.set(id, slot);
    return slot;
  }

  private uploadMesh(id: number, mesh: SkinMesh): void {
    const slot = this.slotOf(id);
    if (slot.mesh === mesh) return;
    slot.mesh = mesh;
    const bytes = mesh.vertices.byteLength + mesh.indices.byteLength;
    slot.data.reserve(bytes);
    this.device.queue.writeBuffer(slot.data.buffer, 0, mesh.vertices.buffer, 0, bytes);
  }

  private bindCoat(coat: Coat): GPUBindGroup {
    const known = this.coats.get(coat);
    if (known) return known.group;
    const { device } = this;
    const size = [...coat.size];
    const texture = device.createTexture({
      label: 'coat',
      size,
      dimension: '3d',
      format: 'rgba8unorm',
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
    device.queue.writeTexture(
      { texture },
      coat.texels,
      { bytesPerRow: size[0] * 4, rowsPerImage: size[1] },
      size,
    );
    const group = createBindGroup(device, 'coat', this.coatLayout, [
      texture.createView(),
      this.sampler,
    ]);
    this.coats.set(coat, { texture, group });
    return group;
  }

  private releaseUnused(): void {
    const ids = new Set(this.creatures.map(({ id }) => id));
    for (const [id, { data }] of this.slots)
      if (!ids.has(id) && this.slots.delete(id)) data.buffer.destroy();
    const coats = new Set(this.creatures.map(({ coat }) => coat));
    for (const [coat, { texture }] of this.coats)
      if (!coats.has(coat) && this.coats.delete(coat)) texture.destroy();
  }
}

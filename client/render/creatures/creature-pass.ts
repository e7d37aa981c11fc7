// Draws creatures from the meshes that their skins last gave. A mesh or a coat is sent to the GPU only when it is new.
import shadowCode from '../../../shaders/creatures/shadow.wesl';
import surfaceCode from '../../../shaders/creatures/surface.wesl';
import jellyCode from '../../../shaders/translucency/jelly.wesl';
import type { Coat } from '../../../shared/creatures/coat/coat.ts';
import {
  COLOUR,
  NORMAL,
  REST,
  VERTEX_WORDS,
  type SkinMesh,
} from '../../../shared/creatures/skin/skin-mesh.ts';
import { cosDegrees, sinDegrees } from '../../../shared/maths/angles.ts';
import { createVector, lengthOf, subtract, type Vector } from '../../../shared/maths/vector.ts';
import type { ShownCreature } from '../../../shared/view/scene.ts';
import { createSource, extentOf, type Item, type Lens, type Source } from '../fragments/source.ts';
import {
  createBindGroup,
  createBindGroupLayout,
  createShadowPipeline,
  createLitPipelines,
  packRow,
  type Lighting,
} from '../gpu.ts';
import type { SharedBindings } from '../shared-bindings.ts';
import { GrowingBuffer } from '../growing-buffer.ts';

const INSTANCE_WORDS = 13;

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
      { shaderLocation: 7, offset: 44, format: 'unorm8x4' },
      { shaderLocation: 8, offset: 48, format: 'uint32' },
    ],
  },
];

/** One creature's vertices, and after them its indices. */
interface Slot {
  readonly data: GrowingBuffer;
  mesh: SkinMesh | undefined;
}

/** A mesh's indices are 16 bits. */
const MAX_VERTICES = 1 << 16;

const offset = createVector();

/** Half the sides of a box around the place where it stands, which holds it whichever way it faces. */
function reachOf({ vertices }: SkinMesh): Vector {
  let [across, up] = [0, 0];
  for (let at = 0; at < vertices.length; at += VERTEX_WORDS) {
    across = Math.max(across, lengthOf(vertices[at], 0, vertices[at + 2]));
    up = Math.max(up, Math.abs(vertices[at + 1]));
  }
  return createVector(across, up, across);
}

export class CreaturePass {
  private readonly instances: GrowingBuffer;
  private readonly coatLayout: GPUBindGroupLayout;
  private readonly sampler: GPUSampler;
  private readonly surfaceFor: (lavish: boolean) => GPURenderPipeline;
  private readonly shadow: GPURenderPipeline;
  private jelly: Source | undefined;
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
    creatures.forEach(({ id, mesh, coat, position, heading, jelly }, i) => {
      this.uploadMesh(id, mesh);
      const at = i * INSTANCE_WORDS;
      packRow(instances.floats, at, subtract(offset, position, eye), -cosDegrees(heading));
      instances.floats[at + 7] = sinDegrees(heading);
      instances.words[at + 11] = jelly
        ? jelly.colour | (Math.round(jelly.translucency * 255) << 24)
        : 0;
      instances.words[at + 12] = 1 + i * MAX_VERTICES;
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
    this.creatures.forEach(({ coat, jelly }, i) => {
      if (jelly) return;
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

  /** The translucent ones, which `drawSurface` leaves out. */
  listJellies(eye: Vector, lens: Lens): Item[] {
    return this.creatures.flatMap(({ mesh, coat, position, jelly }, index) => {
      const extent = jelly && extentOf(subtract(offset, position, eye), reachOf(mesh), lens);
      if (!extent) return [];
      this.jelly ??= createSource(this.shared.fragments, {
        label: 'jelly',
        code: jellyCode,
        layouts: [this.coatLayout],
        buffers: BUFFERS,
      });
      const bind: Item['bind'] = (pass) => {
        pass.setBindGroup(1, this.bindCoat(coat));
        this.bindMesh(pass, index);
      };
      return {
        ...extent,
        source: this.jelly,
        drawArguments: [mesh.triangles * 3, 1, 0, 0, 0],
        bind,
      };
    });
  }

  private drawOne(pass: GPURenderPassEncoder, index: number): void {
    this.bindMesh(pass, index);
    pass.drawIndexed(this.creatures[index].mesh.triangles * 3);
  }

  private bindMesh(pass: GPURenderPassEncoder, index: number): void {
    const { id, mesh } = this.creatures[index];
    const { buffer } = this.slotOf(id).data;
    pass.setVertexBuffer(0, buffer);
    pass.setVertexBuffer(1, this.instances.buffer, index * INSTANCE_WORDS * 4);
    pass.setIndexBuffer(buffer, 'uint16', mesh.vertices.byteLength);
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

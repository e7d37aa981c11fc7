// Draws every figure and ball in one instanced call.
import shadowCode from '../../../shaders/characters/shadow.wesl';
import surfaceCode from '../../../shaders/characters/surface.wesl';
import { cosDegrees, sinDegrees } from '../../../shared/maths/angles.ts';
import { LIMB_BYTES, MAX_LIMBS, type LimbList } from '../../../shared/view/limb-list.ts';
import {
  createFilledBuffer,
  createShadowPipeline,
  createSolidPipeline,
  createVariants,
  type Lighting,
  type SharedBindings,
} from '../gpu.ts';

const SEGMENTS = 16;
/** Rings of vertices in each end, from the pole to the equator. */
const RINGS_PER_END = 5;

const BUFFERS: GPUVertexBufferLayout[] = [
  { arrayStride: 16, attributes: [{ shaderLocation: 0, offset: 0, format: 'float32x4' }] },
  {
    arrayStride: LIMB_BYTES,
    stepMode: 'instance',
    attributes: [
      { shaderLocation: 1, offset: 0, format: 'float32x4' },
      { shaderLocation: 2, offset: 16, format: 'float32x4' },
      { shaderLocation: 3, offset: 32, format: 'unorm8x4' },
    ],
  },
];

/** A sphere with its equator doubled, so that the two halves can be drawn apart. */
function createSplitSphere(): { corners: number[]; indices: number[] } {
  const corners: number[] = [];
  const indices: number[] = [];
  for (let ring = 0; ring < 2 * RINGS_PER_END; ring++) {
    const end = ring < RINGS_PER_END ? 0 : 1;
    const latitude = ((ring - end) / (RINGS_PER_END - 1)) * 90 - 90;
    for (let segment = 0; segment < SEGMENTS; segment++) {
      const longitude = (segment / SEGMENTS) * 360;
      const girth = cosDegrees(latitude);
      corners.push(
        girth * sinDegrees(longitude),
        sinDegrees(latitude),
        girth * cosDegrees(longitude),
        end,
      );
      const here = ring * SEGMENTS + segment;
      const next = ring * SEGMENTS + ((segment + 1) % SEGMENTS);
      if (ring > 0)
        indices.push(here - SEGMENTS, next - SEGMENTS, next, here - SEGMENTS, next, here);
    }
  }
  return { corners, indices };
}

export class LimbPass {
  private readonly corners: GPUBuffer;
  private readonly indices: GPUBuffer;
  private readonly indexCount: number;
  private readonly instances: GPUBuffer;
  private readonly surfaceFor: (lavish: boolean) => GPURenderPipeline;
  private readonly shadow: GPURenderPipeline;
  private count = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly shared: SharedBindings,
  ) {
    const { corners, indices } = createSplitSphere();
    this.corners = createFilledBuffer(
      device,
      'limb corners',
      GPUBufferUsage.VERTEX,
      Float32Array.from(corners),
    );
    this.indices = createFilledBuffer(
      device,
      'limb indices',
      GPUBufferUsage.INDEX,
      Uint16Array.from(indices),
    );
    this.indexCount = indices.length;
    this.instances = device.createBuffer({
      label: 'limbs',
      size: MAX_LIMBS * LIMB_BYTES,
      usage: GPUBufferUsage.VERTEX | GPUBufferUsage.COPY_DST,
    });
    this.surfaceFor = createVariants((lavish) =>
      createSolidPipeline(device, {
        label: 'limbs',
        code: surfaceCode,
        layouts: [shared.frameLayout],
        buffers: BUFFERS,
        constants: { LAVISH: Number(lavish) },
      }),
    );
    this.shadow = createShadowPipeline(device, {
      label: 'limb shadows',
      code: shadowCode,
      layouts: [shared.shadowLayout],
      buffers: BUFFERS,
    });
  }

  /** Says whether any limb is there now, or was in the last frame. */
  write({ data, count }: LimbList): boolean {
    const hadLimbs = this.count > 0;
    this.count = count;
    if (count > 0)
      this.device.queue.writeBuffer(this.instances, 0, data.buffer, 0, count * LIMB_BYTES);
    return hadLimbs || count > 0;
  }

  /** Returns the number of triangles drawn. */
  drawSurface(pass: GPURenderPassEncoder, { group, lavish }: Lighting): number {
    this.draw(pass, this.surfaceFor(lavish), group);
    return (this.count * this.indexCount) / 3;
  }

  drawShadow(pass: GPURenderPassEncoder): void {
    this.draw(pass, this.shadow, this.shared.shadowGroup);
  }

  private draw(pass: GPURenderPassEncoder, pipeline: GPURenderPipeline, group: GPUBindGroup): void {
    if (this.count === 0) return;
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, group);
    pass.setVertexBuffer(0, this.corners);
    pass.setVertexBuffer(1, this.instances);
    pass.setIndexBuffer(this.indices, 'uint16');
    pass.drawIndexed(this.indexCount, this.count);
  }
}

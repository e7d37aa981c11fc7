// Draws every ball in one instanced call.
import shadowCode from '../../../shaders/physics/shadow.wesl';
import surfaceCode from '../../../shaders/physics/surface.wesl';
import { createVector, subtract, type Vector } from '../../../shared/maths/vector.ts';
import { BALL_RADIUS } from '../../../shared/physics/ball.ts';
import type { Ball } from '../../../shared/view/scene.ts';
import { SPHERE } from '../../../shared/view/sphere.ts';
import {
  createFilledBuffer,
  createShadowPipeline,
  createLitPipelines,
  packRow,
  type Lighting,
} from '../gpu.ts';
import type { SharedBindings } from '../shared-bindings.ts';
import { GrowingBuffer } from '../growing-buffer.ts';

/** The centre, the radius and the colour. */
const BALL_WORDS = 5;

const BUFFERS: GPUVertexBufferLayout[] = [
  { arrayStride: 12, attributes: [{ shaderLocation: 0, offset: 0, format: 'float32x3' }] },
  {
    arrayStride: BALL_WORDS * 4,
    stepMode: 'instance',
    attributes: [
      { shaderLocation: 1, offset: 0, format: 'float32x4' },
      { shaderLocation: 2, offset: 16, format: 'unorm8x4' },
    ],
  },
];

const offset = createVector();

export class BallPass {
  private readonly corners: GPUBuffer;
  private readonly indices: GPUBuffer;
  private readonly instances: GrowingBuffer;
  private readonly surfaceFor: (lavish: boolean) => GPURenderPipeline;
  private readonly shadow: GPURenderPipeline;
  private count = 0;

  constructor(
    device: GPUDevice,
    private readonly shared: SharedBindings,
  ) {
    this.corners = createFilledBuffer(
      device,
      'ball corners',
      GPUBufferUsage.VERTEX,
      SPHERE.corners,
    );
    this.indices = createFilledBuffer(device, 'ball indices', GPUBufferUsage.INDEX, SPHERE.indices);
    this.instances = new GrowingBuffer(device, 'balls', GPUBufferUsage.VERTEX);
    this.surfaceFor = createLitPipelines(device, {
      label: 'balls',
      code: surfaceCode,
      layouts: [shared.frameLayout],
      buffers: BUFFERS,
    });
    this.shadow = createShadowPipeline(device, {
      label: 'ball shadows',
      code: shadowCode,
      layouts: [shared.shadowLayout],
      buffers: BUFFERS,
    });
  }

  write(balls: readonly Ball[], eye: Vector): void {
    const { instances } = this;
    this.count = balls.length;
    instances.prepare(this.count * BALL_WORDS * 4);
    balls.forEach(({ position, colour }, i) => {
      packRow(instances.floats, i * BALL_WORDS, subtract(offset, position, eye), BALL_RADIUS);
      instances.words[i * BALL_WORDS + 4] = colour;
    });
    instances.upload(this.count * BALL_WORDS * 4);
  }

  /** Returns the number of triangles drawn. */
  drawSurface(pass: GPURenderPassEncoder, { group, lavish }: Lighting): number {
    this.draw(pass, this.surfaceFor(lavish), group);
    return (this.count * SPHERE.indices.length) / 3;
  }

  drawShadow(pass: GPURenderPassEncoder): void {
    this.draw(pass, this.shadow, this.shared.shadowGroup);
  }

  private draw(pass: GPURenderPassEncoder, pipeline: GPURenderPipeline, group: GPUBindGroup): void {
    if (this.count === 0) return;
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, group);
    pass.setVertexBuffer(0, this.corners);
    pass.setVertexBuffer(1, this.instances.buffer);
    pass.setIndexBuffer(this.indices, 'uint16');
    pass.drawIndexed(SPHERE.indices.length, this.count);
  }
}

// The caster for upright instances: a compute pass along the planes, and then a draw that maps its lines to the screen.
import resolveCode from '../../../shaders/voxels/resolve.wesl';
import sweepCode from '../../../shaders/voxels/sweep.wesl';
import { addScaled, createVector } from '../../../shared/maths/vector.ts';
import {
  createBindGroup,
  createBindGroupLayout,
  createComputePipelines,
  READ_ENTRY,
  WRITE_ENTRY,
} from '../gpu.ts';
import { GrowingBuffer } from '../growing-buffer.ts';
import type { Projection } from '../projection.ts';
import type { Solids } from '../targets.ts';
import { binOf, type Bearings } from './bearings.ts';
import { createHitPipeline } from './hit-targets.ts';
import type { Line } from './planes.ts';

const PLANE_WORDS = 8;
const RAY_BYTES = 8;
/** As in the shader. */
const PLANES_PER_GROUP = 32;

const ray = createVector();

export class SweepPass {
  private readonly planes: GrowingBuffer;
  private readonly nearby: GrowingBuffer;
  private readonly rays: GrowingBuffer;
  private readonly sweepLayout: GPUBindGroupLayout;
  private readonly resolveLayout: GPUBindGroupLayout;
  private readonly sweep: GPUComputePipeline;
  private readonly resolve: GPURenderPipeline;

  /** `layouts` are those of the first three bind groups. */
  constructor(
    private readonly device: GPUDevice,
    layouts: GPUBindGroupLayout[],
  ) {
    this.planes = new GrowingBuffer(device, 'sweep planes', GPUBufferUsage.STORAGE);
    this.nearby = new GrowingBuffer(device, 'instances by bearing', GPUBufferUsage.STORAGE);
    this.rays = new GrowingBuffer(device, 'sweep rays', GPUBufferUsage.STORAGE);
    this.sweepLayout = createBindGroupLayout(
      device,
      'sweep',
      [READ_ENTRY, READ_ENTRY, WRITE_ENTRY],
      GPUShaderStage.COMPUTE,
    );
    this.resolveLayout = createBindGroupLayout(device, 'sweep resolve', [READ_ENTRY, READ_ENTRY]);
    this.sweep = createComputePipelines(device, {
      label: 'sweep',
      code: sweepCode,
      layouts: [...layouts, this.sweepLayout],
    })('sweep');
    this.resolve = createHitPipeline(
      device,
      { label: 'sweep resolve', code: resolveCode, layouts: [...layouts, this.resolveLayout] },
      'screen',
    );
  }

  write(
    lines: readonly Line[],
    bearings: Bearings,
    { forward, right, up }: Projection,
    { width, height }: Solids,
  ): void {
    const { planes, nearby } = this;
    bearings.sortInto(nearby);
    const { starts } = bearings;

    planes.prepare(lines.length * PLANE_WORDS * 4);
    const { floats, words } = planes;
    let firstRay = 0;
    lines.forEach(({ x, y, stepX, stepY, pixels }, i) => {
      const middle = (pixels - 1) / 2;
      addScaled(ray, forward, right, (2 * (x + stepX * middle)) / width - 1);
      addScaled(ray, ray, up, 1 - (2 * (y + stepY * middle)) / height);
      const bin = binOf(ray.x, ray.z);
      const at = i * PLANE_WORDS;
      floats[at] = x;
      floats[at + 1] = y;
      floats[at + 2] = stepX;
      floats[at + 3] = stepY;
      floats[at + 4] = pixels;
      words[at + 5] = firstRay;
      words[at + 6] = starts[bin];
      words[at + 7] = starts[bin + 1];
      firstRay += pixels;
    });
    planes.upload(lines.length * PLANE_WORDS * 4);
    this.rays.reserve(firstRay * RAY_BYTES);
  }

  encode(encoder: GPUCommandEncoder, groups: readonly GPUBindGroup[], lineCount: number): void {
    const pass = encoder.beginComputePass({ label: 'sweep' });
    const own = createBindGroup(this.device, 'sweep', this.sweepLayout, [
      this.planes,
      this.nearby,
      this.rays,
    ]);
    pass.setPipeline(this.sweep);
    [...groups, own].forEach((group, index) => pass.setBindGroup(index, group));
    pass.dispatchWorkgroups(Math.ceil(lineCount / PLANES_PER_GROUP));
    pass.end();
  }

  /** The first three bind groups must be set. */
  drawResolve(pass: GPURenderPassEncoder): void {
    pass.setPipeline(this.resolve);
    pass.setBindGroup(
      3,
      createBindGroup(this.device, 'sweep resolve', this.resolveLayout, [this.planes, this.rays]),
    );
    pass.draw(3);
  }
}

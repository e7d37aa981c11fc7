// Plays one bake on the GPU, into a buffer of vertices that every copy of it at that frame is drawn from.
import playCode from '../../../shaders/bake/play.wesl';
import { BONES_PER_POINT, BONE_FLOATS, type Bake, type Motion } from '../../../shared/bake/bake.ts';
import { CHECKPOINT_FRAMES, endsLoop, surveyOf } from '../../../shared/bake/play.ts';
import {
  READ_ENTRY,
  WRITE_ENTRY,
  createBindGroup,
  createBindGroupLayout,
  createComputePipelines,
  createUniformBuffer,
} from '../gpu.ts';
import { GrowingBuffer } from '../growing-buffer.ts';

/** A position and a normal. */
export const VERTEX_BYTES = 24;
const POINT_BYTES = 16;
const JOB_WORDS = 12;
const GROUP_SIZE = 64;

export interface PlayShader {
  layout: GPUBindGroupLayout;
  pipelineOf(entryPoint: string): GPUComputePipeline;
}

export function createPlayShader(device: GPUDevice): PlayShader {
  const entries = [
    { buffer: {} },
    READ_ENTRY,
    READ_ENTRY,
    READ_ENTRY,
    READ_ENTRY,
    WRITE_ENTRY,
    WRITE_ENTRY,
    WRITE_ENTRY,
  ];
  const layout = createBindGroupLayout(device, 'bake player', entries, GPUShaderStage.COMPUTE);
  return {
    layout,
    pipelineOf: createComputePipelines(device, {
      label: 'bake player',
      code: playCode,
      layouts: [layout],
    }),
  };
}

export class Player {
  readonly vertices: GrowingBuffer;
  private readonly influences: GrowingBuffer;
  private readonly rows: GrowingBuffer;
  private readonly checkpoints: GrowingBuffer;
  private readonly held: GrowingBuffer;
  private readonly shown: GrowingBuffer;
  private readonly job: GPUBuffer;
  private group: GPUBindGroup | undefined;
  private motion: Motion | undefined;
  /** What the buffers hold. */
  private frame = NaN;

  constructor(
    private readonly device: GPUDevice,
    private readonly shader: PlayShader,
    private readonly fans: GPUBuffer,
  ) {
    const { STORAGE, VERTEX, COPY_SRC } = GPUBufferUsage;
    [this.influences, this.rows, this.checkpoints, this.held, this.shown] = [
      'weights',
      'bones',
      'checkpoints',
      'held points',
      'shown points',
    ].map((label) => new GrowingBuffer(device, `bake ${label}`, STORAGE));
    this.vertices = new GrowingBuffer(device, 'bake vertices', STORAGE | VERTEX | COPY_SRC);
    this.job = createUniformBuffer(device, 'bake job', JOB_WORDS * 4);
  }

  /** Once at most for each submission. A frame comes out the same whichever were played before it. */
  play(encoder: GPUCommandEncoder, bake: Bake, frame: number): void {
    const { motion, mesh } = bake;
    if (motion !== this.motion) this.load(motion, mesh.points.length);
    if (frame === this.frame) return;
    const [points, vertices] = [motion.rest.length / 3, mesh.points.length];
    const [held, wanted] = [Math.floor(this.frame), Math.floor(frame)];
    const checkpoint = Math.floor(wanted / CHECKPOINT_FRAMES);
    const goesOn = held >= checkpoint * CHECKPOINT_FRAMES && held <= wanted;
    const job = new Int32Array(JOB_WORDS);
    job.set([
      points,
      vertices,
      (motion.boneCount * BONE_FLOATS[motion.kind]) / 4,
      Number(motion.kind === 'dual'),
    ]);
    job.set(goesOn ? [-1, held] : [checkpoint * points, checkpoint * CHECKPOINT_FRAMES], 4);
    job.set([wanted, Number(endsLoop(bake, wanted))], 6);
    new Float32Array(job.buffer)[8] = frame - wanted;
    this.device.queue.writeBuffer(this.job, 0, job);
    this.frame = frame;

    const pass = encoder.beginComputePass({ label: 'bake player' });
    pass.setBindGroup(0, this.group);
    for (const [entryPoint, threads] of Object.entries({ advance: points, shape: vertices })) {
      pass.setPipeline(this.shader.pipelineOf(entryPoint));
      pass.dispatchWorkgroups(Math.ceil(threads / GROUP_SIZE));
    }
    pass.end();
  }

  destroy(): void {
    for (const { buffer } of [
      this.influences,
      this.rows,
      this.checkpoints,
      this.held,
      this.shown,
      this.vertices,
    ])
      buffer.destroy();
    this.job.destroy();
  }

  private load(motion: Motion, vertexCount: number): void {
    const { device, influences, rows, checkpoints, held, shown, vertices } = this;
    const { bones, weights, rest, steps } = motion;
    influences.prepare(bones.length * 8);
    bones.forEach((bone, slot) => {
      const at = slot * 2 - (slot % BONES_PER_POINT);
      influences.words[at] = bone;
      influences.floats[at + BONES_PER_POINT] = weights[slot];
    });
    influences.upload(bones.length * 8);
    this.fill(rows, steps);
    this.fill(checkpoints, surveyOf(motion).checkpoints);
    for (const buffer of [held, shown]) buffer.reserve((rest.length / 3) * POINT_BYTES);
    vertices.reserve(vertexCount * VERTEX_BYTES);
    const resources = [
      { buffer: this.job },
      influences,
      rows,
      checkpoints,
      { buffer: this.fans },
      held,
      shown,
      vertices,
    ];
    this.group = createBindGroup(device, 'bake player', this.shader.layout, resources);
    [this.motion, this.frame] = [motion, NaN];
  }

  private fill(target: GrowingBuffer, arrays: readonly Float32Array[]): void {
    target.reserve(arrays.length * (arrays.at(0)?.byteLength ?? 0));
    arrays.forEach((array, index) =>
      this.device.queue.writeBuffer(
        target.buffer,
        index * array.byteLength,
        array as Float32Array<ArrayBuffer>,
      ),
    );
  }
}

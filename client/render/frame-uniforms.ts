// Bind group 0 of every lit pass: the frame (shaders/common/frame.wesl), the noise, the shadows and the light.
import { wrap } from '../../shared/maths/scalar.ts';
import { createVector, setVector, subtract, type Vector } from '../../shared/maths/vector.ts';
import type { Scene } from '../../shared/view/scene.ts';
import {
  ALL_STAGES,
  createBindGroup,
  createBindGroupLayout,
  createUniformBuffer,
  packRow,
} from './gpu.ts';
import { LightUniforms } from './light-uniforms.ts';
import { createNoiseTexture } from './noise-texture.ts';
import { NEAR_METRES, type Projection } from './projection.ts';
import type { ShadowMaps } from './shadow-maps.ts';

/** Every pattern in the shaders repeats within these, so wrapping by them cannot be seen. */
const PATTERN_PERIOD_METRES = 8192;
export const PATTERN_PERIOD_SECONDS = 1024;
const BRUSH_EFFECTS = { dig: -1, build: 1 };

export interface FrameFacts {
  seaLevel: number;
  viewDistance: number;
  heightPixels: number;
}

export class FrameUniforms {
  readonly layout: GPUBindGroupLayout;
  readonly light: LightUniforms;
  private readonly data = new Float32Array(16 + 8 * 4);
  private readonly buffer: GPUBuffer;
  private readonly noise: GPUTexture;
  private readonly scratch = createVector();

  constructor(private readonly device: GPUDevice) {
    this.buffer = createUniformBuffer(device, 'frame', this.data.byteLength);
    this.light = new LightUniforms(device);
    this.noise = createNoiseTexture(device);
    this.layout = createBindGroupLayout(
      device,
      'frame',
      [
        { buffer: {} },
        { texture: { viewDimension: '3d' } },
        { sampler: {} },
        { buffer: {} },
        { texture: { viewDimension: '2d-array', sampleType: 'depth' } },
        { sampler: { type: 'comparison' } },
        { buffer: {} },
        { buffer: {} },
      ],
      ALL_STAGES,
    );
  }

  bindWith(shadows: ShadowMaps): GPUBindGroup {
    const { device } = this;
    const linear = { magFilter: 'linear', minFilter: 'linear' } as const;
    return createBindGroup(device, 'frame', this.layout, [
      { buffer: this.buffer },
      this.noise.createView(),
      device.createSampler({
        label: 'repeating',
        ...linear,
        addressModeU: 'repeat',
        addressModeV: 'repeat',
        addressModeW: 'repeat',
      }),
      { buffer: shadows.uniforms },
      shadows.maps.createView({ dimension: '2d-array' }),
      device.createSampler({ label: 'shadows', ...linear, compare: 'less-equal' }),
      { buffer: this.light.daylightBuffer },
      { buffer: this.light.lampBuffer },
    ]);
  }

  write(
    { camera, seconds, hour, brush, cutMetres, depthMetres }: Scene,
    projection: Projection,
    facts: FrameFacts,
  ): void {
    const { scratch } = this;
    const eye = camera.position;
    this.light.writeHour(hour);
    this.data.set(projection.matrix);
    this.setRow(0, projection.right, NEAR_METRES);
    this.setRow(1, projection.up, wrap(seconds, PATTERN_PERIOD_SECONDS));
    this.setRow(2, projection.forward, facts.viewDistance);
    setVector(
      scratch,
      wrap(eye.x, PATTERN_PERIOD_METRES),
      eye.y,
      wrap(eye.z, PATTERN_PERIOD_METRES),
    );
    this.setRow(3, scratch, facts.seaLevel);
    this.setRow(4, this.light.daylight.toKey, (2 * projection.halfHeight) / facts.heightPixels);
    this.setRow(5, subtract(scratch, brush.centre, eye), brush.radius);
    const channel = (shift: number): number => ((brush.colour >> shift) & 0xff) / 255;
    const effect = brush.outcome ? BRUSH_EFFECTS[brush.outcome.tool] : 0;
    this.setRow(6, setVector(scratch, channel(16), channel(8), channel(0)), effect);
    const corner = projection.tile?.area;
    this.setRow(7, setVector(scratch, corner?.left ?? 0, corner?.top ?? 0, cutMetres), depthMetres);
    this.device.queue.writeBuffer(this.buffer, 0, this.data);
  }

  private setRow(row: number, vector: Vector, last: number): void {
    packRow(this.data, 16 + row * 4, vector, last);
  }
}

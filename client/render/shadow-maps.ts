// The sun's shadow maps: squares of growing size around the eye, which do not turn with the camera. What
// moves is drawn in the nearest alone, over a copy of what stands there. Subclasses say when each is drawn.
import { mat4 } from 'wgpu-matrix';
import { MORNING_HOUR } from '../../shared/light/day.ts';
import { sunSpaceAt, type SunSpace } from '../../shared/light/sun-space.ts';
import {
  AXES,
  createVector,
  dot,
  subtract,
  toTuple,
  type Vector,
} from '../../shared/maths/vector.ts';
import { DEPTH_FORMAT, createUniformBuffer } from './gpu.ts';
import type { RenderSettings } from './quality.ts';
import { createMapMatrix, steppedHour } from './sun-space.ts';

const MATRIX_FLOATS = 16;
// The uniforms of shaders/common/shadows.wesl, then the matrix that draws each cascade.
const CENTRES_AT = 3 * 12;
const RADII_AT = CENTRES_AT + 12;
const MATRICES_AT = RADII_AT + 8;
const MAX_CASCADES = 4;
/** How far a map's depth runs either side of the eye, in radii. */
export const DEPTH_RADII = 3;

export interface Cascade {
  readonly radius: number;
  readonly view: GPUTextureView;
  /** What it was last drawn with. */
  sun: SunSpace;
  /** From the centre, and from the eye, to the map. */
  fromCentre: Float32Array;
  readonly fromEye: Float32Array;
  readonly centre: Vector;
  landChanged: boolean;
  drawnAtFrame: number;
}

/** Casters that are too dear to draw whenever their cascade is, and keep a map of their own. */
export interface KeptLayer {
  readonly isStale: boolean;
  /** Brings it up to date around the cascade's centre, and under its sun. */
  update(encoder: GPUCommandEncoder, cascade: Cascade, eye: Vector): void;
  /** Has the next update draw all of it afresh. */
  forget(): void;
  mergeInto(pass: GPURenderPassEncoder): void;
}

export interface Casters {
  /** By cascade, from the nearest. There may be fewer than there are cascades. */
  readonly layers: readonly KeptLayer[];
  readonly hasMovers: boolean;
  drawLand(pass: GPURenderPassEncoder, toMap: Float32Array, eye: Vector): void;
  drawMovers(pass: GPURenderPassEncoder): void;
}

export class ShadowMaps {
  readonly uniforms: GPUBuffer;
  readonly maps: GPUTexture;
  private readonly data = new Float32Array(MATRICES_AT + MAX_CASCADES * MATRIX_FLOATS);
  readonly cascades: Cascade[];
  /** The nearest cascade, without what moves. */
  private readonly standing: GPUTexture;
  private readonly offset = createVector();

  constructor(
    protected readonly device: GPUDevice,
    readonly settings: RenderSettings,
    /** Holds the matrix of the cascade being drawn, so that one recorded bundle serves them all. */
    private readonly drawnMatrix: GPUBuffer,
  ) {
    const { shadowMapSize: size, cascadeRadii } = settings;
    this.uniforms = createUniformBuffer(
      device,
      'cascades',
      this.data.byteLength,
      GPUBufferUsage.COPY_SRC,
    );
    this.maps = device.createTexture({
      label: 'shadow maps',
      size: [size, size, cascadeRadii.length],
      format: DEPTH_FORMAT,
      usage:
        GPUTextureUsage.RENDER_ATTACHMENT |
        GPUTextureUsage.TEXTURE_BINDING |
        GPUTextureUsage.COPY_DST,
    });
    this.standing = device.createTexture({
      label: 'nearest standing shadows',
      size: [size, size],
      format: DEPTH_FORMAT,
      usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
    });
    const sun = sunSpaceAt(MORNING_HOUR);
    this.cascades = cascadeRadii.map((radius, index) => {
      return {
        radius,
        view: this.maps.createView({ dimension: '2d', baseArrayLayer: index, arrayLayerCount: 1 }),
        sun,
        fromCentre: createMapMatrix(sun, radius, DEPTH_RADII * radius),
        fromEye: this.data.subarray(MATRICES_AT + index * MATRIX_FLOATS).subarray(0, MATRIX_FLOATS),
        centre: createVector(),
        landChanged: true,
        drawnAtFrame: -Infinity,
      };
    });
    this.data.set(cascadeRadii, RADII_AT);
    this.data.set([1 / size, DEPTH_RADII], RADII_AT + MAX_CASCADES);
  }

  destroy(): void {
    this.maps.destroy();
    this.standing.destroy();
    this.uniforms.destroy();
  }

  protected isBehindSun(cascade: Cascade, hour: number): boolean {
    return cascade.sun.hour !== steppedHour(hour, this.cascades.indexOf(cascade));
  }

  /** Only for a cascade that is about to be drawn. */
  protected turnToSun(cascade: Cascade, hour: number): void {
    if (!this.isBehindSun(cascade, hour)) return;
    const { radius } = cascade;
    cascade.sun = sunSpaceAt(steppedHour(hour, this.cascades.indexOf(cascade)));
    cascade.fromCentre = createMapMatrix(cascade.sun, radius, DEPTH_RADII * radius);
  }

  /** Call after moving or turning the cascades, and before drawing in them. */
  protected writeUniforms(eye: Vector): void {
    const { data, offset } = this;
    this.cascades.forEach(({ sun, fromCentre, fromEye, centre }, lane) => {
      subtract(offset, eye, centre);
      [sun.right, sun.down, sun.deeper].forEach((way, row) => {
        // In the shaders, y is up the map and z is toward the sun.
        const sign = row === 0 ? 1 : -1;
        AXES.forEach((axis, at) => (data[(row * 3 + at) * MAX_CASCADES + lane] = sign * way[axis]));
        data[CENTRES_AT + row * MAX_CASCADES + lane] = -sign * dot(offset, way);
      });
      mat4.translate(fromCentre, toTuple(offset), fromEye);
    });
    this.device.queue.writeBuffer(this.uniforms, 0, this.data);
  }

  protected drawStanding(
    encoder: GPUCommandEncoder,
    cascade: Cascade,
    eye: Vector,
    casters: Casters,
  ): void {
    const index = this.cascades.indexOf(cascade);
    const layer = casters.layers.at(index);
    layer?.update(encoder, cascade, eye);
    const view = index === 0 ? this.standing.createView() : cascade.view;
    const pass = this.beginPass(encoder, cascade, view, 'clear');
    casters.drawLand(pass, cascade.fromEye, eye);
    layer?.mergeInto(pass);
    pass.end();
    cascade.landChanged = false;
  }

  drawMovers(encoder: GPUCommandEncoder, casters: Casters): void {
    const { standing, maps } = this;
    const [nearest] = this.cascades;
    const size = [maps.width, maps.height];
    encoder.copyTextureToTexture({ texture: standing }, { texture: maps }, size);
    const pass = this.beginPass(encoder, nearest, nearest.view, 'load');
    casters.drawMovers(pass);
    pass.end();
  }

  private beginPass(
    encoder: GPUCommandEncoder,
    { fromEye }: Cascade,
    view: GPUTextureView,
    depthLoadOp: GPULoadOp,
  ): GPURenderPassEncoder {
    const { uniforms, drawnMatrix } = this;
    encoder.copyBufferToBuffer(uniforms, fromEye.byteOffset, drawnMatrix, 0, fromEye.byteLength);
    return encoder.beginRenderPass({
      label: 'shadow cascade',
      colorAttachments: [],
      depthStencilAttachment: { view, depthClearValue: 1, depthLoadOp, depthStoreOp: 'store' },
    });
  }
}

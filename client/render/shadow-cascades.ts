// The sun's shadow maps: squares of growing size around the eye. They do not turn with the camera,
// so what stands still in them is kept until the eye has moved or it has changed, and the wide ones are
// redrawn one to a frame. What moves is drawn in the nearest alone, over a copy of what stands there.
import { mat4, vec3 } from 'wgpu-matrix';
import {
  addScaled,
  copyVector,
  createVector,
  distance,
  dot,
  type Vector,
} from '../../shared/maths/vector.ts';
import { DEPTH_FORMAT, createUniformBuffer } from './gpu.ts';
import type { RenderSettings } from './quality.ts';
import { FROM_SUN, MAP_DOWN, MAP_RIGHT, createMapMatrix } from './sun-space.ts';

const MATRIX_FLOATS = 16;
// The uniforms of shaders/common/shadows.wesl, then the matrix that draws each cascade.
const CENTRES_AT = MATRIX_FLOATS;
const RADII_AT = CENTRES_AT + 12;
const MATRICES_AT = RADII_AT + 8;
const MAX_CASCADES = 4;
/** A cascade is redrawn once the eye has moved this share of its radius. */
const STALE_DRIFT = 0.06;
/** How far a map's depth runs either side of the eye, in radii. */
export const DEPTH_RADII = 3;

interface Cascade {
  readonly radius: number;
  readonly view: GPUTextureView;
  /** From the centre, and from the eye, to the map. */
  readonly fromCentre: Float32Array;
  readonly fromEye: Float32Array;
  readonly centre: Vector;
  landChanged: boolean;
  drawnAtFrame: number;
}

/** Casters that are too dear to draw whenever their cascade is, and keep a map of their own. */
export interface KeptLayer {
  readonly isStale: boolean;
  /** Brings it up to date around the cascade's centre. */
  update(encoder: GPUCommandEncoder, centre: Vector, eye: Vector): void;
  mergeInto(pass: GPURenderPassEncoder): void;
}

export interface Casters {
  /** By cascade, from the nearest. There may be fewer than there are cascades. */
  readonly layers: readonly KeptLayer[];
  readonly hasMovers: boolean;
  drawLand(pass: GPURenderPassEncoder, toMap: Float32Array): void;
  drawMovers(pass: GPURenderPassEncoder): void;
}

export class ShadowCascades {
  readonly uniforms: GPUBuffer;
  readonly maps: GPUTexture;
  private readonly data = new Float32Array(MATRICES_AT + MAX_CASCADES * MATRIX_FLOATS);
  private readonly cascades: Cascade[];
  /** The nearest cascade, without what moves. */
  private readonly standing: GPUTexture;
  private hadMovers = false;
  private frame = 0;

  constructor(
    private readonly device: GPUDevice,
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
    this.cascades = cascadeRadii.map((radius, index) => {
      return {
        radius,
        view: this.maps.createView({ dimension: '2d', baseArrayLayer: index, arrayLayerCount: 1 }),
        fromCentre: createMapMatrix(radius, DEPTH_RADII * radius),
        fromEye: this.data.subarray(MATRICES_AT + index * MATRIX_FLOATS).subarray(0, MATRIX_FLOATS),
        centre: createVector(),
        landChanged: true,
        drawnAtFrame: -Infinity,
      };
    });
    this.data.set(FROM_SUN);
    this.data.set(cascadeRadii, RADII_AT);
    this.data.set([1 / size, DEPTH_RADII], RADII_AT + MAX_CASCADES);
  }

  /** Marks the cascades that are fine enough to show a change in blocks of this voxel size. */
  landChanged(voxelMetres: number): void {
    for (const cascade of this.cascades)
      cascade.landChanged ||= voxelMetres * this.maps.width * 4 >= cascade.radius;
  }

  /** A still frame has every stale cascade redrawn at once. */
  draw(encoder: GPUCommandEncoder, eye: Vector, casters: Casters, isStill: boolean): void {
    const due = this.chooseDue(eye, casters, isStill);
    for (const cascade of due) this.centreOn(cascade, eye);
    this.cascades.forEach(({ fromCentre, fromEye, centre }, lane) => {
      const offset = [centre.x - eye.x, centre.y - eye.y, centre.z - eye.z];
      vec3
        .transformMat4(offset, FROM_SUN)
        .forEach((metres, axis) => (this.data[CENTRES_AT + axis * MAX_CASCADES + lane] = metres));
      mat4.translate(fromCentre, vec3.negate(offset), fromEye);
    });
    this.device.queue.writeBuffer(this.uniforms, 0, this.data);

    const [nearest] = this.cascades;
    for (const cascade of due) {
      const layer = casters.layers.at(this.cascades.indexOf(cascade));
      layer?.update(encoder, cascade.centre, eye);
      const view = cascade === nearest ? this.standing.createView() : cascade.view;
      const pass = this.beginPass(encoder, cascade, view, 'clear');
      casters.drawLand(pass, cascade.fromEye);
      layer?.mergeInto(pass);
      pass.end();
      cascade.landChanged = false;
      cascade.drawnAtFrame = this.frame;
    }
    if (due.includes(nearest) || casters.hasMovers || this.hadMovers) {
      const { standing, maps } = this;
      encoder.copyTextureToTexture({ texture: standing }, { texture: maps }, [
        maps.width,
        maps.height,
      ]);
      const pass = this.beginPass(encoder, nearest, nearest.view, 'load');
      casters.drawMovers(pass);
      pass.end();
    }
    this.hadMovers = casters.hasMovers;
    this.frame++;
  }

  destroy(): void {
    this.maps.destroy();
    this.standing.destroy();
    this.uniforms.destroy();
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

  private chooseDue(eye: Vector, { layers }: Casters, isStill: boolean): Cascade[] {
    if (this.frame === 0) return this.cascades;
    const stale = this.cascades.filter(
      ({ landChanged, centre, radius }, index) =>
        landChanged || layers.at(index)?.isStale || distance(centre, eye) > radius * STALE_DRIFT,
    );
    if (isStill) return stale;
    const [nearest] = this.cascades;
    const wider = stale.filter((cascade) => cascade !== nearest);
    const oldest = wider.sort((a, b) => a.drawnAtFrame - b.drawnAtFrame).at(0);
    return stale.filter((cascade) => cascade === nearest || cascade === oldest);
  }

  /** Moves by whole texels, of a kept layer too, so that the edges of shadows hold still. */
  private centreOn({ centre, radius }: Cascade, eye: Vector): void {
    const texel = (2 * radius * this.settings.objectShadowCoarseness) / this.maps.width;
    copyVector(centre, eye);
    for (const axis of [MAP_RIGHT, MAP_DOWN]) {
      const along = dot(eye, axis);
      addScaled(centre, centre, axis, Math.round(along / texel) * texel - along);
    }
  }
}

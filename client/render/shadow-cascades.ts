// The sun's shadow maps: squares of growing size around the eye. They do not turn with the camera,
// so the wide ones are kept until the eye or the land has moved, and redrawn one to a frame.
import { mat4 } from 'wgpu-matrix';
import { setDirection } from '../../shared/maths/angles.ts';
import {
  addScaled,
  copyVector,
  createVector,
  distance,
  dot,
  type Vector,
} from '../../shared/maths/vector.ts';
import { SUN_PITCH, SUN_YAW } from '../../shared/view/scene.ts';
import { DEPTH_FORMAT, createUniformBuffer } from './gpu.ts';
import { setViewMatrix } from './projection.ts';
import type { RenderSettings } from './quality.ts';

const MATRIX_FLOATS = 16;
const MAX_CASCADES = 4;
/** A cascade is redrawn once the eye has moved this share of its radius. */
const STALE_DRIFT = 0.06;
/** How far a map's depth runs either side of the eye, in radii. */
const DEPTH_RADII = 3;

const FROM_SUN = setViewMatrix(new Float32Array(MATRIX_FLOATS), SUN_YAW + 180, -SUN_PITCH);
const MAP_AXES = [
  setDirection(createVector(), SUN_YAW + 270, 0),
  setDirection(createVector(), SUN_YAW + 180, 90 - SUN_PITCH),
];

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

export type CasterDrawer = (
  pass: GPURenderPassEncoder,
  toMap: Float32Array,
  isNearest: boolean,
) => void;

export class ShadowCascades {
  readonly uniforms: GPUBuffer;
  readonly maps: GPUTexture;
  private readonly data = new Float32Array(MAX_CASCADES * MATRIX_FLOATS + 8);
  private readonly cascades: Cascade[];
  private frame = 0;

  constructor(
    private readonly device: GPUDevice,
    { shadowMapSize: size, cascadeRadii }: RenderSettings,
    /** Holds the matrix of the cascade being drawn, so that one recorded bundle serves them all. */
    private readonly drawnMatrix: GPUBuffer,
  ) {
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
      usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING,
    });
    this.cascades = cascadeRadii.map((radius, index) => {
      const box = mat4.ortho(
        -radius,
        radius,
        -radius,
        radius,
        -DEPTH_RADII * radius,
        DEPTH_RADII * radius,
      );
      return {
        radius,
        view: this.maps.createView({ dimension: '2d', baseArrayLayer: index, arrayLayerCount: 1 }),
        fromCentre: mat4.multiply(box, FROM_SUN),
        fromEye: this.data.subarray(index * MATRIX_FLOATS, (index + 1) * MATRIX_FLOATS),
        centre: createVector(),
        landChanged: true,
        drawnAtFrame: -Infinity,
      };
    });
    this.data.set(
      cascadeRadii.map((radius) => (2 * radius) / size),
      MAX_CASCADES * MATRIX_FLOATS,
    );
    this.data.set([cascadeRadii.length, 1 / size], MAX_CASCADES * MATRIX_FLOATS + 4);
  }

  /** Marks the cascades that are fine enough to show a change in blocks of this voxel size. */
  landChanged(voxelMetres: number): void {
    for (const cascade of this.cascades)
      cascade.landChanged ||= voxelMetres * this.maps.width * 4 >= cascade.radius;
  }

  /** `hasMovers` says whether anything but land casts a shadow, now or in the last frame. */
  draw(
    encoder: GPUCommandEncoder,
    eye: Vector,
    hasMovers: boolean,
    drawCasters: CasterDrawer,
  ): void {
    const due = this.chooseDue(eye, hasMovers);
    for (const cascade of due) this.centreOn(cascade, eye);
    for (const { fromCentre, fromEye, centre } of this.cascades) {
      mat4.translate(fromCentre, [eye.x - centre.x, eye.y - centre.y, eye.z - centre.z], fromEye);
    }
    this.device.queue.writeBuffer(this.uniforms, 0, this.data);

    for (const cascade of due) {
      const { fromEye, view } = cascade;
      encoder.copyBufferToBuffer(
        this.uniforms,
        fromEye.byteOffset,
        this.drawnMatrix,
        0,
        fromEye.byteLength,
      );
      const pass = encoder.beginRenderPass({
        label: 'shadow cascade',
        colorAttachments: [],
        depthStencilAttachment: {
          view,
          depthClearValue: 1,
          depthLoadOp: 'clear',
          depthStoreOp: 'store',
        },
      });
      drawCasters(pass, fromEye, cascade === this.cascades[0]);
      pass.end();
      cascade.landChanged = false;
      cascade.drawnAtFrame = this.frame;
    }
    this.frame++;
  }

  destroy(): void {
    this.maps.destroy();
    this.uniforms.destroy();
  }

  private chooseDue(eye: Vector, hasMovers: boolean): Cascade[] {
    if (this.frame === 0) return this.cascades;
    const isStale = ({ landChanged, centre, radius }: Cascade): boolean =>
      landChanged || distance(centre, eye) > radius * STALE_DRIFT;
    const [nearest, ...wider] = this.cascades;
    const due = wider
      .filter(isStale)
      .sort((a, b) => a.drawnAtFrame - b.drawnAtFrame)
      .slice(0, 1);
    return hasMovers || isStale(nearest) ? [nearest, ...due] : due;
  }

  /** Moves by whole texels, so that the edges of shadows hold still. */
  private centreOn({ centre, radius }: Cascade, eye: Vector): void {
    const texel = (2 * radius) / this.maps.width;
    copyVector(centre, eye);
    for (const axis of MAP_AXES) {
      const along = dot(eye, axis);
      addScaled(centre, centre, axis, Math.round(along / texel) * texel - along);
    }
  }
}

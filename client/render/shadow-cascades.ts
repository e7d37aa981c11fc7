// The sun's shadow maps: squares of growing size around the eye. They do not turn with the camera,
// so the wide ones are kept until the eye or the land has moved, and redrawn one to a frame.
import { mat4, vec3 } from 'wgpu-matrix';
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
// The uniforms of shaders/common/shadows.wesl, then the matrix that draws each cascade.
const CENTRES_AT = MATRIX_FLOATS;
const RADII_AT = CENTRES_AT + 12;
const MATRICES_AT = RADII_AT + 8;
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

interface ShadowNeeds {
  /** Whether anything but land casts a shadow, now or in the last frame. */
  hasMovers: boolean;
  /** Whether to redraw every stale cascade at once. */
  isStill: boolean;
}

export type CasterDrawer = (
  pass: GPURenderPassEncoder,
  toMap: Float32Array,
  isNearest: boolean,
) => void;

export class ShadowCascades {
  readonly uniforms: GPUBuffer;
  readonly maps: GPUTexture;
  private readonly data = new Float32Array(MATRICES_AT + MAX_CASCADES * MATRIX_FLOATS);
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

  draw(
    encoder: GPUCommandEncoder,
    eye: Vector,
    needs: ShadowNeeds,
    drawCasters: CasterDrawer,
  ): void {
    const due = this.chooseDue(eye, needs);
    for (const cascade of due) this.centreOn(cascade, eye);
    this.cascades.forEach(({ fromCentre, fromEye, centre }, lane) => {
      const offset = [centre.x - eye.x, centre.y - eye.y, centre.z - eye.z];
      vec3
        .transformMat4(offset, FROM_SUN)
        .forEach((metres, axis) => (this.data[CENTRES_AT + axis * MAX_CASCADES + lane] = metres));
      mat4.translate(fromCentre, vec3.negate(offset), fromEye);
    });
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

  private chooseDue(eye: Vector, needs: ShadowNeeds): Cascade[] {
    if (this.frame === 0) return this.cascades;
    const isStale = ({ landChanged, centre, radius }: Cascade): boolean =>
      landChanged || distance(centre, eye) > radius * STALE_DRIFT;
    const [nearest, ...wider] = this.cascades;
    const due = wider
      .filter(isStale)
      .sort((a, b) => a.drawnAtFrame - b.drawnAtFrame)
      .slice(0, needs.isStill ? wider.length : 1);
    return needs.hasMovers || isStale(nearest) ? [nearest, ...due] : due;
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

// The standing voxel objects of one shadow cascade, in a depth map of their own. Casting them is by far
// the dearest part of a shadow, so the map is kept: it scrolls with the cascade, and only the strips
// that come into it, and the places where objects have changed, are cast again.
import { mat4 } from 'wgpu-matrix';
import { MORNING_HOUR } from '../../../shared/light/day.ts';
import { sunSpaceAt } from '../../../shared/light/sun-space.ts';
import {
  addScaled,
  createVector,
  dot,
  setVector,
  subtract,
  toTuple,
  type Vector,
} from '../../../shared/maths/vector.ts';
import { intersection, overlaps, type Area } from '../area.ts';
import { DEPTH_FORMAT, createUniformBuffer } from '../gpu.ts';
import type { Cascade, KeptLayer } from '../shadow-maps.ts';
import { createMapMatrix, reachAlong } from '../sun-space.ts';
import { InstanceBuffer, countInstances } from './instance-buffer.ts';
import { Placed, type InstanceGroup } from './instance-group.ts';
import type { InstanceGroups } from './instance-groups.ts';
import type { ShadowCaster } from './shadow-caster.ts';
import { StaleAreas } from './stale-areas.ts';

/** Depths run this many radii either side of a fixed origin, so that scrolling leaves them as they are. */
const DEPTH_RADII = 64;
/** Thinning changes far objects' sizes as the eye moves, so each scroll also casts one of this many bands afresh. */
const BANDS = 12;

const placed = new Placed();
const point = createVector();
const half = createVector();
const covered: Area = { left: 0, top: 0, right: 0, bottom: 0 };

export interface LayerShape {
  /** In texels, and in metres from the centre. */
  readonly size: number;
  readonly radius: number;
  /** How far the cascade's own depths run either side of its centre, and how many of its texels make one here. */
  readonly cascadeDepthMetres: number;
  readonly coarseness: number;
  readonly holdsThinned: boolean;
}

export class ShadowLayer implements KeptLayer {
  private readonly texelMetres: number;
  private readonly stale = new StaleAreas();
  private readonly casters: InstanceBuffer;
  private readonly matrix: GPUBuffer;
  private readonly scrolling: GPUBuffer;
  private readonly merging: GPUBuffer;
  /** The present map, and the one that it scrolls into. */
  private readonly maps: GPUTexture[];
  /** What the map holds, in texels from the world's origin. Nothing until it is first drawn. */
  private window: Area | undefined;
  private sun = sunSpaceAt(MORNING_HOUR);
  /** In metres along the sun's rays. */
  private depthOrigin = 0;
  private scrolls = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly caster: ShadowCaster,
    private readonly groups: InstanceGroups,
    private readonly shape: LayerShape,
  ) {
    this.texelMetres = (2 * shape.radius) / shape.size;
    this.casters = new InstanceBuffer(device, 'standing shadow casters');
    this.matrix = createUniformBuffer(device, 'shadow layer view', 64);
    this.scrolling = createUniformBuffer(device, 'shadow layer scroll', 32);
    this.merging = createUniformBuffer(device, 'shadow layer merge', 32);
    this.maps = [0, 1].map(() =>
      device.createTexture({
        label: 'standing shadows',
        size: [shape.size, shape.size],
        format: DEPTH_FORMAT,
        usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING,
      }),
    );
  }

  get isStale(): boolean {
    return !this.window || !this.stale.isEmpty;
  }

  /** Notes a change within a box of the world, unless it is too fine to show here. */
  invalidate(centre: Vector, reach: Vector, detailMetres: number): void {
    if (!this.window || detailMetres <= this.texelMetres) return;
    if (overlaps(this.cover(centre, reach), this.window))
      this.stale.add(intersection(covered, this.window));
  }

  update(encoder: GPUCommandEncoder, { centre, sun }: Cascade, eye: Vector): void {
    if (sun.hour !== this.sun.hour) this.forget();
    this.sun = sun;
    const before = this.window;
    const window = this.moveWindow(centre);
    this.writeUniforms(centre, eye, before ?? window, window);
    const areas = this.stale.take(window);
    if (areas.length === 0) return;

    const hasScrolled = before?.left !== window.left || before.top !== window.top;
    if (hasScrolled) this.maps.reverse();
    const ends = this.packCasters(areas, window, eye);
    const pass = encoder.beginRenderPass({
      label: 'standing shadows',
      colorAttachments: [],
      depthStencilAttachment: {
        view: this.maps[0].createView(),
        depthClearValue: 1,
        depthLoadOp: hasScrolled ? 'clear' : 'load',
        depthStoreOp: 'store',
      },
    });
    if (hasScrolled) this.caster.copy(pass, this.maps[1], this.scrolling);
    areas.forEach(({ left, top, right, bottom }, index) => {
      pass.setScissorRect(left - window.left, top - window.top, right - left, bottom - top);
      this.caster.erase(pass);
      this.caster.cast(pass, this.casters, this.matrix, ends[index - 1] ?? 0, ends[index]);
    });
    pass.end();
  }

  forget(): void {
    this.window = undefined;
  }

  mergeInto(pass: GPURenderPassEncoder): void {
    this.caster.copy(pass, this.maps[0], this.merging);
  }

  destroy(): void {
    const { maps, matrix, scrolling, merging, casters } = this;
    for (const owned of [...maps, matrix, scrolling, merging, casters.data.buffer]) owned.destroy();
  }

  /** Marks what comes into the map as stale. */
  private moveWindow(centre: Vector): Area {
    const { size, radius, holdsThinned } = this.shape;
    const before = this.window;
    const left = Math.round(dot(centre, this.sun.right) / this.texelMetres) - size / 2;
    const top = Math.round(dot(centre, this.sun.down) / this.texelMetres) - size / 2;
    const window = (this.window = { left, top, right: left + size, bottom: top + size });
    const depth = dot(centre, this.sun.deeper);
    const isTooDeep = Math.abs(depth - this.depthOrigin) > (DEPTH_RADII * radius) / 2;
    if (!before || !overlaps(before, window) || isTooDeep) {
      this.depthOrigin = depth;
      this.stale.add(window);
    } else if (before.left !== left || before.top !== top) {
      this.stale.add({ ...window, right: before.left });
      this.stale.add({ ...window, left: before.right });
      this.stale.add({ ...window, bottom: before.top });
      this.stale.add({ ...window, top: before.bottom });
      const edge = (band: number): number => top + Math.round((band * size) / BANDS);
      const band = this.scrolls++ % BANDS;
      if (holdsThinned) this.stale.add({ ...window, top: edge(band), bottom: edge(band + 1) });
    }
    return window;
  }

  private writeUniforms(centre: Vector, eye: Vector, before: Area, window: Area): void {
    const { queue } = this.device;
    const { radius, cascadeDepthMetres, coarseness } = this.shape;
    const depthMetres = DEPTH_RADII * radius;
    const deeper = this.depthOrigin - dot(centre, this.sun.deeper);
    addScaled(point, subtract(point, eye, centre), this.sun.deeper, -deeper);
    const matrix = mat4.translate(createMapMatrix(this.sun, radius, depthMetres), toTuple(point));
    queue.writeBuffer(this.matrix, 0, matrix);
    // The fields of Copy in shaders/voxels/shadow_copy.wesl.
    const shift = [window.left - before.left, window.top - before.top];
    queue.writeBuffer(this.scrolling, 0, Float32Array.of(...shift, 1, 1, 0.5));
    const middle = 0.5 + deeper / (2 * cascadeDepthMetres);
    const depthScale = depthMetres / cascadeDepthMetres;
    queue.writeBuffer(this.merging, 0, Float32Array.of(0, 0, 1 / coarseness, depthScale, middle));
  }

  /** Packs the casters of each area in turn, and returns where each area's end. */
  private packCasters(areas: Area[], window: Area, eye: Vector): number[] {
    const { casters } = this;
    const near = this.groups.index.between(
      this.sun.right,
      window.left * this.texelMetres,
      window.right * this.texelMetres,
    );
    const touching = areas.map((area) =>
      near.filter((group) => overlaps(this.cover(group.centre, group.half), area)),
    );
    casters.begin(countInstances(touching.flat()));
    const ends = areas.map((area, index) => {
      for (const group of touching[index]) this.packGroup(group, area, eye);
      return casters.count;
    });
    casters.upload();
    return ends;
  }

  private packGroup(group: InstanceGroup, area: Area, eye: Vector): void {
    const { uses } = group;
    for (let index = 0; index < uses.length; index++) {
      const { resident } = uses[index];
      if (!resident || !group.place(index, eye, placed)) continue;
      setVector(half, placed.groundRadius, placed.halfHeight, placed.groundRadius);
      if (overlaps(this.cover(addScaled(point, eye, placed, 1), half), area))
        this.casters.add(placed, resident);
    }
  }

  /** The texels under a box of the world. Good until the next call. */
  private cover(centre: Vector, reach: Vector): Area {
    const { texelMetres } = this;
    const across = dot(centre, this.sun.right);
    const down = dot(centre, this.sun.down);
    const halfWidth = reachAlong(reach, this.sun.right);
    const halfHeight = reachAlong(reach, this.sun.down);
    covered.left = Math.floor((across - halfWidth) / texelMetres);
    covered.right = Math.ceil((across + halfWidth) / texelMetres);
    covered.top = Math.floor((down - halfHeight) / texelMetres);
    covered.bottom = Math.ceil((down + halfHeight) / texelMetres);
    return covered;
  }
}

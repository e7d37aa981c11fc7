// Shows the land cut by a plane, or as a brush would leave it. The land that is left out of the picture is
// captured, which tells where the cut goes through rock, and there it is capped.
import capsCode from '../../../shaders/terrain/caps.wesl';
import removedCode from '../../../shaders/terrain/removed.wesl';
import { AXES, createVector, dot, subtract, type Vector } from '../../../shared/maths/vector.ts';
import { setDirection } from '../../../shared/maths/angles.ts';
import { VERTEX_BYTES } from '../../../shared/terrain/mesh/vertex-format.ts';
import type { Scene } from '../../../shared/view/scene.ts';
import type { Area } from '../area.ts';
import { createOverridden, type Constants, type FragmentBindings } from '../fragments/bindings.ts';
import type { Request } from '../fragments/capturer.ts';
import type { Resolve } from '../fragments/resolve.ts';
import { createSource, extentOf, type Item, type Lens, type Source } from '../fragments/source.ts';
import {
  createBindGroup,
  createBindGroupLayout,
  createSolidPipeline,
  createUniformBuffer,
  type Lighting,
} from '../gpu.ts';
import { beginSolids, type Targets } from '../targets.ts';
import { offsetOfLevel } from './level-uniforms.ts';
import type { Sector } from './sector.ts';
import type { TerrainPass } from './terrain-pass.ts';
import { VERTEX_LAYOUT } from './vertex-layout.ts';

/** Of `Walk` in shaders/terrain/caps.wesl. */
const WALK_BYTES = 24;
/** More than the shaders' own margin, and than a morph moves a near vertex out of its sector's box. */
const MARGIN_METRES = 0.5;

const offset = createVector();
const axis = createVector();

export function cutsLand({ brush, cutMetres, isStudio }: Scene): boolean {
  return !isStudio && (cutMetres > 0 || brush.outcome !== undefined);
}

export class LandCutter {
  /** Those that may have lost something, as of the last `update`. */
  readonly sectors = new Set<Sector>();
  private readonly removed: Source;
  private readonly capsFor: (constants: Constants) => GPURenderPipeline;
  private readonly lumpFor: (constants: Constants) => GPURenderPipeline;
  private readonly setting: GPUBuffer;
  private readonly settingGroup: GPUBindGroup;
  /** Where the picture may need caps, and where a lump. */
  private capped: Area | undefined;
  private lump: Area | undefined;

  constructor(
    private readonly bindings: FragmentBindings,
    private readonly terrain: TerrainPass,
  ) {
    const { device } = bindings;
    const settingLayout = createBindGroupLayout(device, 'caps', [{ buffer: {} }]);
    this.setting = createUniformBuffer(device, 'caps', 16);
    this.settingGroup = createBindGroup(device, 'caps', settingLayout, [{ buffer: this.setting }]);
    this.removed = createSource(bindings, {
      label: 'removed land',
      code: removedCode,
      layouts: [terrain.layout],
      buffers: [VERTEX_LAYOUT],
    });
    const layouts = bindings.layoutsWith([terrain.layout, settingLayout], bindings.working);
    [this.capsFor, this.lumpFor] = ['caps', 'lump'].map((entryPoint) => {
      const pipelineFor = createOverridden(capsCode, (constants) =>
        createSolidPipeline(device, {
          label: entryPoint,
          code: capsCode,
          layouts: entryPoint === 'caps' ? layouts : layouts.slice(0, 3),
          constants,
          entryPoint,
        }),
      );
      return (constants: Constants) => pipelineFor({ ...constants, ...terrain.constants });
    });
  }

  update({ camera, brush, cutMetres, isBuried }: Scene, lens: Lens): void {
    const { outcome, centre } = brush;
    const reach = brush.radius + MARGIN_METRES;
    const half = createVector(brush.radius, brush.radius, brush.radius);
    const ball = outcome && extentOf(subtract(offset, centre, camera.position), half, lens)?.area;
    const hole = outcome?.tool === 'dig' ? ball : undefined;
    this.lump = outcome?.tool === 'build' ? ball : undefined;
    this.capped =
      cutMetres > 0 ? { left: 0, top: 0, right: lens.width, bottom: lens.height } : hole;

    setDirection(axis, camera.yaw, camera.pitch);
    this.sectors.clear();
    for (const sector of this.capped ? this.terrain.sectors.inDrawOrder : []) {
      const isDug =
        hole &&
        AXES.every(
          (name) => Math.abs(sector.centre[name] - centre[name]) < sector.half[name] + reach,
        );
      if (
        isDug ||
        (cutMetres > 0 && nearestDepth(sector, camera.position) < cutMetres + MARGIN_METRES)
      )
        this.sectors.add(sector);
    }
    const [warmth, wetness] = (outcome?.climate ?? [0, 0]).map((value) => 0.5 + value / 2);
    const setting = Float32Array.of(warmth, wetness, outcome?.material ?? 0, Number(isBuried));
    this.bindings.device.queue.writeBuffer(this.setting, 0, setting);
  }

  /** Call last in its pass, whose scissor it changes. */
  drawLump(pass: GPURenderPassEncoder, { group, lavish }: Lighting): void {
    if (!this.lump) return;
    const groups = [group, this.terrain.group, this.settingGroup];
    const { left, top, right, bottom } = this.lump;
    pass.setPipeline(this.lumpFor({ LAVISH: Number(lavish) }));
    groups.forEach((each, index) => pass.setBindGroup(index, each, index === 1 ? [0] : []));
    pass.setScissorRect(left, top, right - left, bottom - top);
    pass.draw(3);
  }

  /** Nothing if no cut is in view. */
  requestCaps(eye: Vector, lens: Lens, lighting: Lighting, targets: Targets): Request | undefined {
    if (!this.capped) return undefined;
    const resolve: Resolve = {
      walkBytes: WALK_BYTES,
      begin: (encoder) => beginSolids(encoder, 'caps', targets, 'load'),
      bind: (pass, constants) => {
        pass.setPipeline(this.capsFor(constants));
        pass.setBindGroup(1, this.terrain.group, [0]);
        pass.setBindGroup(2, this.settingGroup);
      },
    };
    const items = [...this.sectors].flatMap((sector) => this.itemsOf(sector, eye, lens));
    return { items, resolve, lighting, depth: targets.depth, seesThrough: true, area: this.capped };
  }

  private itemsOf({ centre, half, blocks, level }: Sector, eye: Vector, lens: Lens): Item[] {
    const extent = extentOf(subtract(offset, centre, eye), half, lens);
    if (!extent) return [];
    return Array.from(blocks, ({ slot, firstIndex, indexCount }) => ({
      ...extent,
      source: this.removed,
      drawArguments: [indexCount, 1, firstIndex, slot.offset / VERTEX_BYTES, 0],
      bind: (pass): void => {
        pass.setBindGroup(1, this.terrain.group, [offsetOfLevel(level)]);
        pass.setVertexBuffer(0, slot.buffer);
        pass.setIndexBuffer(slot.buffer, 'uint16');
      },
    }));
  }
}

function nearestDepth({ centre, half }: Sector, eye: Vector): number {
  const reach = AXES.reduce((sum, name) => sum + Math.abs(axis[name]) * half[name], 0);
  return dot(subtract(offset, centre, eye), axis) - reach;
}

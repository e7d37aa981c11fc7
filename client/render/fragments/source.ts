// What gives fragments: a shader that hands each to `keep` (shaders/fragments/keep.wesl), and its draws.
import { AXES, createVector, type Vector } from '../../../shared/maths/vector.ts';
import { intersection, overlaps, type Area } from '../area.ts';
import { DEPTH_FORMAT, describePipeline, type PipelineParts } from '../gpu.ts';
import { NEAR_METRES, mayBeInView, type Projection } from '../projection.ts';
import { createOverridden, type Constants, type FragmentBindings } from './bindings.ts';

export type Source = (constants: Constants) => GPURenderPipeline;

/** `parts.layouts` are those of groups 1 and 2. */
export function createSource(
  bindings: FragmentBindings,
  parts: PipelineParts,
  primitive: GPUPrimitiveState = {},
): Source {
  const layouts = bindings.layoutsWith(parts.layouts, bindings.capturing);
  const base = describePipeline(bindings.device, { ...parts, layouts });
  return createOverridden(parts.code, (constants) =>
    bindings.device.createRenderPipeline({
      ...base,
      fragment: { module: base.vertex.module, constants, targets: [] },
      primitive,
      depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: false, depthCompare: 'always' },
    }),
  );
}

/** The pixels that something may cover, and its range of depths along the camera's axis. */
export interface Extent {
  readonly area: Area;
  readonly nearMetres: number;
  readonly farMetres: number;
}

/** One draw. It is indirect, so that the GPU can leave it out of a pass that has no need of it. */
export interface Item extends Extent {
  readonly source: Source;
  /** Four for a plain draw and five for an indexed one. The first instance must be 0. */
  readonly drawArguments: readonly number[];
  /** Sets groups 1 and 2, and any vertex and index buffers. */
  bind(pass: GPURenderPassEncoder): void;
}

export interface Lens {
  readonly projection: Projection;
  readonly width: number;
  readonly height: number;
}

const corner = createVector();

/** Of a box relative to the eye. Nothing if it is out of the picture. */
export function extentOf(centre: Vector, half: Vector, lens: Lens): Extent | undefined {
  const { projection, width, height } = lens;
  if (!mayBeInView(projection.matrix, centre, half)) return undefined;
  const whole = { left: 0, top: 0, right: width, bottom: height };
  const area = { left: width, top: height, right: 0, bottom: 0 };
  let [nearMetres, farMetres] = [Infinity, 0];
  for (let index = 0; index < 8; index++) {
    AXES.forEach((axis, bit) => {
      corner[axis] = centre[axis] + (index & (1 << bit) ? half[axis] : -half[axis]);
    });
    const { x, y, z } = projection.project(createVector(), corner);
    const [across, down] = [((1 + x) * width) / 2, ((1 - y) * height) / 2];
    area.left = Math.min(area.left, Math.floor(across) - 1);
    area.right = Math.max(area.right, Math.ceil(across) + 1);
    area.top = Math.min(area.top, Math.floor(down) - 1);
    area.bottom = Math.max(area.bottom, Math.ceil(down) + 1);
    nearMetres = Math.min(nearMetres, z);
    farMetres = Math.max(farMetres, z);
  }
  if (farMetres <= 0) return undefined;
  if (nearMetres < NEAR_METRES) return { area: whole, nearMetres: 0, farMetres };
  return overlaps(area, whole)
    ? { area: intersection(area, whole), nearMetres, farMetres }
    : undefined;
}

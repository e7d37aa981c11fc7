// Meshes as a source of fragments. An array stays on the GPU for as long as each frame has it.
import { vec3 } from 'wgpu-matrix';
import code from '../../../shaders/inspection/mesh.wesl';
import { createColour, unpackColour } from '../../../shared/film/scanline/colour.ts';
import { createVector } from '../../../shared/maths/vector.ts';
import type { SheetMesh } from '../../../shared/solids/sheets.ts';
import type { FragmentBindings } from '../fragments/bindings.ts';
import {
  createSource,
  extentOf,
  type Extent,
  type Item,
  type Lens,
  type Source,
} from '../fragments/source.ts';
import { READ_ENTRY, createBindGroup, createBindGroupLayout, createFilledBuffer } from '../gpu.ts';
import { GrowingBuffer } from '../growing-buffer.ts';

/** `Placement` in the shader is smaller, but a binding must start at a multiple of this. */
const PLACEMENT_BYTES = 256;

export interface PlacedMesh {
  readonly mesh: SheetMesh;
  /** To metres from the eye. It must not mirror. */
  readonly matrix: Float32Array;
  readonly colour: number;
  readonly opacity?: number;
  /** As a figure's. */
  readonly column?: number;
}

type Numbers = Float32Array | Uint32Array;

const boxes = new WeakMap<Float32Array, { middle: Float32Array; half: Float32Array }>();

export function boxOf({ vertices, stride }: SheetMesh): {
  middle: Float32Array;
  half: Float32Array;
} {
  const known = boxes.get(vertices);
  if (known) return known;
  const low = vertices.slice(0, 3);
  const high = vertices.slice(0, 3);
  for (let at = 0; at < vertices.length; at += stride) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], vertices[at + axis]);
      high[axis] = Math.max(high[axis], vertices[at + axis]);
    }
  }
  const middle = vec3.midpoint(low, high);
  const box = { middle, half: vec3.subtract(high, middle) };
  boxes.set(vertices, box);
  return box;
}

function extentOfMesh({ mesh, matrix, column }: PlacedMesh, lens: Lens): Extent | undefined {
  const { middle, half } = boxOf(mesh);
  const [x, y, z] = vec3.transformMat4(middle, matrix);
  const [across, up, deep] = [0, 1, 2].map((row) =>
    half.reduce((sum, side, axis) => sum + side * Math.abs(matrix[axis * 4 + row]), 0),
  );
  const extent = extentOf(createVector(x, y, z), createVector(across, up, deep), lens);
  return extent && column
    ? { ...extent, area: { ...extent.area, left: 0, right: lens.width } }
    : extent;
}

export class MeshSource {
  private readonly layout: GPUBindGroupLayout;
  private readonly source: Source;
  private readonly placements: GrowingBuffer;
  private readonly buffers = new Map<Numbers, GPUBuffer>();

  constructor(private readonly bindings: FragmentBindings) {
    const { device } = bindings;
    this.layout = createBindGroupLayout(device, 'mesh', [{ buffer: {} }, READ_ENTRY, READ_ENTRY]);
    this.source = createSource(bindings, { label: 'mesh', code, layouts: [this.layout] });
    this.placements = new GrowingBuffer(device, 'mesh placements', GPUBufferUsage.UNIFORM);
  }

  /** The items of an earlier call may no longer be drawn. */
  list(meshes: readonly PlacedMesh[], lens: Lens): Item[] {
    const { placements } = this;
    const used = new Set<Numbers>(meshes.flatMap(({ mesh }) => [mesh.vertices, mesh.triangles]));
    for (const [numbers, buffer] of this.buffers)
      if (!used.has(numbers) && this.buffers.delete(numbers)) buffer.destroy();

    placements.prepare(meshes.length * PLACEMENT_BYTES);
    let firstId = 1;
    const items = meshes.flatMap((placed, index): Item | [] => {
      const { mesh, matrix, colour, opacity = 1, column = 0 } = placed;
      const count = mesh.triangles.length / 4;
      const extent = count > 0 && extentOfMesh(placed, lens);
      if (!extent) return [];
      const offset = index * PLACEMENT_BYTES;
      const { r, g, b } = unpackColour(createColour(), colour);
      placements.floats.set([...matrix, r, g, b, opacity, (column * 2) / 3], offset / 4);
      placements.words.set([mesh.stride, firstId], offset / 4 + 21);
      firstId += count;
      const group = createBindGroup(this.bindings.device, 'mesh', this.layout, [
        { buffer: placements.buffer, offset, size: PLACEMENT_BYTES },
        { buffer: this.bufferOf(mesh.vertices) },
        { buffer: this.bufferOf(mesh.triangles) },
      ]);
      const bind: Item['bind'] = (pass) => pass.setBindGroup(1, group);
      return { ...extent, source: this.source, drawArguments: [count * 3, 1, 0, 0], bind };
    });
    placements.upload(meshes.length * PLACEMENT_BYTES);
    return items;
  }

  private bufferOf(numbers: Numbers): GPUBuffer {
    const buffer =
      this.buffers.get(numbers) ??
      createFilledBuffer(
        this.bindings.device,
        'mesh',
        GPUBufferUsage.STORAGE,
        numbers as Float32Array<ArrayBuffer>,
      );
    this.buffers.set(numbers, buffer);
    return buffer;
  }
}

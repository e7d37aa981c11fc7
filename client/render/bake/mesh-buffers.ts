// What the GPU keeps of a bake's mesh, however it moves.
import { smoothedIndicesOf, type BakeMesh } from '../../../shared/bake/bake.ts';
import { fansOf } from '../../../shared/solids/surface.ts';
import type { ShownBake } from '../../../shared/view/scene.ts';
import { BodyMaterials } from '../characters/body-materials.ts';
import { createFilledBuffer } from '../gpu.ts';

/** As shaders/bake/play.wesl reads them. */
function packFans(mesh: BakeMesh): Uint32Array<ArrayBuffer> {
  const { points, smoothedWith } = mesh;
  const fans = fansOf({
    positions: new Float32Array(points.length * 3),
    indices: smoothedIndicesOf(mesh),
  });
  const words = new Uint32Array(points.length * 3 + mesh.indices.length * 2);
  let end = points.length * 3;
  const starts = fans.map((fan) => {
    for (const vertex of fan) words[end++] = points[vertex];
    return end - fan.length;
  });
  smoothedWith.forEach((first, vertex) =>
    words.set([points[vertex], starts[first], starts[first] + fans[first].length], vertex * 3),
  );
  return words;
}

export class MeshBuffers {
  readonly indices: GPUBuffer;
  readonly uvs: GPUBuffer;
  readonly colours: GPUBuffer;
  readonly tints: GPUBuffer;
  readonly fans: GPUBuffer;
  readonly materials: BodyMaterials;
  private shownTints: Uint8Array | undefined;

  constructor(
    private readonly device: GPUDevice,
    materialLayout: GPUBindGroupLayout,
    { bake: { mesh }, images }: Pick<ShownBake, 'bake' | 'images'>,
  ) {
    const { INDEX, VERTEX, STORAGE } = GPUBufferUsage;
    this.indices = createFilledBuffer(device, 'bake triangles', INDEX, mesh.indices.slice());
    this.uvs = createFilledBuffer(device, 'bake uvs', VERTEX, mesh.uvs.slice());
    this.colours = createFilledBuffer(device, 'bake colours', VERTEX, mesh.colours.slice());
    this.tints = createFilledBuffer(
      device,
      'bake tints',
      VERTEX,
      new Uint8Array(mesh.colours.length),
    );
    this.fans = createFilledBuffer(device, 'bake fans', STORAGE, packFans(mesh));
    this.materials = new BodyMaterials(device, materialLayout, { model: mesh, images });
  }

  tint(tints: Uint8Array | undefined): void {
    if (tints === this.shownTints) return;
    this.shownTints = tints;
    this.device.queue.writeBuffer(this.tints, 0, tints?.slice() ?? new Uint8Array(this.tints.size));
  }

  destroy(): void {
    for (const owned of [
      this.indices,
      this.uvs,
      this.colours,
      this.tints,
      this.fans,
      this.materials,
    ])
      owned.destroy();
  }
}

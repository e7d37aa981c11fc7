// Makes a voxel of every cell that a triangle overlaps, sweeping through the mesh one slab at a time.
import type { Size, Solid } from '../../solid.ts';
import type { OnProgress } from '../conversion.ts';
import { SlabWriter } from '../slab-writer.ts';
import { CrossSection, cellOf } from './cross-section.ts';
import { CUT_OUT, type GridMesh } from './mesh.ts';
import type { Quantiser } from './quantise.ts';
import { TriangleProbe } from './triangle-probe.ts';

/** For each slab, the triangles that start in it, and for each triangle, its last slab. */
function sortBySlab(
  { positions, indices }: GridMesh,
  depth: number,
): { starting: number[][]; lastSlabs: Uint16Array } {
  const starting = Array.from({ length: depth }, (): number[] => []);
  const lastSlabs = new Uint16Array(indices.length / 3);
  for (let triangle = 0; triangle < lastSlabs.length; triangle++) {
    const a = positions[indices[triangle * 3] * 3 + 2];
    const b = positions[indices[triangle * 3 + 1] * 3 + 2];
    const c = positions[indices[triangle * 3 + 2] * 3 + 2];
    starting[cellOf(Math.min(a, b, c), depth)].push(triangle);
    lastSlabs[triangle] = cellOf(Math.max(a, b, c), depth);
  }
  return { starting, lastSlabs };
}

export function rasterise(
  mesh: GridMesh,
  size: Size,
  quantiser: Quantiser,
  onProgress: OnProgress,
): Solid {
  const [width, height, depth] = size;
  const paint = quantiser.palette.length > 1 || quantiser.hasCutOuts ? mesh.paint : undefined;
  const writer = new SlabWriter(size);
  const section = new CrossSection(mesh, size);
  const probe = new TriangleProbe(mesh);
  /** Of the triangles in a voxel, the one nearest to its middle colours it. */
  const distances = new Float32Array(paint ? width * height : 0);

  function addVoxel(triangle: number, x: number, y: number, z: number): void {
    if (!paint) return writer.set(x, y, 1);
    const distance = probe.approach(x, y, z);
    if (writer.has(x, y) && distances[x * height + y] <= distance) return;
    const colour = paint(triangle, probe.second, probe.third);
    if (colour === CUT_OUT) return;
    distances[x * height + y] = distance;
    writer.set(x, y, quantiser.nearest(colour));
  }

  const { starting, lastSlabs } = sortBySlab(mesh, depth);
  let active: number[] = [];
  for (let z = 0; z < depth; z++) {
    active = active.filter((triangle) => lastSlabs[triangle] >= z).concat(starting[z]);
    for (const triangle of active) {
      section.cut(triangle, z);
      if (paint) probe.select(triangle);
      for (let x = section.firstX; x <= section.lastX; x++) {
        const last = cellOf(section.highs[x], height);
        for (let y = cellOf(section.lows[x], height); y <= last; y++) addVoxel(triangle, x, y, z);
      }
    }
    writer.endSlab();
    onProgress((z + 1) / depth);
  }
  return writer.finish();
}

// Questions about a triangle mesh whose positions are relative to the eye.
import type { Vector } from '../../shared/maths/vector.ts';

export interface Mesh {
  positions: Float32Array;
  indices: Uint32Array;
}

/** How far from the eye, along its farthest axis, each edge is that has no opposite edge to cancel it. */
export function findOpenEdges({ positions, indices }: Mesh) {
  const vertices = positions.length / 3;
  const balance = new Map<number, number>();
  indices.forEach((from, i) => {
    const to = indices[i % 3 === 2 ? i - 2 : i + 1];
    const key = Math.min(from, to) * vertices + Math.max(from, to);
    const sum = (balance.get(key) ?? 0) + Math.sign(to - from);
    if (sum === 0) balance.delete(key);
    else balance.set(key, sum);
  });
  return [...balance.keys()].map((key) =>
    Math.max(...positions.subarray((key % vertices) * 3, (key % vertices) * 3 + 3).map(Math.abs)),
  );
}

/** Evenly spread over the sphere. */
export function spreadDirections(count: number, turn = 0): Vector[] {
  return Array.from({ length: count }, (_, i) => {
    const y = 1 - (2 * i + 1) / count;
    const angle = i * 2.399963 + turn + 0.1;
    return {
      x: Math.sqrt(1 - y * y) * Math.cos(angle),
      y,
      z: Math.sqrt(1 - y * y) * Math.sin(angle),
    };
  });
}

export interface Hit {
  range: number;
  /** True where the ray goes from air into rock. */
  entering: boolean;
}

function pointAt(positions: Float32Array, index: number) {
  return { x: positions[index * 3], y: positions[index * 3 + 1], z: positions[index * 3 + 2] };
}

function cross(ax: number, ay: number, az: number, bx: number, by: number, bz: number) {
  return { x: ay * bz - az * by, y: az * bx - ax * bz, z: ax * by - ay * bx };
}

/** For each ray from the eye, all the triangles that it passes through, nearest first. */
export function castRays({ positions, indices }: Mesh, directions: readonly Vector[]): Hit[][] {
  const hits = directions.map((): Hit[] => []);
  const rays = Float64Array.from(directions.flatMap(({ x, y, z }) => [x, y, z]));
  for (let i = 0; i < indices.length; i += 3) {
    const { x: ax, y: ay, z: az } = pointAt(positions, indices[i]);
    const { x: bx, y: by, z: bz } = pointAt(positions, indices[i + 1]);
    const { x: cx, y: cy, z: cz } = pointAt(positions, indices[i + 2]);
    // The planes through the eye and each edge. A ray hits if it is on the same side of all three.
    const { x: abx, y: aby, z: abz } = cross(ax, ay, az, bx, by, bz);
    const { x: bcx, y: bcy, z: bcz } = cross(bx, by, bz, cx, cy, cz);
    const { x: cax, y: cay, z: caz } = cross(cx, cy, cz, ax, ay, az);
    const volume = abx * cx + aby * cy + abz * cz;
    for (let ray = 0; ray < rays.length; ray += 3) {
      const first = abx * rays[ray] + aby * rays[ray + 1] + abz * rays[ray + 2];
      if (first * volume <= 0) continue;
      const second = bcx * rays[ray] + bcy * rays[ray + 1] + bcz * rays[ray + 2];
      if (second * volume <= 0) continue;
      const third = cax * rays[ray] + cay * rays[ray + 1] + caz * rays[ray + 2];
      if (third * volume > 0)
        hits[ray / 3].push({ range: volume / (first + second + third), entering: volume < 0 });
    }
  }
  return hits.map((list) => list.sort((p, q) => p.range - q.range));
}

/**
 * Whether a ray gets under the ground: it leaves rock that it never entered, and then stays out of it.
 * A sliver that morphing has folded over is left and entered again at once, and hides nothing.
 */
export function getsUnderground(hits: readonly Hit[]) {
  const [first, second] = [hits.at(0), hits.at(1)];
  return (
    first !== undefined &&
    !first.entering &&
    !(second?.entering && second.range < first.range * 1.05)
  );
}

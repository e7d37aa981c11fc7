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

/** For each ray from the eye, all the triangles that it passes through, nearest first. */
export function castRays({ positions, indices }: Mesh, directions: readonly Vector[]): Hit[][] {
  const hits = directions.map((): Hit[] => []);
  const rays = Float64Array.from(directions.flatMap(({ x, y, z }) => [x, y, z]));
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [indices[i] * 3, indices[i + 1] * 3, indices[i + 2] * 3];
    const [ax, ay, az] = [positions[a], positions[a + 1], positions[a + 2]];
    const [bx, by, bz] = [positions[b], positions[b + 1], positions[b + 2]];
    const [cx, cy, cz] = [positions[c], positions[c + 1], positions[c + 2]];
    // The planes through the eye and each edge. A ray hits if it is on the same side of all three.
    const [abx, aby, abz] = [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
    const [bcx, bcy, bcz] = [by * cz - bz * cy, bz * cx - bx * cz, bx * cy - by * cx];
    const [cax, cay, caz] = [cy * az - cz * ay, cz * ax - cx * az, cx * ay - cy * ax];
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

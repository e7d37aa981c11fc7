// Finds the groups of bodies that could touch each other soon.
import type { Vector } from '../maths/vector.ts';

const CELL_METRES = 32;

interface Cell {
  x: number;
  z: number;
  members: number[];
}

/**
 * Groups the indices of points whose columns of cells touch, directly or through others. Groups are
 * ordered by their first index and sorted within, so the result depends on nothing but the points.
 */
export function groupByPlace(points: readonly Vector[]): number[][] {
  const unvisited = new Map<string, Cell>();
  points.forEach((point, index) => {
    const x = Math.floor(point.x / CELL_METRES);
    const z = Math.floor(point.z / CELL_METRES);
    const cell = unvisited.get(`${x},${z}`) ?? { x, z, members: [] };
    cell.members.push(index);
    unvisited.set(`${x},${z}`, cell);
  });

  const groups: number[][] = [];
  for (const [key, first] of unvisited) {
    unvisited.delete(key);
    const cells = [first];
    for (const { x, z } of cells) {
      for (let around = 0; around < 9; around++) {
        const neighbourKey = `${x + (around % 3) - 1},${z + Math.floor(around / 3) - 1}`;
        const neighbour = unvisited.get(neighbourKey);
        if (neighbour) cells.push(neighbour);
        unvisited.delete(neighbourKey);
      }
    }
    groups.push(cells.flatMap((cell) => cell.members).sort((a, b) => a - b));
  }
  return groups;
}

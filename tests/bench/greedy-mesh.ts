// The peer's triangles: a solid's exposed faces, with those of one colour in one plane merged into rectangles.
import { voxelAt, type Solid } from '../../shared/voxels/solid.ts';

export interface Rectangle {
  /** Anticlockwise from outside. */
  corners: number[][];
  normal: number[];
  colour: number;
}

/** Takes rectangles out of a grid of colours until it is empty, each as wide and then as tall as it can be. */
function* mergeFaces(faces: Uint8Array, width: number) {
  for (let at = 0; at < faces.length; at++) {
    const colour = faces[at];
    if (colour === 0) continue;
    let [across, down] = [1, 1];
    while ((at % width) + across < width && faces[at + across] === colour) across++;
    const rowAt = (row: number) => faces.subarray(at + row * width, at + row * width + across);
    while (at + down * width < faces.length && rowAt(down).every((other) => other === colour))
      down++;
    for (let row = 0; row < down; row++) rowAt(row).fill(0);
    yield { u: at % width, v: Math.floor(at / width), across, down, colour };
  }
}

export function* greedyMesh(solid: Solid): Generator<Rectangle> {
  for (const axis of [0, 1, 2]) {
    const toGrid = (layer: number, u: number, v: number) =>
      [0, 1, 2].map((i) => [layer, u, v][(i - axis + 3) % 3]);
    const [width, height] = [solid.size[(axis + 1) % 3], solid.size[(axis + 2) % 3]];
    const readLayer = (layer: number) =>
      Uint8Array.from({ length: width * height }, (_, at) => {
        const [x, y, z] = toGrid(layer, at % width, Math.floor(at / width));
        return voxelAt(solid, x, y, z);
      });
    for (let layer = 0, before = readLayer(-1); layer <= solid.size[axis]; layer++) {
      const after = readLayer(layer);
      for (const [way, inside, outside] of [
        [1, before, after],
        [-1, after, before],
      ] as const) {
        for (const { u, v, across, down, colour } of mergeFaces(
          inside.map((own, at) => (outside[at] ? 0 : own)),
          width,
        )) {
          const corners = [
            [u, v],
            [u + across, v],
            [u + across, v + down],
            [u, v + down],
          ].map(([s, t]) => toGrid(layer, s, t));
          yield {
            corners: way > 0 ? corners : corners.reverse(),
            normal: toGrid(way, 0, 0),
            colour,
          };
        }
      }
      before = after;
    }
  }
}

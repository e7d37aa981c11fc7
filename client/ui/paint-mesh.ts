// Paints a mesh on a square 2D canvas, triangle by triangle from back to front.
import { mat4, vec3 } from 'wgpu-matrix';
import type { PlainSkin } from '../../shared/creatures/skin/skinned-model.ts';

const MARGIN = 0.07;
const TO_LIGHT = vec3.normalize([-0.45, 0.65, 0.6]);
/** A creature is seen from ahead, to one side and a little above. */
const PORTRAIT_TURN = mat4.rotateY(mat4.rotationX(0.25), -0.85);

/** Looks along -z. `colourOf` gives red, green and blue bytes for the triangle at a place in the indices. */
export function paintMesh(
  canvas: HTMLCanvasElement,
  { positions, normals }: Record<'positions' | 'normals', Float32Array>,
  indices: Uint32Array,
  colourOf: (at: number) => number[],
): void {
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  const bounds = [0, 1].map((axis) =>
    indices.reduce(
      ([low, high], vertex) => [
        Math.min(low, positions[vertex * 3 + axis]),
        Math.max(high, positions[vertex * 3 + axis]),
      ],
      [Infinity, -Infinity],
    ),
  );
  const scale =
    (canvas.width * (1 - 2 * MARGIN)) / Math.max(...bounds.map(([low, high]) => high - low));
  const [middleX, middleY] = bounds.map(([low, high]) => (low + high) / 2);
  pen.reset();
  pen.setTransform(
    scale,
    0,
    0,
    -scale,
    canvas.width / 2 - middleX * scale,
    canvas.width / 2 + middleY * scale,
  );
  Object.assign(pen, { lineWidth: 0.7 / scale, lineJoin: 'bevel' });

  const triangles = Array.from({ length: indices.length / 3 }, (_, i) => {
    const corners = [...indices.subarray(i * 3, i * 3 + 3)];
    const mean = (values: Float32Array, axis: number): number =>
      corners.reduce((sum, vertex) => sum + values[vertex * 3 + axis], 0) / 3;
    return {
      at: i * 3,
      corners,
      depth: mean(positions, 2),
      normal: [0, 1, 2].map((axis) => mean(normals, axis)),
    };
  });
  for (const { at, corners, normal } of triangles
    .filter(({ normal }) => normal[2] > -0.4)
    .sort((a, b) => a.depth - b.depth)) {
    const light = 0.62 + 0.43 * vec3.dot(normal, TO_LIGHT);
    pen.fillStyle = pen.strokeStyle = `rgb(${colourOf(at)
      .map((byte) => Math.round(byte * light))
      .join()})`;
    pen.beginPath();
    for (const vertex of corners) pen.lineTo(positions[vertex * 3], positions[vertex * 3 + 1]);
    pen.closePath();
    pen.fill();
    pen.stroke();
  }
}

export function paintSkin(canvas: HTMLCanvasElement, skin: PlainSkin): void {
  const [positions, normals] = [skin.positions, skin.normals].map((vectors) => {
    const turned = vectors.slice();
    for (let at = 0; at < turned.length; at += 3) {
      const vector = turned.subarray(at, at + 3);
      vec3.transformMat4(vector, PORTRAIT_TURN, vector);
    }
    return turned;
  });
  const { indices, colours } = skin;
  paintMesh(canvas, { positions, normals }, indices, (at) => [
    ...colours.subarray(indices[at] * 3, indices[at] * 3 + 3),
  ]);
}

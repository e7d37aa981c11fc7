// Baked clips, played on the CPU.
import { mat4 } from 'wgpu-matrix';
import { shapeVertices } from '../../bake/bake.ts';
import { poseAt } from '../../bake/play.ts';
import type { Vector } from '../../maths/vector.ts';
import type { ShownBake } from '../../view/scene.ts';
import { boundBake, matrixOfBake } from '../../view/shown-bakes.ts';
import { dress, packVertices } from './figures.ts';
import type { Mesh } from './mesh.ts';
import type { Drawable, Piece } from './piece.ts';

export function bakeDrawable(shown: ShownBake, eye: Vector): Drawable {
  const { bake, images, frame } = shown;
  const { materials, counts, indices } = bake.mesh;
  const bounds = boundBake(shown, eye);
  let mesh: Mesh | undefined;
  const pieceFor = (pixelMetres: number): Piece => ({
    mesh: (mesh ??= packVertices(
      { ...bake.mesh, ...shapeVertices(bake.mesh, poseAt(bake, frame)) },
      indices,
      [],
    )),
    matrix: mat4.clone(matrixOfBake(shown, eye)),
    ...dress(materials, counts, images, (2 * bounds.radius) / pixelMetres),
  });
  return { ...bounds, pieceFor };
}

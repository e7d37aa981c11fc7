// Characters, skinned on the CPU at the level of detail that suits their size in the picture.
import { mat4 } from 'wgpu-matrix';
import type { Material, SkinnedMesh } from '../../characters/model/model.ts';
import type { Image } from '../../characters/posing/body.ts';
import { deformMesh } from '../../characters/skinning/deform.ts';
import type { Wrap } from '../../image-file.ts';
import { clamp, wrap } from '../../maths/scalar.ts';
import { createVector, subtract, toTuple, type Vector } from '../../maths/vector.ts';
import { sizeOfFigure, type Figure } from '../../view/scene.ts';
import { LINEAR, createColour, unpackColour } from './colour.ts';
import type { Fragment } from './fragment.ts';
import { FIRST_VALUE, type Mesh } from './mesh.ts';
import type { Drawable, Piece } from './piece.ts';

const HEIGHT_METRES = 1.75;
/** From the feet, this holds a figure in any pose. */
const REACH_METRES = 3;
/** Of the square that a figure's height spans, how many pixels each triangle may have. */
const PIXELS_PER_TRIANGLE = 7;
/** A texture is read from its smallest mip that has this many texels for each pixel of the figure's height. */
const TEXELS_PER_PIXEL = 2;
const GLOSS = 0.05;
/** A vertex's values are its colour and then these. */
const [U, V] = [3, 4];
const STRIDE = FIRST_VALUE + 5;

/** `worn` are the colours of the tints. */
export function packVertices(
  { positions, normals, colours, uvs }: Omit<SkinnedMesh, 'joints' | 'weights'>,
  indices: Uint32Array,
  worn: readonly number[],
): Mesh {
  const count = positions.length / 3;
  const tints = [0xffffff, ...worn].map((colour) => unpackColour(createColour(), colour));
  const vertices = new Float32Array(count * STRIDE);
  for (let i = 0; i < count; i++) {
    for (let axis = 0; axis < 3; axis++) {
      vertices[i * STRIDE + axis] = positions[i * 3 + axis];
      vertices[i * STRIDE + 3 + axis] = normals[i * 3 + axis];
    }
    const values = i * STRIDE + FIRST_VALUE;
    const tint = tints.at(colours[i * 4 + 3]) ?? tints[0];
    vertices[values] = LINEAR[colours[i * 4]] * tint.r;
    vertices[values + 1] = LINEAR[colours[i * 4 + 1]] * tint.g;
    vertices[values + 2] = LINEAR[colours[i * 4 + 2]] * tint.b;
    vertices[values + U] = uvs[i * 2];
    vertices[values + V] = uvs[i * 2 + 1];
  }
  return { vertices, stride: STRIDE, indices };
}

function skin({ body, bones, skinning, styles, colours }: Figure, level: number): Mesh {
  const { mesh, splines, levels } = body.model;
  const count = body.levelVertices[level];
  const needed = { ...mesh, positions: mesh.positions.subarray(0, count * 3) };
  const { positions, normals } = deformMesh({
    model: { mesh: needed, splines },
    binding: body.binding,
    bones,
    skinning,
    styles,
  });
  return packVertices({ ...mesh, positions, normals }, levels[level].indices, colours);
}

function texelAlong(share: number, side: number, mode: Wrap): number {
  let inside = share;
  if (mode === 'repeat') inside = wrap(share, 1);
  if (mode === 'mirror-repeat') inside = 1 - Math.abs(wrap(share, 2) - 1);
  return clamp(Math.floor(inside * side), 0, side - 1);
}

const WHITE: Image = { width: 1, height: 1, mips: [Uint8Array.of(255, 255, 255, 255)] };

/** A material with one mip of its texture, for a run of triangles. */
class Cloth {
  private readonly texels: Uint8Array;
  private readonly width: number;
  private readonly height: number;

  constructor(
    private readonly material: Material,
    { width, height, mips }: Image,
    pixels: number,
    readonly endTriangle: number,
  ) {
    const halvings = Math.log2(Math.max(width, height) / (pixels * TEXELS_PER_PIXEL));
    const mip = clamp(Math.floor(halvings), 0, mips.length - 1);
    this.texels = mips[mip];
    this.width = Math.max(1, width >> mip);
    this.height = Math.max(1, height >> mip);
  }

  paint(fragment: Fragment): void {
    const { albedo, values } = fragment;
    const { colour } = this.material;
    const at = this.texelOf(fragment);
    albedo.r = values[0] * colour[0] * LINEAR[this.texels[at]];
    albedo.g = values[1] * colour[1] * LINEAR[this.texels[at + 1]];
    albedo.b = values[2] * colour[2] * LINEAR[this.texels[at + 2]];
    fragment.gloss = GLOSS;
  }

  isCutAway(fragment: Fragment): boolean {
    const { colour, cutoff } = this.material;
    return (this.texels[this.texelOf(fragment) + 3] / 255) * colour[3] < cutoff;
  }

  private texelOf({ values }: Fragment): number {
    const { width, height, material } = this;
    const row = texelAlong(values[V], height, material.wrap[1]);
    return (row * width + texelAlong(values[U], width, material.wrap[0])) * 4;
  }
}

/** For a mesh from `packVertices` that is so many pixels tall. `counts` are each material's indices. */
export function dress(
  materials: readonly Material[],
  counts: readonly number[],
  images: readonly (Image | undefined)[],
  pixels: number,
): Omit<Piece, 'mesh' | 'matrix'> {
  let endTriangle = 0;
  const cloths = materials.map((material, i) => {
    endTriangle += counts[i] / 3;
    const image = images.at(material.texture ?? images.length) ?? WHITE;
    return new Cloth(material, image, pixels, endTriangle);
  });
  const clothOf = ({ triangle }: Fragment): Cloth => {
    let i = 0;
    while (triangle >= cloths[i].endTriangle) i++;
    return cloths[i];
  };
  const hasHoles = materials.some(({ cutoff }) => cutoff > 0);
  return {
    isTwoSided: materials.some(({ isTwoSided }) => isTwoSided),
    paint: (fragment) => clothOf(fragment).paint(fragment),
    isCutAway: hasHoles ? (fragment) => clothOf(fragment).isCutAway(fragment) : undefined,
  };
}

function createPiece(figure: Figure, feet: Vector, pixels: number): Piece {
  const { model, images } = figure.body;
  const triangles = (pixels * pixels) / PIXELS_PER_TRIANGLE;
  const level = Math.max(
    0,
    model.levels.findLastIndex(({ indices }) => indices.length / 3 >= triangles),
  );
  return {
    mesh: skin(figure, level),
    matrix: mat4.translation(toTuple(feet)),
    ...dress(model.materials, model.levels[level].counts, images, pixels),
  };
}

export function figureDrawable(figure: Figure, eye: Vector): Drawable {
  const feet = subtract(createVector(), figure.position, eye);
  const size = sizeOfFigure(figure);
  return {
    centre: feet,
    radius: REACH_METRES * size,
    pieceFor: (pixelMetres) => createPiece(figure, feet, (HEIGHT_METRES * size) / pixelMetres),
  };
}

// What is inspected in a scene, as meshes whose triangles say which sheets they are part of.
import { mat4 } from 'wgpu-matrix';
import { bakeDrawable } from '../../../shared/film/scanline/bakes.ts';
import { creatureDrawable } from '../../../shared/film/scanline/creatures.ts';
import { figureDrawable } from '../../../shared/film/scanline/figures.ts';
import type { Mesh } from '../../../shared/film/scanline/mesh.ts';
import type { Drawable } from '../../../shared/film/scanline/piece.ts';
import { objectDrawables } from '../../../shared/film/scanline/voxel-objects.ts';
import {
  createVector,
  distance,
  lengthOf,
  subtract,
  toTuple,
} from '../../../shared/maths/vector.ts';
import { findParts } from '../../../shared/solids/closed.ts';
import { MAX_SHEETS, type Sculpt, type SheetMesh } from '../../../shared/solids/sheets.ts';
import { inspectedMetres } from '../../../shared/view/inspection.ts';
import type { Scene } from '../../../shared/view/scene.ts';
import { extentOf, type Lens } from '../fragments/source.ts';

const SOLID_SHEET = 1;
const OVERLAP_SHEET = 1 << MAX_SHEETS;
const COLOURS = { figure: 0xf2c9a0, creature: 0xa9e2b4, object: 0xb9c4da };
/** An object's mesh has about this many cells across, or half as many. */
const OBJECT_CELLS = { world: 128, studio: 192 };

export interface Subject {
  readonly mesh: SheetMesh;
  /** To metres from the eye. */
  readonly matrix: Float32Array;
  readonly colour: number;
  /** As a figure's. */
  readonly column?: number;
  readonly isOpen: boolean;
}

interface Marked {
  readonly triangles: Uint32Array;
  readonly isOpen: boolean;
}

/** A figure's and an object's meshes keep their indices, so their parts are found once. */
const known = new WeakMap<Mesh['indices'], Marked>();

function withSheets({ indices }: Mesh, sheetsOf: (triangle: number) => number): Uint32Array {
  const triangles = new Uint32Array((indices.length / 3) * 4);
  for (let triangle = 0; triangle < indices.length / 3; triangle++) {
    for (let corner = 0; corner < 3; corner++)
      triangles[triangle * 4 + corner] = indices[triangle * 3 + corner];
    triangles[triangle * 4 + 3] = sheetsOf(triangle);
  }
  return triangles;
}

/** Eyes and hair are meant to lie in the skin, so only the largest part counts toward overlaps. */
function markBody(mesh: Mesh): Marked {
  const { partOf, open, largest } = findParts(mesh.vertices, mesh.stride, mesh.indices);
  const triangles = withSheets(mesh, (triangle) => {
    const part = partOf[triangle];
    return open.has(part) ? 0 : SOLID_SHEET | (part === largest ? OVERLAP_SHEET : 0);
  });
  return { triangles, isOpen: open.has(largest) };
}

/** The faces between voxels and air are always closed. */
function markObject(mesh: Mesh): Marked {
  return { triangles: withSheets(mesh, () => SOLID_SHEET | OVERLAP_SHEET), isOpen: false };
}

function subjectOf(drawable: Drawable, kind: keyof typeof COLOURS, pixelMetres: number): Subject {
  const { mesh, matrix } = drawable.pieceFor(pixelMetres);
  const marked = known.get(mesh.indices) ?? (kind === 'object' ? markObject(mesh) : markBody(mesh));
  known.set(mesh.indices, marked);
  const { vertices, stride } = mesh;
  const { triangles, isOpen } = marked;
  return { mesh: { vertices, stride, triangles }, matrix, colour: COLOURS[kind], isOpen };
}

export function listBodies(scene: Scene, lens: Lens): Subject[] {
  const { camera, figures, creatures, bakes, objects, standingObjects, isStudio } = scene;
  const eye = camera.position;
  const pixelAngle = (2 * lens.projection.halfHeight) / lens.height;
  const metresTo = ({ centre }: Drawable): number => lengthOf(centre.x, centre.y, centre.z);
  // In the studio, a number that is read off a figure must not change with the zoom.
  const pixelMetres = (drawable: Drawable): number =>
    isStudio ? 1e-6 : metresTo(drawable) * pixelAngle;
  const isInView = ({ centre, radius }: Drawable): boolean =>
    extentOf(centre, createVector(radius, radius, radius), lens) !== undefined;

  const reach = inspectedMetres(isStudio);
  const near = [objects, ...standingObjects].flatMap((group) =>
    group.filter(
      ({ position, shell, voxelMetres }) =>
        distance(position, eye) < reach + shell.size[1] * voxelMetres,
    ),
  );
  const cells = OBJECT_CELLS[isStudio ? 'studio' : 'world'];
  return [
    ...figures.flatMap((figure) => {
      const drawable = figureDrawable(figure, eye);
      if (!isInView(drawable)) return [];
      return { ...subjectOf(drawable, 'figure', pixelMetres(drawable)), column: figure.column };
    }),
    ...creatures
      .map((creature) => creatureDrawable(creature, eye))
      .filter(isInView)
      .map((drawable) => subjectOf(drawable, 'creature', 0)),
    ...bakes
      .map((shown) => bakeDrawable(shown, eye))
      .filter(isInView)
      .map((drawable) => subjectOf(drawable, 'figure', pixelMetres(drawable))),
    ...objectDrawables(near, eye)
      .filter((drawable) => metresTo(drawable) < reach && isInView(drawable))
      .map((drawable) =>
        subjectOf(
          drawable,
          'object',
          Math.max(pixelMetres(drawable), (1.6 * drawable.radius) / cells),
        ),
      ),
  ];
}

export function listSculpt({ parts, position }: Sculpt, { camera }: Scene): Subject[] {
  const matrix = mat4.translation(toTuple(subtract(createVector(), position, camera.position)));
  return parts.map(({ mesh, colour }) => ({
    mesh,
    matrix,
    colour,
    isOpen: mesh.triangles[3] === 0,
  }));
}

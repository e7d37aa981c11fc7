// The changes that a designer makes to a figure. Each gives a new document.
import { mat4, vec3 } from 'wgpu-matrix';
import { byName } from '../../animation/keyed-clip.ts';
import { createLimits, fromAngles, mirrorLimits } from '../../animation/limits.ts';
import { roundPlace } from '../../creatures/species.ts';
import { InputError } from '../../errors.ts';
import { lookUp } from '../../library/names.ts';
import type { VoxelDocument } from '../../library/voxel-document.ts';
import { clamp } from '../../maths/scalar.ts';
import {
  FIGURE_FORMAT,
  FIGURE_VERSION,
  MIN_BOX_METRES,
  PRIMITIVES,
  RING_POINTS,
  listJoints,
  parseFigure,
  type FigureDocument,
  type FigureJoint,
  type Net,
} from '../figure.ts';
import { netOf, tipOfJoint } from './layout.ts';
import { roundInBox } from './nets.ts';
import { controlPoint } from './tessellate.ts';

const PATCH_COLOUR = '#7a4a35';
const SIDES: Record<string, string> = {
  left: 'right',
  right: 'left',
  Left: 'Right',
  Right: 'Left',
};

export function createBareFigure(): FigureDocument {
  const body = {
    shape: 'capsule',
    centre: [0, 0.3, 0],
    size: [0.36, 0.6, 0.3],
    limits: createLimits(180),
  };
  return parseFigure({
    format: FIGURE_FORMAT,
    version: FIGURE_VERSION,
    name: 'New figure',
    joints: { body },
  });
}

export function freeId(taken: readonly string[], wanted: string): string {
  const stem =
    wanted
      .replace(/[^\w-]+/g, '-')
      .replace(/^[-_]+/, '')
      .slice(0, 36) || 'part';
  let id = stem;
  for (let copy = 2; taken.includes(id); copy++) id = `${stem.replace(/\d+$/, '')}${copy}`;
  return id;
}

export function setJoint(
  figure: FigureDocument,
  id: string,
  changes: Partial<FigureJoint>,
): FigureDocument {
  return { ...figure, joints: { ...figure.joints, [id]: { ...figure.joints[id], ...changes } } };
}

/** It carries on from the end of its parent's segment, a little smaller. */
export function addJoint(figure: FigureDocument, parent: string, id: string): FigureDocument {
  const above = figure.joints[parent];
  const tip = tipOfJoint(above);
  const length = 0.7 * Math.max(vec3.length(tip), 0.1);
  const along = vec3.normalize(tip);
  const girth = Math.max(MIN_BOX_METRES, Math.min(0.6 * Math.min(...above.size), length / 2));
  const [axis, radians] = [
    vec3.normalize(vec3.cross([0, 1, 0], along)),
    Math.acos(clamp(along[1], -1, 1)),
  ];
  return setJoint(figure, id, {
    parent,
    at: roundPlace(tip),
    limits: createLimits(90) as FigureJoint['limits'],
    shape: 'capsule',
    centre: roundPlace(vec3.scale(along, length / 2)),
    size: roundPlace([girth, length, girth]),
    turn: roundPlace(vec3.scale(axis, (radians * 180) / Math.PI)),
    colour: above.colour,
    patch: PATCH_COLOUR,
  });
}

function keep<Item>(
  items: Record<string, Item>,
  isKept: (item: Item, id: string) => boolean,
): Record<string, Item> {
  return Object.fromEntries(Object.entries(items).filter(([id, item]) => isKept(item, id)));
}

/** Shapes, objects and tracks that no joint has go too. */
function tidy(figure: FigureDocument): FigureDocument {
  const { joints, shapes, objects, motion } = figure;
  const isUsed = (_: unknown, id: string): boolean =>
    Object.values(joints).some(({ shape }) => shape === id);
  const tracks = keep(motion.tracks, ({ joint }) => Object.hasOwn(joints, joint));
  return {
    ...figure,
    shapes: keep(shapes, isUsed),
    objects: keep(objects, isUsed),
    motion: { ...motion, tracks },
  };
}

export function removeJoint(figure: FigureDocument, id: string): FigureDocument {
  if (figure.joints[id].parent === '')
    throw new InputError('Everything hangs from this joint, so it stays.');
  const gone = [id, ...listJoints(figure, id)];
  return tidy({ ...figure, joints: keep(figure.joints, (_, other) => !gone.includes(other)) });
}

/** Its keys follow it. */
export function renameJoint(figure: FigureDocument, id: string, name: string): FigureDocument {
  const renamed = (other: string): string => (other === id ? name : other);
  const joints = Object.entries(figure.joints).map(([other, joint]): [string, FigureJoint] => [
    renamed(other),
    { ...joint, parent: renamed(joint.parent) },
  ]);
  const tracks = Object.values(figure.motion.tracks).map((track) => ({
    ...track,
    joint: renamed(track.joint),
  }));
  return {
    ...figure,
    joints: Object.fromEntries(joints),
    motion: { ...figure.motion, tracks: byName(tracks) },
  };
}

/** Makes, or makes again, the twin of a joint and all below it. A twin is named for the other side. */
export function addMirrorImage(figure: FigureDocument, first: string): FigureDocument {
  if (figure.joints[first].parent === '') throw new InputError('The root has no other side.');
  const branch = [first, ...listJoints(figure, first)];
  const twinOf = (id: string): string => {
    const swapped = id.replace(/left|right|Left|Right/, (side) => SIDES[side]);
    if (swapped !== id) return swapped;
    return id.endsWith('-twin') ? id.slice(0, -5) : `${id.slice(0, 35)}-twin`;
  };
  const reflect = ([x, y, z]: number[]): FigureJoint['at'] => [0 - x, y, z];
  return branch.reduce((result, id) => {
    const joint = figure.joints[id];
    const [x, y, z] = joint.turn;
    return setJoint(result, twinOf(id), {
      ...joint,
      parent: lookUp(result.joints, twinOf(joint.parent)) ? twinOf(joint.parent) : joint.parent,
      at: reflect(joint.at),
      centre: reflect(joint.centre),
      turn: [x, 0 - y, 0 - z],
      limits: mirrorLimits(joint.limits) as FigureJoint['limits'],
    });
  }, figure);
}

/** The box grows from its joint, and the joints that it carries keep their places on it. */
export function resizeBox(
  figure: FigureDocument,
  id: string,
  wanted: readonly number[],
): FigureDocument {
  const joint = figure.joints[id];
  const size = roundPlace(wanted.map((side) => Math.max(side, MIN_BOX_METRES)));
  const turn = mat4.fromQuat(fromAngles(joint.turn));
  const stretch = mat4.multiply(
    mat4.scale(turn, vec3.divide(size, joint.size)),
    mat4.transpose(turn),
  );
  const carry = (place: number[]): FigureJoint['at'] =>
    roundPlace(vec3.transformMat4(place, stretch));
  return Object.entries(figure.joints).reduce(
    (result, [child, { parent, at }]) =>
      parent === id ? setJoint(result, child, { at: carry(at) }) : result,
    setJoint(figure, id, { size, centre: carry(joint.centre) }),
  );
}

/** Another physique from the same shapes: every box is scaled along its shape's height, and across that. */
export function changePhysique(
  figure: FigureDocument,
  length: number,
  girth: number,
): FigureDocument {
  return listJoints(figure).reduce(
    (result, id) =>
      resizeBox(result, id, [...vec3.multiply(figure.joints[id].size, [girth, length, girth])]),
    figure,
  );
}

function freeShapeId({ shapes, objects }: FigureDocument, wanted: string): string {
  return freeId([...PRIMITIVES, ...Object.keys({ ...shapes, ...objects })], wanted);
}

export function useShape(figure: FigureDocument, id: string, shape: string): FigureDocument {
  return tidy(setJoint(figure, id, { shape }));
}

export function useObject(
  figure: FigureDocument,
  id: string,
  object: VoxelDocument,
): FigureDocument {
  const shape = freeShapeId(figure, object.name.toLowerCase());
  return useShape({ ...figure, objects: { ...figure.objects, [shape]: object } }, id, shape);
}

/** Gives a joint a copy of its shape, which no other joint has. */
export function copyShape(figure: FigureDocument, id: string): FigureDocument {
  const net = netOf(figure, figure.joints[id].shape);
  if (!net) return figure;
  const shape = freeShapeId(figure, id);
  return useShape({ ...figure, shapes: { ...figure.shapes, [shape]: net } }, id, shape);
}

/**
 * Moves a control point by some of the box, and keeps it in the box. A patch's corner takes its handles along,
 * points that are in one place go together, and with `isMirrored` so do those across x = ½.
 */
export function movePoint(
  net: Net,
  ring: number,
  point: number,
  by: ArrayLike<number>,
  isMirrored: boolean,
): Net {
  const held = controlPoint(net, ring, point);
  const sides = isMirrored ? [1, -1] : [1];
  const sidesAt = (j: number, i: number): number[] =>
    sides.filter(
      (side) =>
        vec3.distance(controlPoint(net, j, i), [0.5 + side * (held[0] - 0.5), held[1], held[2]]) <
        0.004,
    );
  const toCorner = (index: number): number => Math.round(index / 3) * 3;
  return net.map((_, j) =>
    Array.from({ length: RING_POINTS }, (_, i) => {
      const owners = [
        [j, i],
        [j, toCorner(i)],
        [toCorner(j), i],
        [toCorner(j), toCorner(i)],
      ];
      const moving = owners
        .map(([row, column]) => sidesAt(row, column))
        .find(({ length }) => length > 0);
      const shift = moving
        ? [by[0] * moving.reduce((sum, side) => sum + side), by[1], by[2]]
        : [0, 0, 0];
      return controlPoint(net, j, i).map((share, axis) =>
        roundInBox(clamp(share + shift[axis], 0, 1)),
      );
    }).flat(),
  );
}

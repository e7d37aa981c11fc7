// Vertex animations that are made from formulas, for the tests and the benchmark of baking.
import { Document, NodeIO } from '@gltf-transform/core';
import type { BoneKind } from '../../shared/bake/bake.ts';
import { DEFAULT_FITTING } from '../../shared/bake/fit/fit-motion.ts';
import { makeBake } from '../../shared/bake/make-bake.ts';
import { DEFAULT_SEGMENTING, findParts, segment } from '../../shared/bake/parts/segment.ts';
import { PLAIN_MATERIAL } from '../../shared/bake/sources/obj-source.ts';
import { weldAnimation, type Animation } from '../../shared/bake/weld.ts';
import { smoothRamp } from '../../shared/maths/scalar.ts';

/** Gives a vertex from its place in a grid, where both run from 0 to 1, and the share of the clip that has passed. */
export type Formula = (u: number, v: number, time: number) => readonly number[];

export interface Sheets {
  indices: Uint32Array;
  poses: Float32Array[];
}

/** A grid of vertices for each formula. */
export function sampleSheets(
  formulas: readonly Formula[],
  columns: number,
  rows: number,
  frames: number,
): Sheets {
  const indices: number[] = [];
  for (let sheet = 0; sheet < formulas.length; sheet++) {
    for (let row = 0; row < rows - 1; row++) {
      for (let column = 0; column < columns - 1; column++) {
        const at = (sheet * rows + row) * columns + column;
        indices.push(at, at + 1, at + columns, at + 1, at + columns + 1, at + columns);
      }
    }
  }
  const poses = Array.from({ length: frames }, (_, frame) => {
    const pose = new Float32Array(formulas.length * rows * columns * 3);
    for (let vertex = 0; vertex < pose.length / 3; vertex++) {
      const [column, row] = [vertex % columns, Math.floor(vertex / columns)];
      const formula = formulas[Math.floor(row / rows)];
      pose.set(
        formula(column / (columns - 1), (row % rows) / (rows - 1), frame / (frames - 1)),
        vertex * 3,
      );
    }
    return pose;
  });
  return { indices: Uint32Array.from(indices), poses };
}

export function toAnimation({ indices, poses }: Sheets, ...more: Sheets[]): Animation {
  const count = poses[0].length / 3;
  const mesh = {
    indices,
    counts: [indices.length],
    uvs: new Float32Array(count * 2),
    colours: new Uint8Array(count * 4).fill(200),
    materials: [PLAIN_MATERIAL],
    textures: [],
  };
  const clips = [poses, ...more.map((sheets) => sheets.poses)];
  return weldAnimation(
    'sheet',
    mesh,
    clips.map((own, i) => ({ name: `clip ${i}`, framesPerSecond: 10, poses: own })),
  );
}

/** A strip 2 long, whose end beyond `hinge` folds up by as much as `radians`. */
export function folding(hinge: number, radians: number): Formula {
  return (u, v, time) => {
    const beyond = 2 * Math.max(u - hinge, 0);
    return [
      2 * Math.min(u, hinge) + beyond * Math.cos(radians * time),
      beyond * Math.sin(radians * time),
      v * 0.4,
    ];
  };
}

/** It starts and ends in the same pose. */
export const waving: Formula = (u, v, time) => [
  2 * u,
  1 + v - 0.1 * u * u,
  0.25 * u * Math.sin(7 * u + 2 * v - 2 * Math.PI * time),
];

/** A tube that hangs from `root`, bends at each of its joints in turn, and has a ripple of flesh run along it. */
function limb(
  root: readonly number[],
  length: number,
  radius: number,
  lean: number,
  lag: number,
): Formula {
  const JOINTS = [0.05, 0.35, 0.6, 0.85];
  const PIECES = 24;
  return (u, v, time) => {
    const phase = 2 * Math.PI * time + lag;
    const angleAt = (along: number): number =>
      JOINTS.reduce(
        (sum, joint, i) =>
          sum + 0.5 * Math.sin(phase + i * 1.3) * smoothRamp(along, joint - 0.07, joint + 0.07),
        lean,
      );
    let [x, y] = [root[0], root[1] + 0.08 * Math.sin(4 * Math.PI * time)];
    for (let piece = 0; piece < PIECES; piece++) {
      const angle = angleAt(((piece + 0.5) / PIECES) * v);
      x += (Math.sin(angle) * length * v) / PIECES;
      y -= (Math.cos(angle) * length * v) / PIECES;
    }
    const girth = radius * (1.1 - 0.6 * v) * (1 + 0.08 * Math.sin(9 * v - 2 * phase));
    const [out, aside] = [girth * Math.cos(2 * Math.PI * u), girth * Math.sin(2 * Math.PI * u)];
    return [x + out * Math.cos(angleAt(v)), y + out * Math.sin(angleAt(v)), root[2] + aside];
  };
}

/** A trunk, four legs and a neck, each with a seam down its side. */
export const GALLOPING: readonly Formula[] = [
  limb([-1, 1.5, 0], 2.2, 0.45, Math.PI / 2, 0),
  limb([-0.8, 1.3, 0.25], 1.3, 0.18, 0, 0.5),
  limb([-0.8, 1.3, -0.25], 1.3, 0.18, 0, 1.4),
  limb([0.7, 1.3, 0.25], 1.3, 0.16, 0, 3),
  limb([0.7, 1.3, -0.25], 1.3, 0.16, 0, 4.1),
  limb([1, 1.6, 0], 1.1, 0.22, 2.4, 2),
];

export function toObj({ indices }: Sheets, pose: Float32Array): string {
  const lines: string[] = [];
  for (let at = 0; at < pose.length; at += 3)
    lines.push(`v ${Array.from(pose.subarray(at, at + 3), (value) => value.toFixed(6)).join(' ')}`);
  for (let at = 0; at < indices.length; at += 3)
    lines.push(
      `f ${indices
        .subarray(at, at + 3)
        .map((vertex) => vertex + 1)
        .join(' ')}`,
    );
  return `${lines.join('\n')}\n`;
}

export function bakeSheets(sheets: Sheets, bones: number, kind: BoneKind = 'affine') {
  const animation = toAnimation(sheets);
  const parts = findParts(segment(animation, DEFAULT_SEGMENTING), bones);
  return makeBake(animation, parts, { ...DEFAULT_FITTING, kind }).bake;
}

/** In any one coordinate. Lists of different lengths are infinitely far apart. */
export function largestGap(a: Float32Array, b: Float32Array) {
  return a.length === b.length
    ? a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0)
    : Infinity;
}

/** Each frame is a morph target. There is a mesh of its own colour for each set of sheets. */
export function toMorphGlb(...meshes: Sheets[]) {
  const document = new Document();
  const buffer = document.createBuffer();
  const store = (type: 'SCALAR' | 'VEC3', values: Float32Array | Uint32Array) =>
    document.createAccessor('', buffer).setType(type).setArray(values.slice());
  const [scene, animation] = [document.createScene(), document.createAnimation('flap')];
  meshes.forEach(({ indices, poses }, index) => {
    const primitive = document
      .createPrimitive()
      .setAttribute('POSITION', store('VEC3', poses[0]))
      .setIndices(store('SCALAR', indices))
      .setMaterial(document.createMaterial().setBaseColorFactor([1, index % 2, 0, 1]));
    for (const pose of poses)
      primitive.addTarget(
        document.createPrimitiveTarget().setAttribute(
          'POSITION',
          store(
            'VEC3',
            pose.map((value, at) => value - poses[0][at]),
          ),
        ),
      );
    const node = document
      .createNode()
      .setMesh(document.createMesh().addPrimitive(primitive))
      .setTranslation([index * 3, 0, 0]);
    scene.addChild(node);
    const sampler = document
      .createAnimationSampler()
      .setInput(
        store(
          'SCALAR',
          Float32Array.from(poses, (_, frame) => frame / 12),
        ),
      )
      .setOutput(
        store(
          'SCALAR',
          Float32Array.from(poses.flatMap((pose) => poses.map((other) => Number(other === pose)))),
        ),
      );
    animation
      .addSampler(sampler)
      .addChannel(
        document
          .createAnimationChannel()
          .setTargetNode(node)
          .setTargetPath('weights')
          .setSampler(sampler),
      );
  });
  return new NodeIO().writeBinary(document);
}

// Small pictures for the library, painted triangle by triangle from back to front on a 2D canvas.
import { quat, type Quat } from 'wgpu-matrix';
import { playClip } from '../../../shared/animation/play-clip.ts';
import {
  createJointMatrices,
  createPose,
  placeJoints,
} from '../../../shared/animation/skeleton.ts';
import { createTube } from '../../../shared/characters/model/tube.ts';
import type { Body } from '../../../shared/characters/posing/body.ts';
import { Puppet } from '../../../shared/characters/posing/puppet.ts';
import { createBinding } from '../../../shared/characters/skinning/binding.ts';
import { Bones } from '../../../shared/characters/skinning/bones.ts';
import { deformMesh } from '../../../shared/characters/skinning/deform.ts';
import type { Style } from '../../../shared/characters/styles/style.ts';
import { wrap } from '../../../shared/maths/scalar.ts';
import { paintMesh } from '../../ui/paint-mesh.ts';

const MOST_TRIANGLES = 10_000;
const CLAY = [235, 196, 160];

const tube = createTube({ ringsPerBone: 36, sides: 28 });
const tubeBinding = createBinding(tube.mesh, tube.splines, [3]);

/** A limb that lies to the right, and bends up and a little toward the viewer. */
export function paintStyle(canvas: HTMLCanvasElement, style: Style): void {
  const pose = createPose(tube.skeleton);
  const turns: Quat[] = [
    quat.fromEuler(0.55, 0, -Math.PI / 2, 'xyz'),
    quat.fromEuler(0, 0, 1.4, 'xyz'),
  ];
  turns.forEach((turn, joint) => pose[joint].rotation.set(turn));
  const bones = new Bones(tube);
  bones.update(placeJoints(createJointMatrices(tube.skeleton), tube.skeleton, pose));
  const mesh = deformMesh({
    model: tube,
    binding: tubeBinding,
    bones,
    skinning: 'spline',
    styles: [style],
  });
  paintMesh(canvas, mesh, tube.levels[0].indices, () => CLAY);
}

function colourAt(
  { model, images }: Body,
  vertex: number,
  material: number,
  tints: readonly number[],
): number[] {
  const { colours, uvs } = model.mesh;
  const { colour, texture = images.length } = model.materials[material];
  const image = images.at(texture);
  const [column, line] = [image?.width ?? 0, image?.height ?? 0].map((side, axis) =>
    Math.floor(wrap(uvs[vertex * 2 + axis], 1) * side),
  );
  const tint = [0xffffff, ...tints].at(colours[vertex * 4 + 3]) ?? 0;
  return [0, 1, 2].map((channel) => {
    const texel = image?.mips[0][(line * image.width + column) * 4 + channel] ?? 255;
    return (
      ((colours[vertex * 4 + channel] * ((tint >> (16 - 8 * channel)) & 0xff) * texel) /
        255 /
        255) *
      Math.sqrt(colour[channel])
    );
  });
}

export function paintCharacter(
  canvas: HTMLCanvasElement,
  body: Body,
  tints: readonly number[],
): void {
  const { model, binding } = body;
  const puppet = new Puppet(body);
  const idle = body.actions.get('idle');
  if (idle) playClip(puppet.pose, idle, 0);
  puppet.place(model.humanoid ? 165 : 120);
  const mesh = deformMesh({
    model,
    binding,
    bones: puppet.finish().bones,
    skinning: 'linear',
    styles: [],
  });
  const { indices, counts } =
    model.levels.find((level) => level.indices.length <= MOST_TRIANGLES * 3) ??
    model.levels[model.levels.length - 1];
  paintMesh(canvas, mesh, indices, (at) => {
    let end = 0;
    return colourAt(
      body,
      indices[at],
      counts.findIndex((count) => (end += count) > at),
      tints,
    );
  });
}

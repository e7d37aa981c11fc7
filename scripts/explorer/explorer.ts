// Makes the explorer, the game's own character, in one build.
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { mat4, vec3n } from 'wgpu-matrix';
import type { Skeleton } from '../../shared/animation/skeleton.ts';
import { createLevels } from '../../shared/characters/model/levels.ts';
import {
  WEIGHTS_PER_VERTEX,
  type CharacterModel,
  type SkinnedMesh,
  type Spline,
} from '../../shared/characters/model/model.ts';
import { deriveSplines } from '../../shared/characters/skinning/derive-splines.ts';
import { HEAD_CENTRE, createAnatomy } from './anatomy.ts';
import { assemble } from './assemble.ts';
import type { Build } from './builds.ts';
import { createEyes, eyeJoints } from './eyes.ts';
import { createFacePoses } from './face-poses.ts';
import { createHairShape, createHairTies } from './hair.ts';
import { meshShape } from './modelling/mesh-shape.ts';
import { blend } from './modelling/shapes.ts';
import { createMouth, lipJoints, lipSplines } from './mouth.ts';
import { createOutfit } from './outfit.ts';
import { PAINTS } from './paint.ts';
import { bodyJoints, createRig } from './rig.ts';
import { createSkin } from './skin.ts';
import { createBodyWeigher, rigid } from './weights.ts';

/** The simplifier spends triangles by size, so it is shown a mesh with a larger head and huge eyes. */
function caricature(mesh: SkinnedMesh, skeleton: Skeleton): SkinnedMesh {
  const positions = mesh.positions.map((value, i) => {
    const { name } = skeleton[mesh.joints[Math.floor(i / 3) * WEIGHTS_PER_VERTEX]];
    const centre = HEAD_CENTRE[i % 3];
    return centre + (value - centre) * (name.endsWith('Eye') ? 5 : name === 'head' ? 1.5 : 1);
  });
  return { ...mesh, positions };
}

export async function createExplorer(build: Build): Promise<CharacterModel> {
  await Promise.all([MeshoptSimplifier.ready, MeshoptEncoder.ready]);
  const anatomy = createAnatomy(build);
  const { skull } = anatomy;
  const eyeParts = eyeJoints(skull);
  const rig = createRig([...bodyJoints(build), ...lipJoints(skull), ...eyeParts]);
  const indexOf = (joint: string): number => rig.skeleton.findIndex(({ name }) => name === joint);

  const weigh = createBodyWeigher(build, anatomy);
  const outfit = createOutfit(build, anatomy, weigh);
  const hair = createHairShape(build);
  const hairSurface = meshShape(hair, { cellSize: 0.004, triangles: 5800 });
  const pieces = [
    ...createSkin(build, anatomy, weigh),
    ...outfit.pieces,
    { surface: hairSurface, paint: PAINTS.hair, weigh: rigid('head') },
    ...createHairTies(build).map((surface) => ({
      surface,
      paint: PAINTS.shirt,
      weigh: rigid('head'),
    })),
    ...createEyes(build, skull),
    ...createMouth(skull),
  ];
  const { mesh, indices } = assemble(
    pieces,
    rig.skeleton,
    blend(0, anatomy.skin, hair, outfit.shape),
  );

  const rigidSplines = eyeParts.map(({ name, point }): Spline => ({
    name,
    bones: [indexOf(name)],
    points: [point, vec3n.add(point, [0, 0, 0.02])],
    followsWeights: 1,
  }));
  const splines = deriveSplines({ ...rig, mesh }, [...lipSplines(skull, indexOf), ...rigidSplines]);
  return {
    name: `Explorer (${build.name})`,
    ...rig,
    placement: mat4.identity(),
    mesh,
    levels: await createLevels(caricature(mesh, rig.skeleton), {
      indices,
      counts: [indices.length],
    }),
    materials: [{ colour: [1, 1, 1, 1], wrap: ['repeat', 'repeat'], cutoff: 0, isTwoSided: false }],
    textures: [],
    splines,
    clips: createFacePoses(skull, rig.skeleton),
  };
}

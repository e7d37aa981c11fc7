// A glTF scene as a vertex animation, whether morph targets, skins or its nodes move it.
import type { Clip, Track } from '../../animation/clip.ts';
import { playClip, toPlayable } from '../../animation/play-clip.ts';
import { createPose, type Joint, type Pose } from '../../animation/skeleton.ts';
import { mergeParts } from '../../characters/import/merge-parts.ts';
import { checkPartSizes } from '../../characters/import/parts.ts';
import { listClipAccessors, readClips } from '../../characters/import/read-clips.ts';
import { readMaterials } from '../../characters/import/read-materials.ts';
import { readPart } from '../../characters/import/read-part.ts';
import { MAX_VERTICES } from '../../characters/model/limits.ts';
import { InputError } from '../../errors.ts';
import { decodeAccessors, type Decoders, type ReadAccessor } from '../../gltf/accessors.ts';
import { createAttributeReader } from '../../gltf/attributes.ts';
import { openContainer } from '../../gltf/container.ts';
import { readNodeTree, transformOf, type NodeTree } from '../../gltf/node-tree.ts';
import { listPartAccessors, listParts, type Part } from '../../gltf/parts.ts';
import { checkSourceSize, createResources } from '../../gltf/resources.ts';
import type { Gltf } from '../../gltf/schema.ts';
import { stemOf, type Source } from '../../source.ts';
import type { Warnings } from '../../voxels/import/conversion.ts';
import { createPlacer } from '../../voxels/import/mesh-files/place-gltf.ts';
import { timeFrames, type AnimatedSource } from './source.ts';

const MAX_PRIMITIVES = 4096;

type GltfAnimation = Gltf['animations'][number];

interface Scene {
  gltf: Gltf;
  tree: NodeTree;
  parts: Part[];
  read: ReadAccessor;
}

/** A morph target's weight is played as the x of a joint of this name, so that clips interpolate it as they do the rest. */
function nameMorph(node: number, target: number): string {
  return `${node} morph ${target}`;
}

function listMorphChannels({
  channels,
  samplers,
}: GltfAnimation): (GltfAnimation['samplers'][number] & { node: number })[] {
  return channels.flatMap(({ sampler, target: { node, path } }) =>
    path === 'weights' && node !== undefined ? { ...samplers[sampler], node } : [],
  );
}

function readMorphTracks({ parts, read }: Scene, animation: GltfAnimation): Track[] {
  return listMorphChannels(animation).flatMap(({ node, input, output, interpolation }) => {
    const targets = parts.find((part) => part.node === node)?.primitive.targets ?? [];
    const times = read(input, 'key times', 1).values;
    const weights = read(output, 'morph weights', 1).values;
    const count = times.length * (interpolation === 'CUBICSPLINE' ? 3 : 1);
    if (targets.length === 0 || count === 0) return [];
    if (weights.length !== count * targets.length)
      throw new InputError(
        `a clip has ${weights.length} morph weights for ${times.length} key times and ${targets.length} morph targets`,
      );
    return targets.map((_, target) => ({
      joint: nameMorph(node, target),
      property: 'translation',
      interpolation: ({ LINEAR: 'linear', STEP: 'step', CUBICSPLINE: 'cubic' } as const)[
        interpolation
      ],
      times,
      values: new Float32Array(count * 3).map((_, at) =>
        at % 3 === 0 ? weights[(at / 3) * targets.length + target] : 0,
      ),
    }));
  });
}

/** One for each node, in order, and then one for each morph target. */
function listJoints({ gltf, parts }: Scene): Joint[] {
  const joints = gltf.nodes.map((node, index) => ({
    name: String(index),
    parent: -1,
    ...transformOf(node),
  }));
  for (const [node, { primitive }] of new Map(parts.map((part) => [part.node, part]))) {
    const { mesh = 0, weights = gltf.meshes[mesh].weights } = gltf.nodes[node];
    primitive.targets.forEach((_, target) => {
      const translation = [weights.at(target) ?? 0, 0, 0];
      joints.push({
        name: nameMorph(node, target),
        parent: -1,
        translation,
        rotation: [0, 0, 0, 1],
        scale: [1, 1, 1],
      });
    });
  }
  return joints;
}

function createPoser(scene: Scene, clip: Clip): (seconds: number) => Float32Array {
  const { gltf, tree, parts, read } = scene;
  const joints = listJoints(scene);
  const pose: Pose = createPose(joints);
  const byName = new Map(joints.map(({ name }, index) => [name, pose[index]]));
  const playable = toPlayable(clip, joints);
  const moved = new Set(playable.tracks.map(({ index }) => index));
  const counts = parts.map(
    ({ primitive }) => read(primitive.attributes.POSITION, 'POSITION', 3).count,
  );
  const readers = parts.map((part, i) =>
    createAttributeReader(
      part,
      read,
      new Uint32Array(counts[i]).map((_, vertex) => vertex),
    ),
  );
  return (seconds) => {
    playClip(pose, playable, seconds);
    const nodes = gltf.nodes.map((node, index) => {
      const { translation, rotation, scale } = pose[index];
      if (!moved.has(index)) return node;
      return {
        ...node,
        matrix: undefined,
        translation: [...translation],
        rotation: [...rotation],
        scale: [...scale],
      };
    });
    const place = createPlacer({ ...gltf, nodes }, tree, read);
    const positions = new Float32Array(counts.reduce((sum, count) => sum + count * 3, 0));
    let at = 0;
    parts.forEach((part, i) => {
      const morphs = part.primitive.targets
        .map((attributes, target) => ({
          attributes,
          weight: byName.get(nameMorph(part.node, target))?.translation[0] ?? 0,
        }))
        .filter(({ weight }) => weight !== 0);
      positions.set(place({ ...part, morphs }, readers[i]), at);
      at += counts[i] * 3;
    });
    return positions;
  };
}

/** A node that mirrors its mesh turns the triangles inside out. */
function isMirrored({ gltf, tree }: Scene, { node, skin }: Part): boolean {
  let sign = 1;
  for (; node >= 0; node = tree.parents[node])
    for (const factor of transformOf(gltf.nodes[node]).scale) sign *= Math.sign(factor);
  return sign < 0 && skin === undefined;
}

export async function openGltf(
  source: Source,
  decoders: Decoders,
  warnings: Warnings,
): Promise<AnimatedSource> {
  checkSourceSize(source.bytes.length, 'it is');
  const container = openContainer(source.bytes);
  const { gltf } = container;
  const tree = readNodeTree(gltf);
  const parts = listParts(gltf, tree, MAX_PRIMITIVES, warnings);
  if (parts.length === 0) throw new InputError('it has no triangles');
  if (gltf.animations.length === 0)
    throw new InputError('it has no animation, so it is a single frame');
  if (!checkPartSizes(gltf, parts))
    throw new InputError(
      `its primitives have more than the limit of ${MAX_VERTICES} vertices between them`,
    );

  const resources = createResources(source, container);
  const wanted = new Set([
    ...parts.flatMap((part) => listPartAccessors(gltf, part)),
    ...parts.flatMap(({ primitive }) =>
      primitive.targets.flatMap((target) => ('POSITION' in target ? target.POSITION : [])),
    ),
    ...listClipAccessors(gltf),
    ...gltf.animations.flatMap(listMorphChannels).map(({ output }) => output),
  ]);
  const read = await decodeAccessors(
    gltf,
    resources,
    wanted,
    parts.map(({ primitive }) => primitive),
    decoders,
  );
  const scene = { gltf, tree, parts, read };
  const { materials, textures, uses } = await readMaterials(gltf, resources, parts, warnings);
  const geometries = parts.map((part, i) => {
    const geometry = readPart({ ...part, skin: undefined }, read, {
      uvMapping: uses[i].uvMapping,
      jointCount: 1,
      keepsUnusedVertices: true,
    });
    if (isMirrored(scene, part)) geometry.indices.reverse();
    return geometry;
  });
  const { mesh, finest } = mergeParts(
    geometries,
    uses.map(({ material }) => material),
  );

  const nodeNames = new Map(gltf.nodes.map((_, node) => [node, String(node)]));
  const clips = readClips(gltf, read, nodeNames, new Set()).map((ofNodes, index) => {
    const clip = {
      ...ofNodes,
      tracks: [...ofNodes.tracks, ...readMorphTracks(scene, gltf.animations[index])],
    };
    const timing = timeFrames(clip);
    const start = (): ((frame: number) => Float32Array) => {
      const poseAt = createPoser(scene, clip);
      return (frame) => poseAt(frame / timing.framesPerSecond);
    };
    return { name: clip.name, ...timing, start };
  });
  return {
    name: stemOf(source),
    mesh: { ...finest, uvs: mesh.uvs, colours: mesh.colours, materials, textures },
    clips,
  };
}

// Writes an ordinary skinned glTF, with one rig for all the clips.
import { ColorUtils, Document, WebIO, type Mesh, type vec3, type vec4 } from '@gltf-transform/core';
import { mat4d } from 'wgpu-matrix';
import { matrixOf } from '../gltf/node-tree.ts';
import { TRACK_WIDTHS } from '../library/keyed-motion.ts';
import { gather } from '../maths/points.ts';
import { BONES_PER_POINT, shapeVertices, type BakeMesh } from './bake.ts';
import type { Skin } from './fit/fit-skin.ts';
import type { Animation } from './weld.ts';
import { createMaterials, createStore, type Store } from '../gltf/writing.ts';

/**
 * Where the vertices can be cut into runs, each with its own triangles, so that different materials get different
 * primitives and the vertices keep their order. It starts with 0 and ends with their number.
 */
function findCuts({ indices, counts, points }: BakeMesh): number[] {
  const reaches = new Uint32Array(points.length);
  const materials = new Int32Array(points.length).fill(-1);
  let at = 0;
  counts.forEach((count, material) => {
    for (const end = at + count; at < end; at += 3) {
      const corners = indices.subarray(at, at + 3);
      const first = Math.min(...corners);
      reaches[first] = Math.max(reaches[first], ...corners);
      materials[first] = material;
    }
  });
  const cuts = [0];
  let [reach, current] = [-1, -1];
  materials.forEach((material, vertex) => {
    if (material < 0) return;
    if (vertex > reach && current >= 0 && material !== current) cuts.push(vertex);
    [reach, current] = [Math.max(reach, reaches[vertex]), material];
  });
  return [...cuts, points.length];
}

function toLinearColours(colours: Uint8Array): Float32Array {
  const linear = new Float32Array((colours.length / 4) * 3);
  for (let vertex = 0; vertex < colours.length / 4; vertex++) {
    const shown = Array.from(colours.subarray(vertex * 4, vertex * 4 + 3), (byte) => byte / 255);
    linear.set(
      ColorUtils.convertSRGBToLinear(shown, shown).map((value) => Math.min(value, 1)),
      vertex * 3,
    );
  }
  return linear;
}

function createMesh(document: Document, store: Store, mesh: BakeMesh, skin: Skin): Mesh {
  const { positions, normals } = shapeVertices(mesh, skin.rest);
  const slots = mesh.points.length * BONES_PER_POINT;
  const weights = gather(new Float32Array(slots), skin.weights, mesh.points);
  const joints = gather(new Uint8Array(slots), skin.bones, mesh.points).map((bone, slot) =>
    weights[slot] > 0 ? bone : 0,
  );
  const attributes: [string, Float32Array | Uint8Array, 2 | 3 | 4][] = [
    ['POSITION', positions, 3],
    ['NORMAL', normals, 3],
    ['COLOR_0', toLinearColours(mesh.colours), 3],
    ['JOINTS_0', joints, 4],
    ['WEIGHTS_0', weights, 4],
  ];
  if (mesh.textures.length > 0) attributes.push(['TEXCOORD_0', mesh.uvs, 2]);

  const whole = document.createMesh();
  const materials = createMaterials(document, mesh);
  const cuts = findCuts(mesh);
  cuts.slice(1).forEach((end, run) => {
    const start = cuts[run];
    const accessors = attributes.map(([, values, width]) =>
      store(`VEC${width}`, values.slice(start * width, end * width)),
    );
    let at = 0;
    mesh.counts.forEach((count, material) => {
      const indices = mesh.indices
        .subarray(at, (at += count))
        .filter((vertex) => vertex >= start && vertex < end);
      if (indices.length === 0) return;
      const primitive = document.createPrimitive().setMaterial(materials[material]);
      attributes.forEach(([name], i) => primitive.setAttribute(name, accessors[i]));
      whole.addPrimitive(
        primitive.setIndices(
          store(
            'SCALAR',
            indices.map((vertex) => vertex - start),
          ),
        ),
      );
    });
  });
  return whole;
}

/** The skin has the frames of each of the clips in turn. */
export function encodeSkinnedGlb(
  { name, mesh, clips }: Animation,
  skin: Skin,
): Promise<Uint8Array> {
  const document = new Document();
  const store = createStore(document);

  const root = document.createNode('bones');
  const inverseBinds = Float32Array.from(
    skin.binds.flatMap((bind) => [...mat4d.inverse(matrixOf(bind)).fill(1, 15)]),
  );
  const rig = document
    .createSkin(name)
    .setSkeleton(root)
    .setInverseBindMatrices(store('MAT4', inverseBinds));
  const joints = skin.binds.map(({ translation, rotation }, bone) => {
    const joint = document
      .createNode(`bone${bone}`)
      .setTranslation(translation as vec3)
      .setRotation(rotation as vec4);
    root.addChild(joint);
    rig.addJoint(joint);
    return joint;
  });
  const body = document
    .createNode(name)
    .setSkin(rig)
    .setMesh(createMesh(document, store, mesh, skin).setName(name));
  document.getRoot().setDefaultScene(document.createScene().addChild(root).addChild(body));

  let first = 0;
  for (const { name: clipName, poses, framesPerSecond } of clips) {
    const frames = skin.frames.slice(first, (first += poses.length));
    const times = store(
      'SCALAR',
      Float32Array.from(frames, (_, frame) => frame / framesPerSecond),
    );
    const animation = document.createAnimation(clipName);
    joints.forEach((joint, bone) => {
      for (const path of ['translation', 'rotation', 'scale'] as const) {
        const values = Float32Array.from(frames.flatMap((frame) => frame[bone][path]));
        const sampler = document
          .createAnimationSampler()
          .setInput(times)
          .setOutput(store(`VEC${TRACK_WIDTHS[path]}`, values));
        const channel = document.createAnimationChannel().setTargetNode(joint).setTargetPath(path);
        animation.addSampler(sampler).addChannel(channel.setSampler(sampler));
      }
    });
  }
  return new WebIO().writeBinary(document);
}

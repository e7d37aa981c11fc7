// Rigged glTF files for tests, made of tubes: a limb of two bones, and a humanoid.
import {
  Document,
  NodeIO,
  type Accessor,
  type GLTF,
  type Node,
  type vec3 as Triple,
  type vec4,
} from '@gltf-transform/core';
import { encode as encodePng } from 'fast-png';
import { mat4, quat, vec3, type Quat, type QuatArg, type Vec3Arg } from 'wgpu-matrix';
import { SIDES, type HumanoidRole } from '../../shared/animation/humanoid.ts';
import { RADIANS_PER_DEGREE } from '../../shared/maths/angles.ts';

const TUBE_SIDES = 10;
const RINGS = 7;

type Values =
  | Float32Array<ArrayBuffer>
  | Uint8Array<ArrayBuffer>
  | Uint16Array<ArrayBuffer>
  | Uint32Array<ArrayBuffer>;

export interface BoneDesign {
  name: string;
  parent?: string;
  /** In the scene. Its tube of skin runs from here to `end`, if it has one. */
  start: Vec3Arg;
  end?: Vec3Arg;
  radius?: number;
  /** How its axes lie in the scene. */
  axes?: QuatArg;
}

export function turn(axis: Vec3Arg, degrees: number) {
  return [...quat.fromAxisAngle(vec3.normalize(axis), degrees * RADIANS_PER_DEGREE)] as vec4;
}

/** wgpu-matrix gives no rotation between exact opposites. */
function turnUpToward(span: Vec3Arg) {
  const direction = vec3.normalize(span);
  return direction[1] < -0.9999 ? turn([1, 0, 0], 180) : quat.rotationTo([0, 1, 0], direction);
}

export function store(document: Document, type: GLTF.AccessorType, values: number[] | Values) {
  const array = Array.isArray(values) ? Float32Array.from(values) : values;
  return document
    .createAccessor('', document.getRoot().listBuffers()[0])
    .setType(type)
    .setArray(array);
}

export function floatsOf(accessor: Accessor | null) {
  return accessor?.getArray() as Float32Array<ArrayBuffer>;
}

/** Four squares, in red, green, blue and yellow. */
export function createTexturePng() {
  const data = Uint8Array.of(230, 40, 40, 40, 200, 60, 50, 80, 230, 240, 220, 50);
  return encodePng({ width: 2, height: 2, channels: 3, data });
}

function createSkinMesh(document: Document, bones: BoneDesign[]) {
  const [positions, normals, uvs, joints, weights, indices]: number[][] = [[], [], [], [], [], []];
  bones.forEach(({ name, parent, start, end, radius = 0.05 }, joint) => {
    if (!end) return;
    const span = vec3.subtract(end, start);
    const frame = turnUpToward(span);
    const before = bones.findIndex((bone) => bone.name === parent && bone.end);
    const after = bones.findIndex(
      (bone) => bone.parent === name && bone.end && vec3.equals(bone.start, end),
    );
    for (let ring = 0; ring < RINGS; ring++) {
      const along = ring / (RINGS - 1);
      const neighbour = along < 0.5 ? before : after;
      const share = neighbour < 0 ? 0 : Math.max(0, 0.5 - 2 * Math.min(along, 1 - along));
      for (let side = 0; side < TUBE_SIDES; side++) {
        const angle = (side / TUBE_SIDES) * 2 * Math.PI;
        const normal = vec3.transformQuat([Math.sin(angle), 0, Math.cos(angle)], frame);
        const vertex = positions.length / 3;
        const next = vertex - side + ((side + 1) % TUBE_SIDES);
        positions.push(...vec3.addScaled(vec3.addScaled(start, span, along), normal, radius));
        normals.push(...normal);
        uvs.push(side / TUBE_SIDES, along);
        joints.push(joint, share > 0 ? neighbour : 0, 0, 0);
        weights.push(1 - share, share, 0, 0);
        if (ring < RINGS - 1)
          indices.push(
            vertex,
            next,
            next + TUBE_SIDES,
            vertex,
            next + TUBE_SIDES,
            vertex + TUBE_SIDES,
          );
      }
    }
  });
  const texture = document
    .createTexture('squares')
    .setImage(createTexturePng())
    .setMimeType('image/png');
  return document
    .createPrimitive()
    .setAttribute('POSITION', store(document, 'VEC3', positions))
    .setAttribute('NORMAL', store(document, 'VEC3', normals))
    .setAttribute('TEXCOORD_0', store(document, 'VEC2', uvs))
    .setAttribute('JOINTS_0', store(document, 'VEC4', Uint16Array.from(joints)))
    .setAttribute('WEIGHTS_0', store(document, 'VEC4', weights))
    .setIndices(store(document, 'SCALAR', Uint32Array.from(indices)))
    .setMaterial(document.createMaterial('skin').setBaseColorTexture(texture));
}

/** Parents come before their children. The skeleton and the mesh both hang from `root`. */
export function createRig(bones: BoneDesign[]) {
  const document = new Document();
  document.createBuffer();
  const root = document.createNode('Armature');
  const scene = document.createScene().addChild(root);
  document.getRoot().setDefaultScene(scene);
  const skin = document.createSkin();
  const joints: Record<string, Node> = {};
  const inverseBinds: number[] = [];
  for (const { name, parent, start, axes = quat.identity() } of bones) {
    const bind = mat4.setTranslation(mat4.fromQuat(axes), start);
    const above = parent === undefined ? root : joints[parent];
    const local = mat4.multiply(mat4.inverse(above.getWorldMatrix()), bind);
    joints[name] = document
      .createNode(name)
      .setMatrix([...local] as Parameters<Node['setMatrix']>[0]);
    above.addChild(joints[name]);
    skin.addJoint(joints[name]);
    inverseBinds.push(...mat4.inverse(bind));
  }
  skin.setInverseBindMatrices(store(document, 'MAT4', inverseBinds));
  const primitive = createSkinMesh(document, bones);
  const mesh = document.createMesh('body').addPrimitive(primitive);
  const body = document.createNode('body').setMesh(mesh).setSkin(skin);
  root.addChild(body);
  return { document, scene, root, joints, skin, body, mesh, primitive };
}

export type TestRig = ReturnType<typeof createRig>;

/** Adds to the first clip. The keys are spread over one second. */
export function animate(
  { document }: TestRig,
  node: Node,
  path: GLTF.AnimationChannelTargetPath,
  keys: (number[] | Triple)[],
  interpolation: GLTF.AnimationSamplerInterpolation = 'LINEAR',
) {
  const clip = document.getRoot().listAnimations().at(0) ?? document.createAnimation('move');
  const count = keys.length / (interpolation === 'CUBICSPLINE' ? 3 : 1);
  const type = ({ 1: 'SCALAR', 3: 'VEC3', 4: 'VEC4' } as const)[keys[0].length as 1 | 3 | 4];
  const sampler = document
    .createAnimationSampler()
    .setInput(
      store(
        document,
        'SCALAR',
        Array.from({ length: count }, (_, key) => key / (count - 1)),
      ),
    )
    .setOutput(store(document, type, keys.flat()))
    .setInterpolation(interpolation);
  clip
    .addSampler(sampler)
    .addChannel(
      document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler),
    );
}

/** Turns a joint away from rest about an axis of its own. */
export function swing(rig: TestRig, node: Node, axis: Vec3Arg, degrees: number) {
  const rest = node.getRotation();
  animate(rig, node, 'rotation', [rest, [...quat.multiply(rest, turn(axis, degrees))]]);
}

/** Two bones of 1 m up the y axis. Its clip bends them by 90°. */
export function createTubeRig() {
  const rig = createRig([
    { name: 'upper', start: [0, 0, 0], end: [0, 1, 0], radius: 0.2 },
    { name: 'lower', parent: 'upper', start: [0, 1, 0], end: [0, 2, 0], radius: 0.2 },
  ]);
  swing(rig, rig.joints.lower, [0, 0, 1], 90);
  return rig;
}

/** The standard humanoid, 1.75 m tall, with its arms let down by some degrees. Bones have their roles' names. */
export function designHumanoid(armDegrees = 0): (BoneDesign & { name: HumanoidRole })[] {
  const limbs = SIDES.flatMap((side) => {
    const sign = side === 'left' ? 1 : -1;
    const outward = vec3.transformQuat([sign, 0, 0], turn([0, 0, -sign], armDegrees));
    const arm = (metres: number) => vec3.addScaled([sign * 0.18, 1.42, 0], outward, metres);
    const leg = (y: number, z = 0) => [sign * 0.1, y, z];
    return [
      { name: `${side}Shoulder`, parent: 'upperChest', start: [sign * 0.04, 1.42, 0], end: arm(0) },
      { name: `${side}UpperArm`, parent: `${side}Shoulder`, start: arm(0), end: arm(0.28) },
      { name: `${side}LowerArm`, parent: `${side}UpperArm`, start: arm(0.28), end: arm(0.54) },
      { name: `${side}Hand`, parent: `${side}LowerArm`, start: arm(0.54), end: arm(0.7) },
      { name: `${side}UpperLeg`, parent: 'hips', start: leg(0.9), end: leg(0.5), radius: 0.07 },
      { name: `${side}LowerLeg`, parent: `${side}UpperLeg`, start: leg(0.5), end: leg(0.05) },
      { name: `${side}Foot`, parent: `${side}LowerLeg`, start: leg(0.05), end: leg(0.05, 0.13) },
      { name: `${side}Toes`, parent: `${side}Foot`, start: leg(0.05, 0.13), end: leg(0.05, 0.2) },
    ] as const;
  });
  const trunk = ['hips', 'spine', 'chest', 'upperChest', 'neck', 'head'] as const;
  const heights = [0.95, 1.05, 1.18, 1.31, 1.47, 1.54, 1.75];
  return [
    ...trunk.map((name, i) => ({
      name,
      parent: i > 0 ? trunk[i - 1] : undefined,
      start: [0, heights[i], 0],
      end: [0, heights[i + 1], 0],
      radius: name === 'neck' ? 0.05 : 0.12,
    })),
    ...limbs,
  ];
}

/** Points each bone's y axis along it, as most tools do. */
export function alignAxes<Bone extends BoneDesign>(bone: Bone): Bone & { axes: Quat } {
  const span = vec3.subtract(bone.end ?? bone.start, bone.start);
  return { ...bone, axes: quat.rotateY(turnUpToward(span), 0.7) };
}

/** `names` lists the trunk from the hips up, and then one side's bones, with % for the side. */
export function renameJoints({ joints }: TestRig, names: string, sides = ['Left', 'Right']) {
  const list = names.split(',');
  const all = [
    ...list.slice(0, 6),
    ...sides.flatMap((side) => list.slice(6).map((name) => name.replace('%', side))),
  ];
  designHumanoid().forEach(({ name }, i) => joints[name].setName(all[i]));
}

export const MIXAMO_NAMES =
  'Hips,Spine,Spine1,Spine2,Neck,Head,%Shoulder,%Arm,%ForeArm,%Hand,%UpLeg,%Leg,%Foot,%ToeBase';

/** A textured humanoid with Mixamo's names, in an A-pose, with one clip. `joints` is by role. */
export function createHumanoidRig() {
  const rig = createRig(designHumanoid(40).map(alignAxes));
  renameJoints(rig, MIXAMO_NAMES.replace(/[^,]+/g, 'mixamorig:$&'));
  swing(rig, rig.joints.leftLowerArm, [1, 0, 0], 100);
  swing(rig, rig.joints.rightUpperArm, [0, 1, 1], 60);
  swing(rig, rig.joints.leftUpperLeg, [1, 0, 0], -45);
  swing(rig, rig.joints.leftLowerLeg, [1, 0, 0], 80);
  swing(rig, rig.joints.chest, [1, 1, 0], 25);
  return rig;
}

export function toGlb({ document }: TestRig, io = new NodeIO()) {
  return io.writeBinary(document);
}

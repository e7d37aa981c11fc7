// The same crowd as three.js's skinned meshes, lit by a sun with one shadow map, on the same device.
import * as THREE from 'three/webgpu';
import type { Puppet } from '../../shared/characters/posing/puppet.ts';
import type { Camera } from '../../shared/view/scene.ts';
import { createThreeView } from './three-renderer.ts';

const SHADOW_MAP_SIZE = 1536;

function createGeometry({ body: { model } }: Puppet) {
  const { positions, normals, colours, joints, weights } = model.mesh;
  return new THREE.BufferGeometry()
    .setAttribute('position', new THREE.BufferAttribute(positions, 3))
    .setAttribute('normal', new THREE.BufferAttribute(normals, 3))
    .setAttribute('color', new THREE.BufferAttribute(colours, 4, true))
    .setAttribute('skinIndex', new THREE.BufferAttribute(joints, 4))
    .setAttribute('skinWeight', new THREE.BufferAttribute(weights, 4))
    .setIndex(new THREE.BufferAttribute(model.levels[0].indices, 1));
}

function createMesh(
  { body, joints, figure }: Puppet,
  geometry: THREE.BufferGeometry,
  material: THREE.Material,
) {
  const { x, y, z } = figure.position;
  const bones = joints.map((matrix) => {
    const bone = new THREE.Bone();
    bone.matrixWorld.fromArray(matrix).premultiply(new THREE.Matrix4().makeTranslation(x, y, z));
    return bone;
  });
  const inverses = joints.map((_, i) =>
    new THREE.Matrix4().fromArray(body.model.inverseBinds, i * 16),
  );
  const mesh = new THREE.SkinnedMesh(geometry, material);
  mesh.bind(new THREE.Skeleton(bones, inverses), new THREE.Matrix4());
  return Object.assign(mesh, { castShadow: true, receiveShadow: true, frustumCulled: false });
}

export function createThreeCrowd(
  device: GPUDevice,
  puppets: Puppet[],
  view: Camera,
  size: readonly [number, number],
) {
  const sun = new THREE.DirectionalLight();
  sun.position.set(-8, 6, 5);
  sun.castShadow = true;
  sun.shadow.mapSize.set(SHADOW_MAP_SIZE, SHADOW_MAP_SIZE);
  Object.assign(sun.shadow.camera, { left: -7, right: 7, top: 7, bottom: -7 });
  const geometry = createGeometry(puppets[0]);
  const material = new THREE.MeshLambertMaterial({ vertexColors: true });
  const scene = new THREE.Scene().add(
    sun,
    new THREE.HemisphereLight(),
    ...puppets.map((puppet) => createMesh(puppet, geometry, material)),
  );
  return createThreeView(device, scene, view, size);
}

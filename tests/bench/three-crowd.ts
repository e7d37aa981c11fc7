// The same crowd as three.js's skinned meshes, lit by a sun with one shadow map, on the same device.
import * as THREE from 'three/webgpu';
import type { Puppet } from '../../shared/characters/posing/puppet.ts';
import { RADIANS_PER_DEGREE } from '../../shared/maths/angles.ts';
import type { Camera } from '../../shared/view/scene.ts';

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

export async function createThreeCrowd(
  device: GPUDevice,
  puppets: Puppet[],
  view: Camera,
  [width, height]: readonly [number, number],
) {
  // three.js expects a page, though drawing into a texture uses nothing of one.
  Object.assign(globalThis, {
    self: { requestAnimationFrame: () => 0, cancelAnimationFrame: () => undefined },
  });
  const gpu = { getPreferredCanvasFormat: () => 'rgba8unorm' };
  Object.defineProperty(globalThis, 'navigator', {
    value: { gpu, userAgent: '' },
    configurable: true,
  });
  const canvas = { width, height, style: {}, getContext: () => ({ configure: () => undefined }) };
  const renderer = new THREE.WebGPURenderer({
    device,
    canvas: canvas as unknown as HTMLCanvasElement,
  });
  await renderer.init();
  renderer.shadowMap.enabled = true;
  renderer.setRenderTarget(new THREE.RenderTarget(width, height));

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
  const camera = new THREE.PerspectiveCamera(view.fieldOfView, width / height);
  camera.position.copy(view.position);
  camera.rotation.x = view.pitch * RADIANS_PER_DEGREE;

  // Shadows are drawn once for each frame that three.js's own loop counts, and that loop is not running.
  const { nodeFrame } = (renderer as unknown as { _nodes: { nodeFrame: { update(): void } } })
    ._nodes;
  return {
    draw: () => {
      nodeFrame.update();
      renderer.info.reset();
      renderer.render(scene, camera);
    },
    triangles: () => renderer.info.render.triangles,
    dispose: () => void renderer.dispose(),
  };
}

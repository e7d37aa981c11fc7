// The same objects as three.js would have them: greedy-meshed once, instanced, and culled to the view.
import * as THREE from 'three/webgpu';
import type { Scene } from '../../shared/view/scene.ts';
import type { VoxelObject } from '../../shared/voxels/voxel-object.ts';
import { greedyMesh } from './greedy-mesh.ts';
import { createThreeView } from './three-renderer.ts';

function createGeometry({ frames: [solid], palette, voxelMetres }: VoxelObject) {
  const rectangles = [...greedyMesh(solid)];
  const attribute = (
    read: (rectangle: (typeof rectangles)[number], corner: number[]) => number[],
  ) =>
    new THREE.Float32BufferAttribute(
      rectangles.flatMap((rectangle) =>
        rectangle.corners.flatMap((corner) => read(rectangle, corner)),
      ),
      3,
    );
  return new THREE.BufferGeometry()
    .setAttribute(
      'position',
      attribute((_, corner) => corner),
    )
    .setAttribute(
      'normal',
      attribute(({ normal }) => normal),
    )
    .setAttribute(
      'color',
      attribute(({ colour }) => new THREE.Color(palette[colour - 1].colour).toArray()),
    )
    .setIndex(rectangles.flatMap((_, i) => [0, 1, 2, 0, 2, 3].map((corner) => 4 * i + corner)))
    .translate(-solid.size[0] / 2, 0, -solid.size[2] / 2)
    .scale(voxelMetres, voxelMetres, voxelMetres);
}

/** Its view never changes, so it is culled once and not charged for that. It draws no shadows. */
export async function createThreeGrove(
  device: GPUDevice,
  object: VoxelObject,
  { standingObjects, camera }: Scene,
  size: readonly [number, number],
) {
  const scene = new THREE.Scene().add(new THREE.DirectionalLight(), new THREE.HemisphereLight());
  const view = await createThreeView(device, scene, camera, size);
  const frustum = new THREE.Frustum().setFromProjectionMatrix(
    view.camera.projectionMatrix.clone().multiply(view.camera.matrixWorldInverse),
  );
  const geometry = createGeometry(object);
  geometry.computeBoundingBox();
  const matrices = standingObjects
    .flat()
    .map(({ position: { x, y, z }, rotation }) =>
      new THREE.Matrix4()
        .makeRotationFromQuaternion(new THREE.Quaternion().fromArray(rotation))
        .setPosition(x, y, z),
    )
    .filter((matrix) =>
      frustum.intersectsBox(
        new THREE.Box3().copy(geometry.boundingBox ?? new THREE.Box3()).applyMatrix4(matrix),
      ),
    );
  const mesh = new THREE.InstancedMesh(
    geometry,
    new THREE.MeshLambertMaterial({ vertexColors: true }),
    matrices.length,
  );
  matrices.forEach((matrix, i) => mesh.setMatrixAt(i, matrix));
  scene.add(mesh);
  return view;
}

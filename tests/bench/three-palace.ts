// The palace by three.js's sorted blending: parts from back to front, and each one's back faces first.
import { cameraPosition, normalWorld, positionWorld, vec3 } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { createColour, unpackColour, writePixel } from '../../shared/film/scanline/colour.ts';
import { PALACE_CAMERA, PALACE_OPACITY, type Part } from './palace.ts';
import { createThreeView } from './three-renderer.ts';

/** The shading of shaders/inspection/mesh.wesl, so that only the order differs. */
function createMaterial(colour: number, camera: THREE.Camera) {
  const { r, g, b } = unpackColour(createColour(), colour);
  const aside = new THREE.Vector3(-0.6, 0.8, 0).applyQuaternion(camera.quaternion);
  const toKey = cameraPosition.sub(positionWorld).normalize().add(vec3(aside)).normalize();
  const key = vec3(0.85, 0.76, 0.62).mul(normalWorld.dot(toKey).add(0.1).saturate());
  const sky = vec3(0.2, 0.24, 0.36).mul(normalWorld.y.mul(0.5).add(1));
  return new THREE.MeshBasicNodeMaterial({
    colorNode: key.add(sky).mul(vec3(r, g, b)),
    opacity: PALACE_OPACITY,
    transparent: true,
    depthWrite: false,
    side: THREE.DoubleSide,
  });
}

export async function createThreePalace(
  device: GPUDevice,
  parts: readonly Part[],
  size: readonly [number, number],
) {
  const scene = new THREE.Scene();
  const view = await createThreeView(device, scene, PALACE_CAMERA, size);
  const target = new THREE.RenderTarget(...size, { type: THREE.HalfFloatType });
  view.renderer.setRenderTarget(target);
  const materials = new Map(
    parts.map(({ colour }) => [colour, createMaterial(colour, view.camera)]),
  );
  for (const { geometry, position, colour } of parts) {
    const mesh = new THREE.Mesh(geometry, materials.get(colour));
    mesh.position.copy(position);
    scene.add(mesh);
  }

  async function readPicture() {
    const halves = await view.renderer.readRenderTargetPixelsAsync(target, 0, 0, ...size);
    const picture = new Uint8Array(halves.length);
    for (let at = 0; at < picture.length; at += 4) {
      const [r, g, b] = [0, 1, 2].map((i) => THREE.DataUtils.fromHalfFloat(halves[at + i]));
      writePixel(picture, at, createColour(r, g, b));
    }
    return picture;
  }
  return { ...view, readPicture };
}

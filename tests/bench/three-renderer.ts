// three.js's WebGPU renderer in Node, drawing into a texture on our device.
import * as THREE from 'three/webgpu';
import { RADIANS_PER_DEGREE } from '../../shared/maths/angles.ts';
import type { Camera } from '../../shared/view/scene.ts';

export async function createThreeView(
  device: GPUDevice,
  scene: THREE.Scene,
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

  const camera = new THREE.PerspectiveCamera(view.fieldOfView, width / height, 0.1, 10_000);
  camera.position.copy(view.position);
  camera.rotation.set(view.pitch * RADIANS_PER_DEGREE, -view.yaw * RADIANS_PER_DEGREE, 0, 'YXZ');
  camera.updateMatrixWorld();
  // Shadows are drawn once for each frame that three.js's own loop counts, and that loop is not running.
  const { nodeFrame } = (renderer as unknown as { _nodes: { nodeFrame: { update(): void } } })
    ._nodes;
  return {
    camera,
    renderer,
    draw: () => {
      nodeFrame.update();
      renderer.info.reset();
      renderer.render(scene, camera);
    },
    triangles: () => renderer.info.render.triangles,
    dispose: () => void renderer.dispose(),
  };
}

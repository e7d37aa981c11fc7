// One still of a finished view, drawn whole or in bands.
import type { View } from '../../terrain/streaming/build-view.ts';
import { createMorphs } from '../../terrain/streaming/morph.ts';
import type { Scene } from '../../view/scene.ts';
import { ScanlineRenderer, type ScanlineSettings } from './scanline-renderer.ts';

export interface ScanlineStill extends ScanlineSettings {
  view: Pick<View, 'meshes' | 'boxes'>;
  scene: Scene;
}

/** A renderer that has the view's land, and the scene with that land's morphs. */
export function prepareStill(still: ScanlineStill): { renderer: ScanlineRenderer; scene: Scene } {
  const { view, scene } = still;
  const renderer = new ScanlineRenderer(still);
  renderer.updateTerrain({ meshes: [...view.meshes.values()], emptied: [] });
  return { renderer, scene: { ...scene, morphs: createMorphs(view.boxes, scene.camera.position) } };
}

// The statistics of a view, which there may not be while the graphics restart.
import { BOX_SETTINGS, viewDistanceMetres } from '../../shared/terrain/streaming/clip-boxes.ts';
import type { Statistics } from '../page-api.ts';
import type { GameView, ViewOptions } from './game-view.ts';

export function measureView(
  view: GameView | undefined,
  {
    governor,
    wardrobe,
    models,
    probe,
  }: Pick<ViewOptions, 'governor' | 'wardrobe' | 'models' | 'probe'>,
): Omit<Statistics, 'scriptMs' | 'roundTripMs' | 'corrections'> {
  const { quality } = governor.rung;
  const display = view?.display;
  return {
    frames: view?.frames ?? 0,
    resting: view?.isResting ?? false,
    refined: view?.isRefined ?? false,
    frameMs: view?.frameMs ?? 0,
    quality,
    resolution: display?.resolution ?? 0,
    viewDistance: viewDistanceMetres(BOX_SETTINGS[quality]),
    triangles: display?.renderer.triangles ?? 0,
    hour: view?.presentation.scene.hour ?? 0,
    captures: display?.renderer.seeThrough.reports ?? [],
    terrainBytes: display?.renderer.terrainBytes ?? 0,
    pendingBlocks: display?.stream.pendingBlocks ?? 0,
    pendingCharacters: wardrobe.pending,
    pendingObjects: (display?.forest.pending ?? 0) + models.pending,
    pendingCreatures: display?.menagerie.pending ?? 0,
    edits: probe.terrain.edits.size,
  };
}

// Shows the land that the workers have finished, and sets them to what the eye needs next.
import type { Presentation } from '../../shared/view/presentation.ts';

export function streamTerrain(presentation: Presentation): void {
  const { stream, eye, director } = presentation;
  stream.preview = director?.land;
  const result = stream.takeResult((built) => presentation.stageTerrain(built));
  if (result) presentation.showTerrain(result);
  // The boxes follow the player and not the boom, so that looking around builds nothing.
  stream.requestNext(presentation.boxSettings(), eye);
}

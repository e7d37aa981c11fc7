// The finished land around one eye, built on this thread. For stills, exports and tests.
import type { Vector } from '../../maths/vector.ts';
import type { Edit } from '../edits/edit.ts';
import { blockKey } from '../lattice.ts';
import type { BlockMesh } from '../mesh/vertex-format.ts';
import type { Land } from '../recipe/recipe.ts';
import { BoxBuilder, type BuildResult } from './box-builder.ts';
import { planBoxes, type BoxSettings, type ClipBox } from './clip-boxes.ts';

export class View {
  boxes: readonly ClipBox[] = [];
  readonly meshes = new Map<string, BlockMesh>();

  apply(boxes: readonly ClipBox[], { meshes, emptied }: BuildResult): void {
    this.boxes = boxes;
    for (const block of emptied) this.meshes.delete(blockKey(block));
    for (const mesh of meshes) this.meshes.set(blockKey(mesh), mesh);
  }
}

/** Takes the same steps as the game's workers do. */
export function buildView(
  land: Land,
  edits: readonly Edit[],
  settings: BoxSettings,
  eye: Vector,
): View {
  const builder = new BoxBuilder(land);
  const view = new View();
  view.apply([], builder.build({ boxes: [], removedEdits: [], addedEdits: edits }));
  for (;;) {
    const boxes = planBoxes(view.boxes, settings, eye);
    if (boxes === view.boxes) return view;
    view.apply(boxes, builder.build({ boxes, removedEdits: [], addedEdits: [] }));
  }
}

// Finds the land that the line of sight meets within reach, and any object in front of that.
import { setDirection } from '../../shared/maths/angles.ts';
import { rotate } from '../../shared/maths/rotation.ts';
import { addScaled, createVector, distance } from '../../shared/maths/vector.ts';
import { TOOL_REACH } from '../../shared/terrain/edits/create-brush.ts';
import type { AimedObject } from '../../shared/view/aim.ts';
import type { Presentation } from '../../shared/view/presentation.ts';
import { pickVoxel } from '../../shared/voxels/pick.ts';
import { toGrid } from '../../shared/voxels/props/placement.ts';
import { slotOf } from '../../shared/voxels/props/prop.ts';
import { shapeOf } from '../../shared/voxels/props/shape-of.ts';

const sight = createVector();
const hit = createVector();
const from = createVector();
const way = createVector();

function findObject(presentation: Presentation, limit: number): AimedObject | undefined {
  const { props, models, hand, boom } = presentation;
  // What is between the camera and the player is not being aimed at.
  const start = addScaled(createVector(), presentation.scene.camera.position, sight, boom);
  const middle = addScaled(createVector(), start, sight, (limit - boom) / 2);
  let range = limit - boom;
  let aimed: AimedObject | undefined;
  for (const thing of props.standingAround(middle.x, middle.z, range / 2)) {
    if (thing.id === hand.held?.thing.id && !hand.held.isCopy) continue;
    const shape = shapeOf(thing, presentation.library());
    const model = shape && models.get(slotOf(thing), shape, distance(thing, start));
    if (!model) continue;
    const metres = model.voxelMetres * thing.scale;
    toGrid(from, start, thing, { pivot: model.pivot, cellMetres: model.voxelMetres });
    rotate(way, sight, thing.rotation, -1);
    const pick = pickVoxel(model.shells[0], from, way, range / metres);
    if (!pick) continue;
    range = pick.range * metres;
    const point = addScaled(createVector(), start, sight, range);
    aimed = { thing, shape, model, point, colour: pick.colour };
  }
  return aimed;
}

export function aim(presentation: Presentation): void {
  const { probe, boom, director } = presentation;
  const { camera, brush, cutMetres } = presentation.scene;
  presentation.target = presentation.aimed = undefined;
  brush.radius = 0;
  brush.outcome = undefined;
  if (director) return;
  setDirection(sight, camera.yaw, camera.pitch);
  // What has been cut away cannot be aimed at.
  const left = boom + TOOL_REACH - cutMetres;
  if (left <= 0) return;
  const range =
    cutMetres + probe.castRay(addScaled(from, camera.position, sight, cutMetres), sight, left);
  if (range < Infinity) presentation.target = addScaled(hit, camera.position, sight, range);
  presentation.aimed = findObject(presentation, Math.min(range, boom + TOOL_REACH));
}

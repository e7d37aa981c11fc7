// Finds the creature that the line of sight meets first, which then takes the place of whatever is behind it.
import { vec3 } from 'wgpu-matrix';
import { TEND_REACH_METRES } from '../../shared/creatures/creature.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import {
  addScaled,
  createVector,
  distance,
  dot,
  subtract,
  toTuple,
} from '../../shared/maths/vector.ts';
import { pickSkin, turnWith } from '../../shared/view/creatures/pick-skin.ts';
import type { Presentation } from '../../shared/view/presentation.ts';

/** They move, so a line that only passes this near one's middle, for its size, counts too. */
const FORGIVENESS = 0.45;

const sight = createVector();
const offset = createVector();

export function aimAtCreatures(presentation: Presentation): void {
  const { scene, menagerie, boom, me, director } = presentation;
  const { position: eye, yaw, pitch } = scene.camera;
  presentation.aimedCreature = undefined;
  if (director || presentation.stroke) return;
  setDirection(sight, yaw, pitch);
  const behind = presentation.aimed?.point ?? presentation.target;
  let nearest = Math.min(boom + TEND_REACH_METRES, behind ? distance(behind, eye) : Infinity);
  for (const { id, mesh, position, heading } of scene.creatures) {
    const traits = menagerie.find(id)?.body.traits;
    if (!traits || presentation.cardOf(id)?.holder === me.id) continue;
    subtract(offset, position, eye).y += traits.height / 2;
    const along = dot(offset, sight);
    const miss = distance(offset, addScaled(createVector(), createVector(), sight, along));
    const size = Math.max(traits.height, 2 * traits.radius);
    if (along < boom || along - size > nearest || miss > size) continue;
    const from = vec3.clone(toTuple(turnWith(heading, subtract(offset, eye, position), -1)));
    const hit = pickSkin(mesh, {
      from,
      direction: vec3.clone(toTuple(turnWith(heading, sight, -1))),
    });
    const isNearMiss = miss < FORGIVENESS * Math.min(traits.height, 2 * traits.radius);
    const range = hit ? vec3.distance(hit.point, from) : isNearMiss ? along : Infinity;
    if (range >= nearest) continue;
    nearest = range;
    const point = addScaled(createVector(), eye, sight, range);
    presentation.aimedCreature = { id, point, rest: hit && hit.owner >= 0 ? hit.rest : undefined };
  }
  if (presentation.aimedCreature) presentation.target = presentation.aimed = undefined;
}

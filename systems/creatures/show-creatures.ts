// Asks for every creature in view, and the editor's, to be posed and skinned, and lists those that are ready.
import { mat4, quat, vec3 } from 'wgpu-matrix';
import { setRotationOf } from '../../shared/animation/skeleton.ts';
import { Action } from '../../shared/creatures/actions.ts';
import type { GroundAt } from '../../shared/creatures/posing/poser.ts';
import { ornamentsOf } from '../../shared/creatures/skin/ornaments.ts';
import { readVector } from '../../shared/entities.ts';
import { lookUp } from '../../shared/library/names.ts';
import { RADIANS_PER_DEGREE } from '../../shared/maths/angles.ts';
import { addScaled, createVector, distance, type Vector } from '../../shared/maths/vector.ts';
import type { CreatureCue } from '../../shared/view/creatures/menagerie.ts';
import { turnWith } from '../../shared/view/creatures/pick-skin.ts';
import { speciesOf, type Presentation } from '../../shared/view/presentation.ts';
import type { ShownCreature, VoxelInstance } from '../../shared/view/scene.ts';
import { createInstance } from '../../shared/view/voxel-instances.ts';
import { longestSideOf } from '../../shared/voxels/shapes/hull.ts';
import { wholeShape } from '../../shared/voxels/shapes/shape.ts';

/** Feet are planted only this near, since that samples the land. */
const PLANTED_METRES = 40;
const FOOTING_RANGE = 0.7;
const CARRIED_OBJECTS_METRES = 30;
const ALOFT = [Action.fall, Action.swim, Action.fly, Action.held];
const RESTING = [Action.idle, Action.sleep];
const DOWN = createVector(0, -1, 0);

function groundUnder({ surroundings }: Presentation, position: Vector, heading: number): GroundAt {
  return (x, z) => {
    const from = addScaled(
      createVector(),
      position,
      turnWith(heading, { x, y: FOOTING_RANGE, z }),
      1,
    );
    const drop = surroundings.castRay(from, DOWN, 2 * FOOTING_RANGE);
    return drop > 0 && drop < Infinity ? FOOTING_RANGE - drop : 0;
  };
}

function readCue(presentation: Presentation, eid: number): CreatureCue | [] {
  const { entities, components, scene, isLively } = presentation;
  const card = presentation.cardOf(entities.idOf(eid));
  const species = speciesOf(presentation, card);
  if (!card || !species) return [];
  const position = readVector(createVector(), components.Position, eid);
  const [heading, action] = [components.Look.yaw[eid], components.Creature.action[eid]];
  const phase = !isLively && RESTING.includes(action) ? 0 : components.Creature.phase[eid];
  const isPlanted =
    !ALOFT.includes(action) && distance(position, scene.camera.position) < PLANTED_METRES;
  const groundAt = isPlanted ? groundUnder(presentation, position, heading) : undefined;
  return {
    id: card.id,
    species,
    paint: card.paint,
    position,
    heading,
    doing: { action, phase },
    groundAt,
  };
}

function listCarriedObjects(
  presentation: Presentation,
  { id, position, heading }: ShownCreature,
): VoxelInstance[] {
  const { menagerie, models, scene } = presentation;
  const skinned = menagerie.find(id);
  const metres = distance(position, scene.camera.position);
  if (!skinned || metres > CARRIED_OBJECTS_METRES) return [];
  return ornamentsOf(skinned.body).flatMap(
    ({ attachment: { kind, object, size }, bone, frame }) => {
      const source = kind === 'object' ? lookUp(presentation.library().objects, object) : undefined;
      const model = source && models.get(`${object}/0`, wholeShape(source, 0), metres);
      if (!model) return [];
      const turn = mat4.rotationY((180 - heading) * RADIANS_PER_DEGREE);
      const matrix = mat4.multiply(mat4.multiply(turn, skinned.bones[bone]), frame);
      const [x, y, z, w] = setRotationOf(quat.create(), matrix);
      const place = addScaled(
        createVector(),
        position,
        createVector(...vec3.getTranslation(matrix)),
        1,
      );
      return createInstance(model, {
        ...place,
        rotation: { x, y, z, w },
        scale: size / longestSideOf(model.hull),
      });
    },
  );
}

export function showCreatures(presentation: Presentation): void {
  const { entities, components, menagerie, scene, director, seconds } = presentation;
  const living = scene.isStudio ? [] : entities.with(components.Creature);
  const cues = [
    ...(director?.creatures ?? []),
    ...living.flatMap((eid) => readCue(presentation, eid)),
  ];
  scene.creatures = menagerie.update(cues, scene.camera, seconds);
  scene.objects = [
    ...scene.objects,
    ...scene.creatures.flatMap((shown) => listCarriedObjects(presentation, shown)),
  ];
}

// Poses the characters that can be seen, and lists them for the renderer.
import { vec3 } from 'wgpu-matrix';
import type { Cue } from '../../shared/characters/posing/actor.ts';
import type { FindGround } from '../../shared/characters/posing/feet.ts';
import {
  GaitNumber,
  createAnimation,
  readAnimation,
} from '../../shared/characters/step-animation.ts';
import { readVector } from '../../shared/entities.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { createVector, dot, lengthOf, setVector, subtract } from '../../shared/maths/vector.ts';
import type { Obstacles } from '../../shared/physics/surroundings.ts';
import type { Presentation } from '../../shared/view/presentation.ts';

/** A figure whose head is nearer than this would be seen from inside. */
const HIDDEN_WITHIN_METRES = 0.75;
const HEAD_HEIGHT = 1.45;
/** Feet are planted only this near, since that samples the land. No character casts a shadow from farther. */
const PLANTED_WITHIN_METRES = 30;
/** The nearest are posed every frame. The rest share this many poses a second, and hold still between. */
const FULL_RATE_CHARACTERS = 16;
const CROWD_POSES_PER_SECOND = 1500;

const DOWN = createVector(0, -1, 0);
const point = createVector();
const sight = createVector();
const animation = createAnimation();
const velocity = createVector();

export function groundFinder(surroundings: Obstacles): FindGround {
  return (x, y, z, range, normal) => {
    const drop = surroundings.castRay(setVector(point, x, y + range, z), DOWN, 2 * range);
    if (drop === 0 || drop === Infinity) return undefined;
    const height = y + range - drop;
    surroundings.clearanceAt(x, height, z);
    vec3.set(surroundings.normal.x, surroundings.normal.y, surroundings.normal.z, normal);
    return height;
  };
}

function readCue(presentation: Presentation, eid: number, findGround: FindGround | undefined): Cue {
  const { entities, components, isLively, worldMs } = presentation;
  readAnimation(animation, components.Animation, eid);
  if (!isLively && animation.gait === GaitNumber.idle) animation.phase = 0;
  const said = presentation.speechOf(entities.idOf(eid));
  return {
    animation,
    heading: components.Stance.heading[eid],
    yaw: components.Look.yaw[eid],
    pitch: components.Look.pitch[eid],
    velocity: readVector(velocity, components.Velocity, eid),
    speech: said && { text: said.text, seconds: Math.max(0, worldMs - said.atMs) / 1000 },
    clock: isLively ? worldMs / 1000 : undefined,
    findGround,
  };
}

export function poseCharacters(presentation: Presentation): void {
  const { entities, components, actors, scene, seconds, director, me } = presentation;
  const findGround = groundFinder(presentation.surroundings);
  setDirection(sight, scene.camera.yaw, scene.camera.pitch);
  const shown = (scene.isStudio ? [] : entities.with(components.Stance))
    .flatMap((eid) => {
      const id = entities.idOf(eid);
      const actor = actors.get(id);
      if (!actor || components.Seat.isHidden[eid] || (director && id === me.id)) return [];
      subtract(point, actor.puppet.figure.position, scene.camera.position);
      const range = lengthOf(point.x, point.y + HEAD_HEIGHT, point.z);
      actor.seconds += seconds;
      const isOutOfSight = range > PLANTED_WITHIN_METRES && dot(point, sight) < 0;
      return range > HIDDEN_WITHIN_METRES && !isOutOfSight ? { eid, actor, range } : [];
    })
    .sort((a, b) => a.range - b.range);

  let allowance = Math.ceil(seconds * CROWD_POSES_PER_SECOND);
  const crowdInterval = (shown.length - FULL_RATE_CHARACTERS) / CROWD_POSES_PER_SECOND;
  shown.forEach(({ eid, actor, range }, rank) => {
    const isNear = rank < FULL_RATE_CHARACTERS;
    const isDue =
      isNear || actor.seconds === Infinity || (actor.seconds >= crowdInterval && allowance-- > 0);
    if (isDue)
      actor.pose(
        readCue(
          presentation,
          eid,
          isNear && range < PLANTED_WITHIN_METRES ? findGround : undefined,
        ),
      );
  });
  scene.figures = [...(director?.figures ?? [])];
  for (const { actor } of shown) {
    const wing = actor.glider.figureOver(actor.puppet.figure);
    scene.figures.push(actor.puppet.figure);
    if (wing) scene.figures.push(wing);
  }
}

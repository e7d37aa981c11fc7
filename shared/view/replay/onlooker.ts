// The part of a stage that a player's tools and predictions fill, for someone who only watches.
import { EYE_HEIGHT } from '../../characters/character.ts';
import { copyVector, setVector } from '../../maths/vector.ts';
import { createMotion } from '../../protocol/motion.ts';
import type { Replay } from '../../replay/replay.ts';
import { createControls } from '../controls.ts';
import type { Director, Stage } from '../presentation.ts';
import { createScene, type Camera } from '../scene.ts';
import type { ReplayWorld } from './replay-world.ts';

/** No entity has this id. */
export const NOBODY = -1;

export type OnlookerStage = Pick<
  Stage,
  'controls' | 'me' | 'probe' | 'props' | 'surroundings' | 'mayEdit' | 'send' | 'saveToPalette'
>;

/** `me.id` chooses the player to follow. Feet and cameras meet the land alone, which needs no physics. */
export function createOnlooker({ probe, props }: ReplayWorld): OnlookerStage {
  return {
    controls: { ...createControls(), thirdPerson: true },
    me: createMotion(NOBODY),
    probe,
    props,
    surroundings: probe,
    mayEdit: () => false,
    send: () => undefined,
    saveToPalette: () => undefined,
  };
}

/** Holds a camera that others move, and the land is streamed around it. */
export function createCameraDirector(): Director {
  const { camera } = createScene();
  return {
    camera,
    isStudio: false,
    figures: [],
    update: ({ eye }) => void copyVector(eye, camera.position),
  };
}

/** Where a camera is until there is someone to follow. */
export function standAtSpawn(camera: Camera, replay: Replay): void {
  const { spawn } = replay.remakingAt(replay.firstTick);
  setVector(camera.position, spawn.x, spawn.y + EYE_HEIGHT, spawn.z);
  camera.yaw = spawn.yaw;
}

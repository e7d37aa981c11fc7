// What happens in one frame, in order.
import type { Schedule } from '../shared/view/presentation.ts';
import { dressCharacters } from './characters/dress-characters.ts';
import { poseCharacters } from './characters/pose-characters.ts';
import { turnCharacters } from './characters/turn-characters.ts';
import { aimAtCreatures } from './creatures/aim-at-creatures.ts';
import { attachHolders } from './creatures/attach-holders.ts';
import { handleCreatures } from './creatures/handle-creatures.ts';
import { showCreatures } from './creatures/show-creatures.ts';
import { keepTime } from './light/keep-time.ts';
import { measureDepth } from './light/measure-depth.ts';
import { listBalls } from './physics/list-balls.ts';
import { showEntities } from './replication/show-entities.ts';
import { hearBodies } from './sound/hear-bodies.ts';
import { hearCreatures } from './sound/hear-creatures.ts';
import { hearSurroundings } from './sound/hear-surroundings.ts';
import { hearTools } from './sound/hear-tools.ts';
import { easeMorphs } from './terrain/ease-morphs.ts';
import { streamTerrain } from './terrain/stream-terrain.ts';
import { aim } from './view/aim.ts';
import { cutAway } from './view/cut-away.ts';
import { followDirector } from './view/follow-director.ts';
import { listDirectedObjects } from './view/list-directed-objects.ts';
import { placeCamera } from './view/place-camera.ts';
import { forgetPresses } from './view/forget-presses.ts';
import { useTool } from './view/use-tool.ts';
import { listProps } from './voxels/list-props.ts';
import { placeObjects } from './voxels/place-objects.ts';
import { takeObjects } from './voxels/take-objects.ts';
import { showForests } from './voxels/show-forests.ts';

export const PRESENTATION_SCHEDULE: Schedule = [
  showEntities,
  turnCharacters,
  attachHolders,
  dressCharacters,
  // The tool aims through the camera, and everything drawn is relative to it.
  placeCamera,
  followDirector,
  keepTime,
  cutAway,
  measureDepth,
  aim,
  aimAtCreatures,
  listDirectedObjects,
  handleCreatures,
  // Before streaming, so that a stroke reaches the workers in the frame in which it is made.
  useTool,
  takeObjects,
  placeObjects,
  forgetPresses,
  streamTerrain,
  easeMorphs,
  // After the camera, whose distance decides how much care each one gets.
  poseCharacters,
  showCreatures,
  listBalls,
  showForests,
  listProps,
  hearBodies,
  hearCreatures,
  hearTools,
  hearSurroundings,
];

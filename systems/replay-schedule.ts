// What happens in one frame of a replay, in order. These are the game's own systems, less its tools.
import type { Schedule } from '../shared/view/presentation.ts';
import { dressCharacters } from './characters/dress-characters.ts';
import { poseCharacters } from './characters/pose-characters.ts';
import { turnCharacters } from './characters/turn-characters.ts';
import { attachHolders } from './creatures/attach-holders.ts';
import { showCreatures } from './creatures/show-creatures.ts';
import { keepTime } from './light/keep-time.ts';
import { measureDepth } from './light/measure-depth.ts';
import { listBalls } from './physics/list-balls.ts';
import { followPlayer } from './replay/follow-player.ts';
import { showTracked } from './replication/show-entities.ts';
import { easeMorphs } from './terrain/ease-morphs.ts';
import { streamTerrain } from './terrain/stream-terrain.ts';
import { cutAway } from './view/cut-away.ts';
import { followDirector } from './view/follow-director.ts';
import { listProps } from './voxels/list-props.ts';
import { showForests } from './voxels/show-forests.ts';

/** Each of these builds on its last frame, so a film runs them for every frame, drawn or not. */
export const ACTING_SCHEDULE: Schedule = [
  showTracked,
  turnCharacters,
  attachHolders,
  dressCharacters,
  followPlayer,
  followDirector,
  cutAway,
  measureDepth,
  poseCharacters,
  listBalls,
];

export const REPLAY_SCHEDULE: Schedule = [
  ...ACTING_SCHEDULE,
  keepTime,
  showCreatures,
  streamTerrain,
  easeMorphs,
  showForests,
  listProps,
];

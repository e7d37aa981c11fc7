// The first minute: one line at a time, each of which goes away when the player has done it.
import { Mode } from '../../shared/characters/character.ts';
import { HAND_TOOLS, type HandTool } from '../../shared/view/controls.ts';
import { toolAction, type Action } from '../input/action-table.ts';
import type { Control } from '../input/control-names.ts';
import type { Device } from '../input/device.ts';

/** High enough to leave time for opening the glider. */
const GLIDING_HEIGHT = 40;

/** All that the player has done since the tutorial began, in any order. */
export interface Deeds {
  turnedDegrees: number;
  walkedMetres: number;
  /** The most by which one flight has climbed. */
  climbedMetres: number;
  glidedMetres: number;
  readonly actions: Set<Action>;
  /** The tools that have changed something. */
  readonly tools: Set<HandTool>;
}

/** How things stand, for the wording. */
export interface Situation {
  device: Device;
  isMouseCaptured: boolean;
  mode: number;
  tool: HandTool;
  /** Whether the tool would hit anything. */
  hasTarget: boolean;
  /** How far this flight has climbed. */
  climbMetres: number;
}

export type Prompt = readonly (string | { control: Control })[];

export interface Lesson {
  readonly name: string;
  /** Visitors may not change the land, and are not asked to. */
  readonly isForBuilders?: boolean;
  isDone(deeds: Deeds): boolean;
  prompt(situation: Situation): Prompt;
}

function hint(control: Control, text: string): Prompt {
  return [{ control }, ` ${text}`];
}

function promptTool(
  wanted: HandTool,
  deed: string,
  { tool, device, hasTarget }: Situation,
): Prompt {
  if (tool === wanted) return hasTarget ? hint('use', deed) : ['Look at the ground nearby'];
  if (device === 'touch') return [`Tap the ${wanted} tool in the bar below`];
  const control = device === 'gamepad' ? 'tools' : toolAction(HAND_TOOLS.indexOf(wanted));
  return hint(control, `Take the ${wanted} tool`);
}

function promptClimb({ mode }: Situation): Prompt {
  return mode === Mode.flying
    ? ['Hold ', { control: 'jump' }, ' to rise high']
    : hint('fly', 'Take to the air');
}

function promptGlide(situation: Situation): Prompt {
  const { mode, climbMetres } = situation;
  if (mode === Mode.gliding) return ['Look where you want to glide'];
  if (mode === Mode.airborne) return hint('jump', 'Open the glider');
  if (climbMetres < GLIDING_HEIGHT) return promptClimb(situation);
  return [{ control: 'fly' }, ' to drop, then ', { control: 'jump' }, ' to glide'];
}

export const LESSONS: readonly Lesson[] = [
  {
    name: 'look',
    isDone: ({ turnedDegrees }) => turnedDegrees > 40,
    prompt({ device, isMouseCaptured }): Prompt {
      if (device === 'touch') return ['Drag on the right to look around'];
      if (device === 'keyboard' && !isMouseCaptured) return ['Click the land, then look around'];
      return hint('turn', 'Look around');
    },
  },
  {
    name: 'walk',
    isDone: ({ walkedMetres }) => walkedMetres > 6,
    prompt: ({ device }) =>
      device === 'touch' ? ['Drag on the left to walk'] : hint('move', 'Walk'),
  },
  {
    name: 'jump',
    isDone: ({ actions }) => actions.has('jump'),
    prompt: () => hint('jump', 'Take a leap'),
  },
  {
    name: 'dig',
    isForBuilders: true,
    isDone: ({ tools }) => tools.has('dig'),
    prompt: (situation) => promptTool('dig', 'Dig a hole', situation),
  },
  {
    name: 'build',
    isForBuilders: true,
    isDone: ({ tools }) => tools.has('build'),
    prompt: (situation) => promptTool('build', 'Build a mound', situation),
  },
  {
    name: 'fly',
    isDone: ({ climbedMetres }) => climbedMetres >= GLIDING_HEIGHT,
    prompt: promptClimb,
  },
  { name: 'glide', isDone: ({ glidedMetres }) => glidedMetres > 20, prompt: promptGlide },
  {
    name: 'map',
    isDone: ({ actions }) => actions.has('map'),
    prompt: () => hint('map', 'Find somewhere to go on the map'),
  },
];

export const FAREWELL: Prompt = [
  'The world is yours. ',
  { control: 'menu' },
  ' has a link for friends',
];

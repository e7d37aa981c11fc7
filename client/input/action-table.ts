// Everything that a player can ask for, and how on each device. A new action is a line here and a
// handler given to `Actions.on`. The settings, the menu, the touch buttons and the hints all follow.
import type { PadControl } from './pad-buttons.ts';

export type MouseControl = 'Click' | 'Middle click' | 'Scroll up' | 'Scroll down';

export interface ActionEntry {
  readonly label: string;
  /** The defaults: at most two, by position (`code`), so that they are in the same places on any layout. */
  readonly keys?: readonly string[];
  readonly mouse?: MouseControl;
  readonly pad?: PadControl;
  /** The text of a button that is always on a touch screen. */
  readonly touch?: string;
  /** Where else it has a button: on a touch screen's More sheet, in the menu, or both. */
  readonly listed?: 'sheet' | 'menu' | 'both';
  /** Whether holding it down does it again and again. */
  readonly repeats?: boolean;
  /** Whether it still works while the editor has the view. */
  readonly always?: boolean;
}

// prettier-ignore
const TABLE = {
  forward: { label: 'Forward', keys: ['KeyW'] },
  left: { label: 'Left', keys: ['KeyA'] },
  back: { label: 'Back', keys: ['KeyS'] },
  right: { label: 'Right', keys: ['KeyD'] },
  run: { label: 'Run', keys: ['ShiftLeft', 'ShiftRight'], pad: 'L3' },
  jump: { label: 'Jump, glide, rise', keys: ['Space'], pad: 'A', touch: 'Jump' },
  sink: { label: 'Sink, dive', keys: ['KeyC'], pad: 'B', touch: 'Sink' },
  fly: { label: 'Fly', keys: ['KeyF'], pad: 'Y', touch: 'Fly' },
  lookUp: { label: 'Look up', keys: ['ArrowUp'] },
  lookLeft: { label: 'Look left', keys: ['ArrowLeft'] },
  lookDown: { label: 'Look down', keys: ['ArrowDown'] },
  lookRight: { label: 'Look right', keys: ['ArrowRight'] },

  use: { label: 'Use the tool', mouse: 'Click', pad: 'RT', touch: 'Use' },
  tool1: { label: 'Dig', keys: ['Digit1'] },
  tool2: { label: 'Build', keys: ['Digit2'] },
  tool3: { label: 'Smooth', keys: ['Digit3'] },
  tool4: { label: 'Flatten', keys: ['Digit4'] },
  tool5: { label: 'Paint', keys: ['Digit5'] },
  tool6: { label: 'Ball', keys: ['Digit6'] },
  tool7: { label: 'Place', keys: ['Digit7'] },
  tool8: { label: 'Move', keys: ['Digit8'] },
  tool9: { label: 'Carry', keys: ['Digit9'] },
  previousTool: { label: 'Previous tool', pad: 'LB' },
  nextTool: { label: 'Next tool', pad: 'RB' },
  smaller: { label: 'Smaller', keys: ['BracketLeft'], mouse: 'Scroll down', pad: '↓', touch: '−', repeats: true },
  larger: { label: 'Larger', keys: ['BracketRight'], mouse: 'Scroll up', pad: '↑', touch: '+', repeats: true },
  previousChoice: { label: 'Previous material, or turn left', keys: ['KeyQ'], pad: '←', touch: '‹', repeats: true },
  nextChoice: { label: 'Next material, or turn right', keys: ['KeyE'], pad: '→', touch: '›', repeats: true },
  undo: { label: 'Undo', keys: ['KeyZ'], pad: 'LT+B', touch: 'Undo' },
  palette: { label: 'Palette', keys: ['KeyB'], pad: 'LT+A', listed: 'sheet' },
  another: { label: 'Another, or copy', keys: ['KeyR'], pad: 'LT+Y', listed: 'sheet' },
  remove: { label: 'Remove, or let go', keys: ['KeyX', 'Delete'], pad: 'LT+X', listed: 'sheet' },
  save: { label: 'Save to the palette', keys: ['KeyP'], pad: 'LT+View', listed: 'sheet' },

  creature: { label: 'Creature', keys: ['KeyT'], pad: 'X', listed: 'sheet' },
  emotes: { label: 'Emotes', keys: ['KeyG'], pad: 'LT+↑', listed: 'sheet' },
  chat: { label: 'Chat', keys: ['Enter', 'NumpadEnter'], pad: 'LT+Start', touch: 'Chat', always: true },
  ping: { label: 'Ping', keys: ['KeyH'], mouse: 'Middle click', pad: 'LT+↓', listed: 'sheet' },
  map: { label: 'Map', keys: ['KeyM'], pad: 'View', listed: 'both' },
  journal: { label: 'Journal', keys: ['KeyJ'], pad: 'LT+←', listed: 'both' },
  players: { label: 'Players', keys: ['KeyL'], pad: 'LT+→', listed: 'both' },

  camera: { label: 'Camera', keys: ['KeyV'], pad: 'R3', listed: 'sheet' },
  cutaway: { label: 'Cutaway', keys: ['KeyU'], pad: 'LT+R3', listed: 'sheet' },
  cutNearer: { label: 'Cut nearer', keys: ['Comma'], pad: 'LT+LB', listed: 'sheet', repeats: true },
  cutFarther: { label: 'Cut farther', keys: ['Period'], pad: 'LT+RB', listed: 'sheet', repeats: true },

  menu: { label: 'Menu', keys: ['Escape'], pad: 'Start', touch: 'Menu' },
  look: { label: 'Your look', listed: 'menu' },
  settings: { label: 'Settings', listed: 'menu' },
  replays: { label: 'Replays', listed: 'menu' },
  tutorial: { label: 'Replay the tutorial', listed: 'menu' },
  spotLink: { label: 'Copy a link to here', listed: 'menu' },
  respawn: { label: 'Back to the start', listed: 'menu' },
  editor: { label: 'Editor', keys: ['F2'], listed: 'sheet', always: true },
  statistics: { label: 'Statistics', keys: ['F3'], listed: 'sheet', always: true },
  saveReplay: { label: 'Save a replay', keys: ['F8'], always: true },
} as const satisfies Record<string, ActionEntry>;

export type Action = keyof typeof TABLE;
export const ACTION_TABLE: Readonly<Record<Action, ActionEntry>> = TABLE;
export const ACTION_NAMES = Object.keys(TABLE) as Action[];

/** The action that takes up the tool at this index of `HAND_TOOLS`. */
export function toolAction(index: number): Action {
  return `tool${index + 1}` as Action;
}

export function findAction(test: (entry: ActionEntry) => boolean): Action | undefined {
  return ACTION_NAMES.find((action) => test(ACTION_TABLE[action]));
}

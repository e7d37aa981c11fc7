// The same few deeds by keyboard and by touch, so that one script can play with either.
import { turnBetween } from '../../shared/maths/scalar.ts';
import { HAND_TOOLS, type HandTool } from '../../shared/view/controls.ts';
import { Fingers } from './fingers.ts';
import type { PlayerPage } from './player-page.ts';

type Wait = () => Promise<unknown>;

/** Each has a key, and a button on the screen or on its More sheet. */
const DEEDS = {
  jump: { key: 'Space', button: 'Jump' },
  fly: { key: 'KeyF', button: 'Fly' },
  chat: { key: 'Enter', button: 'Chat' },
  map: { key: 'KeyM', entry: 'Map' },
  journal: { key: 'KeyJ', entry: 'Journal' },
  players: { key: 'KeyL', entry: 'Players' },
  palette: { key: 'KeyB', entry: 'Palette' },
  emotes: { key: 'KeyG', entry: 'Emotes' },
};

export interface Hands {
  look(yaw: number, pitch: number): Promise<void>;
  walk(wait: Wait): Promise<unknown>;
  rise(wait: Wait): Promise<unknown>;
  perform(deed: keyof typeof DEEDS): Promise<void>;
  takeTool(tool: HandTool): Promise<void>;
  useTool(): Promise<void>;
  /** A button of the open panel. */
  press(name: string | RegExp): Promise<void>;
}

function findButton({ page }: PlayerPage, name: string | RegExp) {
  return page.getByRole('button', { name, exact: true }).last();
}

export function useKeyboard(player: PlayerPage): Hands {
  const { keyboard } = player.page;
  const hold = async (key: string, wait: Wait) => {
    await keyboard.down(key);
    await wait().finally(() => keyboard.up(key));
  };
  return {
    async look(yaw, pitch) {
      await player.captureMouse();
      const { me } = await player.state();
      await player.look(me.yaw + turnBetween(me.yaw, yaw), pitch);
    },
    walk: (wait) => hold('KeyW', wait),
    rise: (wait) => hold('Space', wait),
    perform: (deed) => keyboard.press(DEEDS[deed].key),
    takeTool: (tool) => keyboard.press(`Digit${HAND_TOOLS.indexOf(tool) + 1}`),
    async useTool() {
      await player.captureMouse();
      await player.dab();
    },
    async press(name) {
      await findButton(player, name).press('Enter');
      await player.refreshed();
    },
  };
}

export async function useTouch(player: PlayerPage): Promise<Hands> {
  const fingers = await Fingers.on(player.page);
  return {
    look: (yaw, pitch) => fingers.look(yaw, pitch),
    walk: (wait) => fingers.push(0, 1, wait),
    rise: (wait) => fingers.hold('Jump', wait),
    perform(name) {
      const deed = DEEDS[name];
      return 'button' in deed ? fingers.tap(deed.button) : fingers.more(deed.entry);
    },
    takeTool: (tool) => fingers.chooseTool(tool),
    useTool: () => fingers.tap('Use'),
    async press(name) {
      await findButton(player, name).tap();
      await player.refreshed();
    },
  };
}

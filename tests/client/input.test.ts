import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ACTION_NAMES, ACTION_TABLE, toolAction } from '../../client/input/action-table.ts';
import { Actions } from '../../client/input/actions.ts';
import {
  actionOfKey,
  cleanChoices,
  keysOf,
  rebind,
  type KeyChoices,
} from '../../client/input/bindings.ts';
import { nameControl } from '../../client/input/control-names.ts';
import { PressFinder, readTilt } from '../../client/input/pad-reader.ts';
import { lookAround, readMove } from '../../client/input/steer.ts';
import { SettingsStore } from '../../client/settings/settings.ts';
import { applyViewSettings } from '../../client/settings/view-settings.ts';
import { AXIS_STEPS, Button } from '../../shared/characters/move-input.ts';
import { HAND_TOOLS, createControls } from '../../shared/view/controls.ts';
import { startClient } from '../support/stage.ts';

function expectNoneTwice(values: unknown[]) {
  expect(values).toEqual([...new Set(values)]);
}

function storeWith(stored: unknown) {
  const storage = {
    settings: stored,
    rememberSettings: (values: object) =>
      void (storage.settings = JSON.parse(JSON.stringify(values))),
  };
  return { storage, store: new SettingsStore(storage) };
}

describe('the table of actions', () => {
  it('gives no control two meanings', () => {
    const entries = Object.values(ACTION_TABLE);
    for (const device of ['keys', 'pad', 'mouse', 'touch'] as const)
      expectNoneTwice(entries.flatMap((entry) => entry[device] ?? []));
  });

  it('has an action for each tool', () => {
    const labels = HAND_TOOLS.map((_, index) =>
      ACTION_TABLE[toolAction(index)].label.toLowerCase(),
    );
    expect(labels).toEqual(HAND_TOOLS);
  });

  it('names a control on each device, or else its key', () => {
    const devices = ['keyboard', 'gamepad', 'touch'] as const;
    const names = (control: Parameters<typeof nameControl>[0]) =>
      devices.map((device) => nameControl(control, device));
    expect(names('use')).toEqual(['Click', 'RT', 'Use']);
    expect(names('map')).toEqual(['M', 'View', 'More › Map']);
    expect(names('choice')).toEqual(['Q E', '← →', '‹ ›']);
    expect(names('saveReplay')).toEqual(['F8', 'F8', 'F8']);
  });
});

describe('rebinding', () => {
  it('exchanges keys with the action that had the new one', () => {
    const { choices, displaced } = rebind({}, 'jump', 0, 'KeyF');
    expect([displaced, keysOf(choices, 'jump'), keysOf(choices, 'fly')]).toEqual([
      'fly',
      ['KeyF'],
      ['Space'],
    ]);
    expect(keysOf(rebind({}, 'jump', 1, 'KeyF').choices, 'fly')).toEqual([]);
    expect(keysOf(rebind({}, 'remove', 0, 'Delete').choices, 'remove')).toEqual(['Delete', 'KeyX']);
    expect(keysOf(rebind({}, 'remove', 0, undefined).choices, 'remove')).toEqual(['Delete']);
  });

  it('never leaves one key doing two things, and what it makes survives storage', () => {
    const step = fc.tuple(
      fc.constantFrom('jump', 'fly', 'run', 'use', 'remove'),
      fc.constantFrom(0, 1),
      fc.constantFrom('Space', 'KeyF', 'KeyW', 'ShiftRight', 'KeyK', undefined),
    );
    fc.assert(
      fc.property(fc.array(step), (steps) => {
        let choices: KeyChoices = {};
        for (const [action, slot, code] of steps) {
          ({ choices } = rebind(choices, action, slot, code));
          if (code) expect(actionOfKey(choices, code)).toBe(action);
        }
        expectNoneTwice(ACTION_NAMES.flatMap((action) => keysOf(choices, action)));
        expect(cleanChoices(JSON.parse(JSON.stringify(choices)))).toEqual(choices);
      }),
    );
  });
});

describe('the settings', () => {
  const defaults = storeWith(undefined).store.current;

  it('keep what is sound in damaged storage', () => {
    for (const stored of [null, 7, 'text', [], { volume: '1', quality: 'ultra', keys: 3 }])
      expect(storeWith(stored).store.current).toEqual(defaults);
    const keys = { jump: ['KeyF', 'Escape'], sink: ['KeyF'], menu: [], gone: ['KeyO'], run: 'x' };
    expect(storeWith({ volume: 0, fieldOfView: 1e9, keys }).store.current).toEqual({
      ...defaults,
      volume: 0,
      keys: { jump: ['KeyF'] },
    });
  });

  it('follow the system until the player chooses, and tell only of changes', () => {
    const { store, storage } = storeWith({});
    const heard: boolean[] = [];
    store.watch('reducedMotion', (isOn) => heard.push(isOn));
    store.prefer({ reducedMotion: true });
    store.change({ volume: 0.2 });
    store.change({ reducedMotion: false });
    store.prefer({ reducedMotion: true });
    expect(heard).toEqual([false, true, false]);
    expect(storage.settings).toEqual({ volume: 0.2, reducedMotion: false });
  });

  it('do not remember a link’s quality, which gives way to a choice', () => {
    const { store, storage } = storeWith({ quality: 'high' });
    store.impose({ quality: 'low' });
    store.change({ volume: 1 });
    expect([store.current.quality, storage.settings]).toEqual([
      'low',
      { quality: 'high', volume: 1 },
    ]);
    store.change({ quality: 'medium' });
    expect(store.current.quality).toBe('medium');
  });

  it('set the field of view, which an upright screen widens', async () => {
    const { controls, scene, run } = startClient();
    applyViewSettings(controls, { ...defaults, fieldOfView: 90 }, 2);
    await run(1);
    expect(scene.camera.fieldOfView).toBe(90);
    applyViewSettings(controls, { ...defaults, fieldOfView: 90 }, 1 / 3);
    await run(1);
    expect(scene.camera.fieldOfView).toBeCloseTo(120);
  });

  it.each([false, true])(
    'with reduced motion %s, decide whether the camera glides and the sea moves',
    async (reducedMotion) => {
      const { controls, scene, run } = startClient();
      applyViewSettings(controls, { ...defaults, reducedMotion }, 2);
      controls.thirdPerson = true;
      await run(2);
      expect([scene.camera.position.z > 4, scene.seconds === 0]).toEqual([
        reducedMotion,
        reducedMotion,
      ]);
    },
  );
});

describe('steering', () => {
  it('counts a tap for one tick, and a hold until its last holder lets go', () => {
    const [actions, controls] = [new Actions(), createControls()];
    actions.perform('jump');
    actions.press('run', 'left');
    actions.press('run', 'right');
    expect(readMove(actions, controls).buttons).toBe(Button.jump + Button.run);
    actions.release('left');
    expect(readMove(actions, controls).buttons).toBe(Button.run);
    actions.release('right');
    expect(readMove(actions, controls).buttons).toBe(0);
  });

  it('is analogue, and stops while the editor has the view', () => {
    const [actions, controls] = [new Actions(), createControls()];
    Object.assign(actions.stick, { forward: 0.5, right: -1 });
    actions.lookStick.right = 0.5;
    lookAround(actions, controls, 1);
    expect(controls.yaw).toBe(50);
    expect(readMove(actions, controls)).toMatchObject({ forward: 64, right: -AXIS_STEPS });
    actions.setPlaying(false);
    actions.press('forward', 'KeyW');
    expect(readMove(actions, controls)).toMatchObject({ forward: 0, right: 0 });
  });

  it('has a round dead zone, from whose edge the tilt grows', () => {
    expect(readTilt(0.12, 0.12)).toEqual({ x: 0, y: 0 });
    expect(readTilt(0.2, 0).x).toBeLessThan(0.05);
    const { x, y } = readTilt(1, -0.1);
    expect([Math.hypot(x, y), y / x]).toEqual([expect.closeTo(1), expect.closeTo(-0.1)]);
  });

  it('repeats a held button after a pause', () => {
    const finder = new PressFinder();
    const at = (ms: number) => finder.find(new Set(['A']), ms).map(({ isRepeat }) => isRepeat);
    expect([0, 300, 400, 450, 520].map(at)).toEqual([[false], [], [true], [], [true]]);
    finder.find(new Set(), 530);
    expect(at(540)).toEqual([false]);
  });
});

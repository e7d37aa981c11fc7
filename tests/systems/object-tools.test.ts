import { beforeAll, describe, expect, it } from 'vitest';
import { rotationAboutUp } from '../../shared/maths/rotation.ts';
import { createVector } from '../../shared/maths/vector.ts';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { Kind, createMotion } from '../../shared/protocol/motion.ts';
import type { Controls } from '../../shared/view/controls.ts';
import { FIRST_PROP_ENTITY, slotOf } from '../../shared/voxels/props/prop.ts';
import { createShell } from '../../shared/voxels/shell.ts';
import { FRAME_MS, startClient } from '../support/stage.ts';
import { TABLE, tableAt, tableFor } from '../support/table.ts';

beforeAll(loadPhysics);

/** Five metres north of the player, whose level gaze meets its post. */
const AHEAD = tableAt(7, createVector(0, 0, -5), { rotation: rotationAboutUp(90), scale: 1.5 });

async function startFacingTable(changes: Partial<Controls>) {
  const client = startClient();
  client.props.write({ id: AHEAD.id, record: AHEAD });
  client.props.setHull(slotOf(AHEAD), tableFor().hull);
  const act = async (more: Partial<Controls>, frames = 4) => {
    Object.assign(client.controls, more);
    await client.run(frames);
  };
  await act(changes);
  return { ...client, act };
}

describe('a brush', () => {
  it('acts on the object that it is aimed at, with a radius of its own, and else on the land', async () => {
    const { sent, act, scene } = await startFacingTable({ tool: 'paint', pitch: -5 });
    expect(scene.brush.radius).toBe(0.5);
    await act({ toolPressed: true, material: 7 });
    await act({ toolPressed: true, yaw: 40 });
    expect(sent).toMatchObject([
      {
        type: 'cutProp',
        target: 7,
        tool: 'paint',
        colour: 0xf7cd55,
        point: { z: expect.closeTo(-4.7) as number },
      },
      { type: 'edit', brush: { radius: 2 } },
    ]);
  });

  it.each([
    ['an object', 0, 40, 'cutProp'],
    ['the land', 40, 0, 'edit'],
  ])('keeps to %s for the whole of a stroke that began there', async (_, from, to, type) => {
    const { sent, act } = await startFacingTable({ pitch: -5, yaw: from });
    await act({ toolPressed: true, toolHeld: true }, 30);
    await act({ yaw: to }, 30);
    expect(new Set(sent.map((command) => command.type))).toEqual(new Set([type]));
  });
});

describe('the place tool', () => {
  it('previews what a click puts down, turned and scaled within the limits', async () => {
    const { sent, act, scene } = await startFacingTable({
      tool: 'place',
      object: 'pine',
      yaw: 90,
      pitch: -10,
    });
    await act({ turn: 45, scale: 100, request: 'another' });
    const [preview] = scene.objects;
    await act({ toolPressed: true });
    const spot = { ...preview.position, yaw: 45, scale: expect.closeTo(32, 1) as number };
    expect(sent).toEqual([{ type: 'placeProp', what: { object: 'pine', variant: 1 }, spot }]);
    expect(preview.position.y).toBeCloseTo(0);
  });

  it('stands things on top of an object, or on the ground beside it, and never in the air', async () => {
    const { scene, act, me } = await startFacingTable({ tool: 'place' });
    expect(scene.objects[0].position.y).toBeCloseTo(0);
    me.y = 6;
    await act({ pitch: -42 });
    expect(scene.objects[0].position.y).toBeCloseTo(3);
    await act({ pitch: 30 });
    expect(scene.objects).toEqual([]);
  });
});

describe('the move tool', () => {
  it('moves with two clicks, keeping the turn and size', async () => {
    const { sent, act } = await startFacingTable({ tool: 'move' });
    await act({ toolPressed: true });
    expect(sent).toEqual([]);
    await act({ toolPressed: true, yaw: 90, pitch: -20 });
    await act({ toolPressed: true });
    const spot = { yaw: expect.closeTo(90) as number, scale: 1.5 };
    expect(sent).toMatchObject([{ type: 'moveProp', target: 7, spot }]);
  });

  it('puts down copies until that is cancelled, removes, and saves', async () => {
    const { sent, saved, act } = await startFacingTable({ tool: 'move' });
    await act({ request: 'another' });
    for (const yaw of [90, 180]) await act({ toolPressed: true, yaw, pitch: -20 });
    await act({ request: 'remove', yaw: 0, pitch: 0 });
    await act({ request: 'save' });
    await act({ request: 'remove' });
    const copy = { type: 'placeProp', what: { copyOf: 7 } };
    expect(sent).toMatchObject([copy, copy, { type: 'removeProp', target: 7 }]);
    expect(saved).toEqual([AHEAD.shape]);
  });
});

describe('the carry tool', () => {
  it.each([
    [{ toolPressed: true }, true],
    [{ request: 'remove' }, false],
    [{ tool: 'dig' }, false],
  ] as const)('picks up, and lets go on %o', async (next, isThrown) => {
    const { sent, act } = await startFacingTable({ tool: 'carry' });
    await act({ toolPressed: true });
    await act(next);
    expect(sent).toEqual([
      { type: 'carryProp', target: 7 },
      { type: 'releaseProp', isThrown },
    ]);
  });
});

describe('a prop', () => {
  it('stays in a list that lasts until it changes', async () => {
    const { scene, props, run } = await startFacingTable({});
    const [group] = scene.standingObjects;
    await run(2);
    expect(scene.standingObjects[0]).toBe(group);
    props.write({ id: 7, record: { ...AHEAD, x: 1 } });
    await run(1);
    expect(scene.standingObjects).toMatchObject([[{ position: { x: 1 } }]]);
  });

  it('follows its entity while loose, and waits there for the news of its landing', async () => {
    const { scene, props, tracks, run } = await startFacingTable({});
    const id = FIRST_PROP_ENTITY + 7;
    props.write({ id: 7, record: { ...AHEAD, isLoose: true } });
    const motion = { ...createMotion(id, Kind.prop), x: 9, rotation: rotationAboutUp(0) };
    tracks.receive({ tick: 2, moved: [motion], gone: [] }, 4 * FRAME_MS);
    await run(1);
    tracks.receive({ tick: 4, moved: [], gone: [id] }, 8 * FRAME_MS);
    await run(1);
    expect(scene.objects).toMatchObject([{ position: { x: 9, z: 0 } }]);
    expect(scene.balls).toEqual([]);
  });

  it('plays its frames in a loop, by the server’s clock', async () => {
    const { scene, models, tracks, run } = await startFacingTable({});
    tracks.receive({ tick: 0, moved: [], gone: [] }, 2 * FRAME_MS);
    const shells = [0, 1, 2].map(() => createShell(TABLE));
    models.offer({ ...tableFor(), shells });
    const played: number[] = [];
    await run(30, () => played.push(shells.indexOf(scene.objects[0].shell)));
    expect(played.filter((frame, i) => frame !== played[i - 1])).toEqual([0, 1, 2, 0, 1]);
  });
});

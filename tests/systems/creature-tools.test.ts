import { describe, expect, it } from 'vitest';
import { Mode } from '../../shared/characters/character.ts';
import { Action } from '../../shared/creatures/actions.ts';
import { Hold } from '../../shared/creatures/creature.ts';
import { Kind, createMotion } from '../../shared/protocol/motion.ts';
import { startClient } from '../support/stage.ts';

const ID = 900;

/** One stands ahead of the player, facing them. */
async function meet(species: string, metres: number, hold: number = Hold.none) {
  const client = startClient();
  const card = {
    id: ID,
    species,
    name: '',
    isPet: false,
    hold,
    holder: hold && client.me.id,
    paint: [],
  };
  client.cards.set(ID, card);
  const motion = {
    ...createMotion(ID, Kind.creature),
    mode: Mode.grounded,
    z: -metres,
    yaw: 180,
    gait: Action.watch,
  };
  client.tracks.receive({ tick: 0, moved: [motion], gone: [] }, 0);
  client.controls.pitch = -10;
  await client.run(8);
  return client;
}

describe('a click on a creature', () => {
  it('pets, paints or carries it, as the tool says, and never digs behind it', async () => {
    const { controls, sent, run, scene } = await meet('jelly', 3);
    controls.pitch = -20;
    for (const tool of ['dig', 'paint', 'carry'] as const) {
      Object.assign(controls, { tool, toolPressed: true });
      await run(2);
    }
    expect(sent).toMatchObject([
      { type: 'tend', act: 'pet' },
      { type: 'paintCreature' },
      { type: 'tend', act: 'carry' },
    ]);
    // The front of its belly.
    expect(sent[1]).toMatchObject({
      dab: [
        expect.closeTo(0, 1),
        expect.closeTo(0.55, 1),
        expect.closeTo(0.3, 1),
        0.08,
        expect.any(Number),
      ],
    });
    expect(scene.objects).toHaveLength(1);

    controls.yaw = 40;
    Object.assign(controls, { tool: 'dig', toolPressed: true });
    await run(2);
    expect(sent[3].type).toBe('edit');
  });
});

describe('a held creature', () => {
  it('is under its rider at once, wherever the server last had it, and strides as they move', async () => {
    const { me, scene, run, controls, sent, components, entities } = await meet(
      'grazer',
      9,
      Hold.ridden,
    );
    await run(30, () => (me.x += 0.1));
    expect(scene.creatures[0].position.x).toBeCloseTo(me.x - 0.1);
    expect(components.Creature.action[entities.find(ID) ?? 0]).toBe(Action.run);
    expect(scene.figures[0].position.y).toBeGreaterThan(1.2);
    Object.assign(controls, { request: 'remove', flying: true });
    await run(1);
    expect([controls.flying, sent]).toEqual([
      false,
      [{ type: 'tend', creature: ID, act: 'letGo' }],
    ]);
  });

  it('that is a puppet is seen in place of the player', async () => {
    const { scene, run, cards, controls } = await meet('bean', 9, Hold.puppet);
    await run(30);
    expect([scene.figures, scene.creatures[0].position]).toEqual([[], { x: 0, y: 0, z: 0 }]);
    expect(controls.thirdPerson).toBe(true);
    cards.clear();
    await run(1);
    expect(controls.thirdPerson).toBe(false);
  });
});

it('a creature has fewer particles with distance', async () => {
  const counts = [];
  for (const metres of [3, 10, 30])
    counts.push((await meet('strider', metres)).scene.creatures[0].mesh.owners.length);
  for (let level = 1; level < 3; level++)
    expect(counts[level]).toBeLessThan(counts[level - 1] / 1.8);
});

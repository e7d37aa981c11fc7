import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { BUILT_IN_SPECIES } from '../../assets/built-in-species.ts';
import { Hold, type Act } from '../../shared/creatures/creature.ts';
import type { Dab } from '../../shared/creatures/species.ts';
import { distance } from '../../shared/maths/vector.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { createFolder, overhangJson, serve } from '../support/command.ts';
import { PASTURE } from '../support/land.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';

const DAB: Dab = [0, 0.3, 0.27, 0.05, 0x2040ff];

function cardsOf({ client }: Player) {
  return [...client.cards.values()];
}

function placeOf({ client }: Player, id: number) {
  return client.tracks.latest().find((motion) => motion.id === id) ?? expect.unreachable();
}

async function outcomeOf(player: Player, command: Command) {
  const result = await player.send(command);
  return result.ok ? 'accepted' : result.reason;
}

function tend(creature: number, act: Act): Command {
  return { type: 'tend', creature, act };
}

describe('a befriended creature', () => {
  it('is seen by others with its name and paint, and is there after a crash and in an exported world', async () => {
    const { server, token } = await serveBareWorld('wild', { land: PASTURE });
    let running = server;
    onTestFinished(async () => void (await running.stop()));
    const scout = await Player.join(server.url, { world: 'wild' });
    const wild = await until(() => cardsOf(scout).find(({ species }) => species !== 'flier'));
    await scout.hear();
    const { x, z } = placeOf(scout, wild.id);
    const arrive = (url: string) => Player.join(url, { world: 'wild', token, at: { x: x + 5, z } });
    const ada = await arrive(server.url);
    const creature = wild.id;
    for (const command of [
      tend(creature, 'feed'),
      { type: 'nameCreature', creature, name: ' Pip <b>🫘 ' },
      { type: 'paintCreature', creature, dab: DAB },
    ] as const)
      expect(await outcomeOf(ada, command)).toBe('accepted');
    await until(() => scout.client.cards.get(creature)?.paint.length === 1);
    await ada.send({ type: 'paintCreature', creature, dab: DAB });
    const kept = { species: wild.species, name: 'Pip <b>🫘', isPet: true, paint: [DAB, DAB] };
    await until(() => scout.client.cards.get(creature)?.paint.length === 2);
    expect(scout.client.cards.get(creature)).toMatchObject(kept);
    await server.stop('SIGKILL');
    for (const player of [scout, ada]) player.leave();

    const [file, data] = [join(createFolder(), 'wild.world'), createFolder()];
    await overhangJson('world', 'export', 'wild', '--data', server.data, '--out', file);
    await overhangJson('world', 'import', file, '--data', data);
    running = await serve({ data });
    const again = await arrive(running.url);
    const pet = await until(() => cardsOf(again).find(({ isPet }) => isPet));
    expect(pet).toMatchObject(kept);
    await again.hear();
    expect(distance(placeOf(again, pet.id), { x, y: 0, z })).toBeLessThan(12);
    await again.send({ type: 'freeCreature', creature: pet.id });
    await until(() => cardsOf(again).every(({ isPet, paint }) => !isPet && paint.length === 0));
  });
});

describe('in a world with released creatures', () => {
  let world: Awaited<ReturnType<typeof serveBareWorld>>;
  beforeAll(async () => void (world = await serveBareWorld('zoo')));
  afterAll(() => world.server.stop());

  /** Each test has a place of its own, out of sight of the others. */
  async function meetAt(x: number, species: string) {
    const joining = [world.token, undefined].map((token) =>
      Player.join(world.server.url, { world: 'zoo', at: { x, z: 0 }, ...(token && { token }) }),
    );
    const [owner, guest] = await Promise.all(joining);
    await owner.send({
      type: 'design',
      patches: [
        { path: ['species'], set: { copy: { ...BUILT_IN_SPECIES.bean, habitat: {}, herd: 1 } } },
      ],
    });
    expect(await outcomeOf(owner, { type: 'releaseSpecies', species, isTestDrive: false })).toBe(
      'accepted',
    );
    const { id } = await until(() => cardsOf(guest).at(0));
    return { owner, guest, id };
  }

  it('a rider needs no correction, others see the mount go with them, and no one else can take it', async () => {
    const { owner, guest, id } = await meetAt(0, 'grazer');
    expect(await outcomeOf(guest, tend(id, 'ride'))).toBe('accepted');
    await until(() => owner.client.cards.get(id)?.hold === Hold.ridden);
    expect(await outcomeOf(owner, tend(id, 'puppet'))).toMatch(/Someone else has it/);
    await owner.send(tend(id, 'letGo'));
    await guest.move(6, { forward: 0 });
    const { corrections } = guest.client;
    await guest.move(40, { yaw: 90 });
    await until(() => distance(placeOf(owner, id), guest.character) < 0.05);
    expect(guest.client.corrections).toBe(corrections);
    guest.leave();
    await until(() => owner.client.cards.get(id)?.holder === 0);
  });

  it('what cannot be done is refused with the cause', async () => {
    const { owner, guest, id } = await meetAt(1000, 'copy');
    const far = await Player.join(world.server.url, { world: 'zoo', at: { x: 1060, z: 0 } });
    const zeroRadius = { path: ['species', 'copy', 'parts', 'seat'], set: { radii: [0, 0] } };
    const refusals: [Player, Command, RegExp][] = [
      [guest, tend(owner.client.id, 'pet'), /has gone/],
      [far, tend(id, 'feed'), /too far/],
      [guest, tend(id, 'ride'), /too small/],
      [guest, { type: 'nameCreature', creature: id, name: 'Mine' }, /Only its keeper/],
      [guest, { type: 'freeCreature', creature: id }, /Only its keeper/],
      [owner, { type: 'nameCreature', creature: id, name: ' ' }, /at least one letter/],
      [owner, { type: 'paintCreature', creature: id, dab: [0, NaN, 0, 0.1, 0] }, /dab\.1/],
      [guest, { type: 'releaseSpecies', species: 'bean', isTestDrive: false }, /Only designers/],
      [
        owner,
        { type: 'releaseSpecies', species: 'constructor', isTestDrive: false },
        /no such species/,
      ],
      [owner, { type: 'design', patches: [zeroRadius] }, /radii\.0: must be from 0.02/],
      [
        owner,
        { type: 'design', patches: [{ path: ['species', 'copy', 'parts'], set: { seat: null } }] },
        /no parent/,
      ],
    ];
    for (const [player, command, cause] of refusals)
      expect(await outcomeOf(player, command)).toMatch(cause);
  });

  it('a changed species changes its creatures, and a deleted one takes them away until that is undone', async () => {
    const { owner, guest, id } = await meetAt(2000, 'copy');
    const design = (path: string[], set: Record<string, unknown>) =>
      owner.send({ type: 'design', patches: [{ path, set }] });
    await design(['species', 'copy', 'parts', 'seat'], { radii: [0.9, 0.9] });
    await owner.hear();
    expect(await outcomeOf(guest, tend(id, 'carry'))).toMatch(/too big/);
    expect(await outcomeOf(guest, tend(id, 'ride'))).toBe('accepted');
    const { copy } = guest.client.library.current.species;
    await design(['species'], { copy: null });
    await until(() => cardsOf(guest).length === 0);
    await design(['species'], { copy });
    expect(await until(() => cardsOf(guest).at(0))).toMatchObject({
      species: 'copy',
      isPet: true,
      holder: 0,
    });
  });
});

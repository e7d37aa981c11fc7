import { describe, expect, it } from 'vitest';
import { KnownEdits } from '../../client/net/known-edits.ts';
import { Mode } from '../../shared/characters/character.ts';
import { GaitNumber } from '../../shared/characters/step-animation.ts';
import { Action } from '../../shared/creatures/actions.ts';
import { Kind, createMotion } from '../../shared/protocol/motion.ts';
import type { Brush } from '../../shared/terrain/edits/edit.ts';
import { textureOf } from '../../shared/view/sound/texture.ts';
import { voiceOf } from '../../shared/view/sound/voice.ts';
import { PLAIN, brushOf, editOf, landWith, probeOf } from '../support/land.ts';
import { FRAME_MS, startClient } from '../support/stage.ts';

const materialNumber = (name: string) =>
  1 + PLAIN.recipe.materials.findIndex((material) => material.name === name);

/** Level land, 20 m above the beaches. */
const UPLAND = { density: { op: 'subtract' as const, of: ['y', 20] } };

function standOn(land = landWith(UPLAND), edits = [] as ReturnType<typeof editOf>[]) {
  const client = startClient(edits, land);
  client.me.y = 20;
  return client;
}

async function walkOnTheSpot(client: ReturnType<typeof startClient>, cycles: number) {
  client.me.gait = GaitNumber.walk;
  await client.run(cycles * 10, () => (client.me.phase = (client.me.phase + 0.1001) % 1));
  await client.run(1);
  return client.hearing.cues.splice(0).flatMap((cue) => (cue.kind === 'step' ? cue.texture : []));
}

describe('steps', () => {
  it('come twice a cycle, and sound like what is underfoot: grass, paint, or the floor of a pit', async () => {
    const client = standOn(landWith(UPLAND), [
      editOf(1, 'paint', { x: 10, y: 20, z: 0 }, 3, materialNumber('snow')),
      editOf(2, 'dig', { x: 30, y: 20, z: 0 }, 6),
    ]);
    expect(await walkOnTheSpot(client, 2)).toEqual(['grass', 'grass', 'grass', 'grass']);
    client.me.x = 10;
    expect(await walkOnTheSpot(client, 1)).toEqual(['snow', 'snow']);
    Object.assign(client.me, { x: 30, y: 14 });
    expect(await walkOnTheSpot(client, 1)).toEqual(['stone', 'stone']);
  });

  it('splash in the shallows', async () => {
    expect(await walkOnTheSpot(standOn(landWith(UPLAND, 'test', 20.3)), 1)).toContain('water');
  });

  it('end a fall with a landing, or with a splash', async () => {
    for (const [mode, kind] of [
      [Mode.grounded, 'landing'],
      [Mode.swimming, 'splash'],
    ]) {
      const client = standOn();
      Object.assign(client.me, { y: 21, mode: Mode.airborne });
      await client.run(5, () => (client.me.y -= 0.2));
      Object.assign(client.me, { mode });
      await client.run(3);
      expect(client.hearing.cues.filter((cue) => cue.kind === kind)).toHaveLength(1);
    }
  });

  it('on a new material go by its name, or else by its roughness', () => {
    const textureFor = (name: string, roughness = 0) =>
      textureOf({ ...PLAIN.recipe.materials[0], name, roughness });
    expect(textureFor('Sandstone')).toBe('stone');
    expect(textureFor('black sand', 1)).toBe('sand');
    expect([textureFor('pumice', 1), textureFor('plum')]).toEqual(['stone', 'wood']);
  });
});

describe('tools', () => {
  it('are heard where they work, if that is in earshot', async () => {
    const client = standOn();
    const [near, far] = [8, 200].map((x) => brushOf('smooth', { x, y: 20, z: 0 }, 2));
    client.hearing.dabs.push(near, far);
    await client.run(1);
    expect(client.hearing.cues.filter(({ kind }) => kind === 'tool')).toEqual([
      {
        kind: 'tool',
        tool: 'smooth',
        texture: 'grass',
        radius: 2,
        position: { x: 8, y: 20, z: 0 },
      },
    ]);
  });

  it('are heard once when they are used, and never when old edits stream in', () => {
    const heard: Brush[] = [];
    const known = new KnownEdits(probeOf(PLAIN).terrain, (dab) => heard.push(dab));
    const digAt = (id: number, x: number) => editOf(id, 'dig', { x, y: 0, z: 0 }, 2);
    known.add([digAt(1, 1)]);
    known.moveWindow({ x: 0, z: 0 });
    known.add([digAt(2, 2)]);
    const settle = known.predict(digAt(0, 3));
    known.add([digAt(3, 3)]);
    settle({ ok: true, editId: 3 });
    known.add([digAt(3, 3), digAt(4, 5000)]);
    expect(heard.map(({ x }) => x)).toEqual([2, 3]);
  });
});

describe('the ambience', () => {
  const SURVEYS = Math.ceil(3000 / FRAME_MS);

  it('has more wind high up, and a rush at speed', async () => {
    const { run, me, hearing } = standOn(landWith(UPLAND, 'test', 0));
    await run(20);
    const { wind, rush } = hearing.ambience;
    me.y = 400;
    await run(20, () => (me.x += 0.7));
    expect(rush).toBe(0);
    expect(hearing.ambience.wind).toBeGreaterThan(3 * wind);
    expect(hearing.ambience.rush).toBeGreaterThan(0.5);
  });

  it('has an echo and no wind underground', async () => {
    const client = standOn(landWith(UPLAND), [editOf(1, 'dig', { x: 0, y: 0, z: 0 }, 6)]);
    client.me.y = -5;
    await client.run(SURVEYS);
    expect(client.hearing.ambience.enclosure).toBeGreaterThan(0.95);
    expect(client.hearing.ambience.wind).toBeLessThan(0.05);
  });

  it('has surf from the side on which the sea lies, and none inland', async () => {
    const ground = {
      op: 'multiply' as const,
      of: [{ op: 'noise' as const, wavelength: 2048, octaves: 1, gain: 0.5 }, 30],
    };
    const { run, me, hearing, probe } = standOn(
      landWith({ ground, density: { op: 'subtract', of: ['y', 'ground'] } }, 'test', 0),
    );
    const heightAt = (x: number) => probe.terrain.field.groundAt(x, 300);
    const findAlong = (test: (x: number) => boolean) =>
      Array.from({ length: 4000 }, (_, i) => 5 * i).find(test) ?? NaN;
    Object.assign(me, {
      x: findAlong((x) => heightAt(x) > 0 && heightAt(x + 5) < 0),
      y: 1,
      z: 300,
    });
    await run(20);
    expect(hearing.ambience.surf).toBeGreaterThan(0.5);
    expect(hearing.ambience.toWater.x).toBeGreaterThan(0.1);
    Object.assign(me, { x: findAlong((x) => heightAt(x) > 8), y: 9 });
    await run(20);
    expect(hearing.ambience.surf).toBe(0);
  });
});

describe('creatures', () => {
  async function listenTo(action: number, seconds: number) {
    const client = startClient();
    const card = {
      id: 7,
      species: 'grazer',
      name: '',
      isPet: false,
      hold: 0,
      holder: 0,
      paint: [],
    };
    client.cards.set(card.id, card);
    const motion = { ...createMotion(card.id, Kind.creature), z: 50, gait: action };
    client.tracks.receive({ tick: 0, moved: [motion], gone: [] }, 0);
    await client.run((seconds * 1000) / FRAME_MS);
    return client.hearing.cues.flatMap((cue) => (cue.kind === 'voice' ? cue.mood : []));
  }

  it('call now and then, cheer once when glad, and sleep in silence', async () => {
    const calls = await listenTo(Action.watch, 30);
    expect(new Set(calls)).toEqual(new Set(['calling']));
    expect(calls.length).toBeLessThan(12);
    expect((await listenTo(Action.joy, 1)).filter((mood) => mood === 'glad')).toHaveLength(1);
    expect(await listenTo(Action.sleep, 30)).toEqual([]);
  });

  it('each have a voice of their own, which is deeper for the big ones', () => {
    const { species } = startClient().library();
    const pitches = Object.values(species).map((kind) => voiceOf(kind).hertz);
    expect(new Set(pitches).size).toBe(pitches.length);
    expect(voiceOf(species.strider).hertz).toBeLessThan(voiceOf(species.bean).hertz);
    expect(voiceOf(species.flier).organ).toBe('whistle');
  });
});

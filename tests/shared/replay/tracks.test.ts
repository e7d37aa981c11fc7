import { beforeAll, describe, expect, it } from 'vitest';
import { BUILT_IN_LIBRARY } from '../../../assets/built-in-library.ts';
import { loadPhysics } from '../../../shared/physics/rapier.ts';
import { listDifferences } from '../../../shared/replay/compare.ts';
import {
  EntityCapture,
  EntityTable,
  type NamedEntity,
} from '../../../shared/replay/entity-table.ts';
import { deflateHere } from '../../../shared/replay/file/chunks.ts';
import { assembleFile } from '../../../shared/replay/file/file-writer.ts';
import { Layout, currentLayout } from '../../../shared/replay/layout.ts';
import { Playback } from '../../../shared/replay/playback.ts';
import { Replay } from '../../../shared/replay/replay.ts';
import { KEYFRAME_TICKS, TrackWriter } from '../../../shared/replay/track-writer.ts';
import { createWorldChange, createWorldState } from '../../../shared/replay/world-state.ts';
import { TICKS_PER_SECOND } from '../../../shared/simulation/time.ts';
import { windowAround } from '../../../shared/terrain/edits/regions.ts';
import { ReplayWorld } from '../../../shared/view/replay/replay-world.ts';
import { rerecordReplay, trimReplay } from '../../../systems/replay/rewrite.ts';
import { verifyReplay } from '../../../systems/replay/verify.ts';
import { FAR, PLAIN, createRandom, editOf } from '../../support/land.ts';
import { Outing } from '../../support/outing.ts';

const FIRST_TICK = 151;
const LAST_TICK = FIRST_TICK + KEYFRAME_TICKS + 100;
const DESIGN_TICK = 500;
const FAR_EDIT = editOf(90_000, 'build', { x: FAR + 900, y: 0, z: 0 }, 6);

interface Seen {
  entities: NamedEntity[];
  edits: number[];
  props: unknown[];
}

let replay: Replay;
let atStart: { islands: number; creatures: number };
const seen = new Map<number, Seen>();

const byId = <Row extends { id: number }>(rows: Iterable<Row>) =>
  [...rows].sort((a, b) => a.id - b.id);

function describeMoment(playback: Playback, tick: number) {
  const { tables, library } = playback.seek(tick);
  const { edits, props, profiles, cards } = tables;
  return JSON.stringify([
    playback.entitiesAt(tick).named(),
    [edits, props, profiles, cards].map((table) => byId<{ id: number }>(table.values())),
    library.species.bean.wobble,
  ]);
}

beforeAll(async () => {
  await loadPhysics();
  const outing = await new Outing({
    land: PLAIN,
    home: { x: FAR, z: 0 },
    metres: 15,
    bustle: 12,
  }).run(FIRST_TICK - 1);
  const { simulation } = outing;
  const creatures = simulation.entities.with(simulation.components.Creature).length;
  atStart = { islands: simulation.physics.islands.length, creatures };
  const recorder = outing.startRecording();
  const capture = new EntityCapture(simulation, currentLayout());
  await outing.run(LAST_TICK + 1 - FIRST_TICK, {
    meddle({ changes }) {
      const tick = simulation.tick + 1;
      if (tick % 170 === 0) changes.push({ type: 'removeEdits', ids: [tick / 170] });
      if (tick === 300) recorder.learn([FAR_EDIT], []);
      if (tick === 400) recorder.forgetOutside([windowAround({ x: FAR / 128, z: 0 })]);
      if (tick === 600) recorder.forgetOutside([windowAround({ x: 0, z: 0 })]);
      if (tick === DESIGN_TICK)
        recorder.patch([{ path: ['species', 'bean'], set: { wobble: 0.99 } }]);
    },
    watch: () =>
      seen.set(simulation.tick, {
        entities: capture.capture().named(),
        edits: simulation.terrain.edits.all().map(({ id }) => id),
        props: byId(simulation.props.records.values()),
      }),
  });
  replay = new Replay(await outing.save());
});

describe('the state track', () => {
  it('has every component of every entity to within half a step, and the land and objects exactly', () => {
    const playback = new Playback(replay);
    const isClose = (component: string, name: string, a: number, b: number) =>
      Math.abs(a - b) <= 0.5001 / (replay.layout.find(component, name)?.steps ?? NaN);
    expect([replay.firstTick, replay.lastTick, replay.segments.length]).toEqual([
      FIRST_TICK,
      LAST_TICK,
      2,
    ]);
    for (const [tick, { entities, edits, props }] of seen) {
      const { tables } = playback.seek(tick);
      const difference = listDifferences(
        entities,
        playback.entitiesAt(tick).named(),
        isClose,
      ).next();
      expect(difference.value).toBeUndefined();
      const near = [...tables.edits.keys()].filter((id) => id !== FAR_EDIT.id);
      expect(near.sort((a, b) => a - b).join()).toBe(edits.join());
      if (tick % 20 === 0) expect(byId(tables.props.values())).toEqual(props);
    }
    expect(seen.get(LAST_TICK)?.props.length).toBeGreaterThan(1);
  });

  it('gives the same by seeking, in any order, as by playing through', () => {
    const random = createRandom(3);
    const boundary = FIRST_TICK + KEYFRAME_TICKS;
    const ticks = [
      ...[
        LAST_TICK,
        FIRST_TICK,
        boundary + 1,
        boundary,
        boundary - 1,
        DESIGN_TICK,
        DESIGN_TICK - 1,
      ],
      ...Array.from(
        { length: 60 },
        () => FIRST_TICK + Math.floor(random() * (LAST_TICK - FIRST_TICK)),
      ),
    ];
    const [playing, seeking] = [new Playback(replay), new Playback(new Replay(replay.bytes))];
    const played = new Map<number, string>();
    for (let tick = FIRST_TICK; tick <= LAST_TICK; tick++) {
      playing.seek(tick);
      if (ticks.includes(tick)) played.set(tick, describeMoment(playing, tick));
    }
    for (const tick of ticks) expect(describeMoment(seeking, tick)).toBe(played.get(tick));
    expect(new Set(played.values()).size).toBe(played.size);
  });

  it('shows designers’ changes, and far edits for as long as someone could see them', () => {
    const world = new ReplayWorld(replay);
    const at = (tick: number) => {
      world.goTo(tick);
      return [
        world.library.current.species.bean.wobble === 0.99,
        !!world.probe.terrain.edits.get(FAR_EDIT.id),
      ];
    };
    expect([LAST_TICK, 599, DESIGN_TICK - 1, 299].map(at)).toEqual([
      [true, false],
      [true, true],
      [false, true],
      [false, false],
    ]);
  });

  it('plays a file whose components this version does not have', async () => {
    const fields = (...names: string[]) => names.map((name) => ({ name, steps: 10, glides: true }));
    const layout = new Layout([
      { name: 'Hunger', fields: fields('level') },
      { name: 'Position', fields: fields('z', 'floor', 'x', 'y') },
    ]);
    const source = { deflate: deflateHere, readFile: () => Promise.resolve(undefined) };
    const bytes = await assembleFile(
      { ...replay.header, layout: layout.document },
      source,
      (file) => {
        const writer = new TrackWriter(deflateHere, (chunk) => file.add(chunk));
        const [entities, world] = [new EntityTable(layout), createWorldState(BUILT_IN_LIBRARY)];
        entities.addRow(9, 0b11);
        for (let tick = 1; tick <= 3; tick++) {
          entities.values.set([50, 3, 1, tick, 2]);
          writer.add({
            tick,
            entities,
            world,
            change: createWorldChange(),
            events: [],
            record: undefined,
          });
        }
        writer.flush();
      },
    );
    const world = new ReplayWorld(new Replay(bytes));
    world.goTo(2.5);
    expect(world.tracks.find(9)).toMatchObject({ x: 2.5, y: 2, z: 3 });
    expect(world.playback.entitiesAt(2).componentsOf(0).Hunger).toEqual({ level: 50 });
    expect(() => verifyReplay(world.replay)).toThrow('it has no input track');
  });
});

describe('the input track', () => {
  it('verifies a recording that was begun mid-game, with physics and creatures active', () => {
    expect(atStart.islands).toBeGreaterThan(0);
    expect(atStart.creatures).toBe(20);
    expect(verifyReplay(replay)).toEqual({
      ok: true,
      ticks: LAST_TICK - FIRST_TICK,
      divergence: null,
    });
  });

  /** The simulation is pushed from outside its inputs, as a bug would. */
  async function recordNudged(metres: number) {
    const outing = new Outing({ land: PLAIN, metres: 15 });
    const { entities, components } = outing.simulation;
    outing.startRecording();
    await outing.run(40);
    components.Position.x[entities.find(3) ?? NaN] += metres;
    return new Replay(await (await outing.run(20)).save());
  }

  it('names the tick, entity and component that differ, until it is recorded again', async () => {
    const nudged = await recordNudged(0.5);
    const { ok, ticks, divergence } = verifyReplay(nudged);
    expect([ok, ticks]).toEqual([false, 39]);
    const where = {
      tick: 41,
      valuesTick: 41,
      entity: 3,
      kind: 'player',
      component: 'Position',
      field: 'x',
    };
    expect(divergence).toMatchObject(where);
    expect(Number(divergence?.expected) - Number(divergence?.actual)).toBeCloseTo(0.5, 1);
    const again = new Replay(await rerecordReplay(nudged));
    expect(verifyReplay(again).ok).toBe(true);
    expect(new Playback(again).seek(60).tables.cards.size).toBe(20);

    const [before, after] = await Promise.all(
      [30, 50].map(
        async (firstTick) => new Replay(await trimReplay(nudged, { firstTick, lastTick: 60 })),
      ),
    );
    expect(verifyReplay(before).divergence).toMatchObject(where);
    expect([after.isVerifiable, after.seconds]).toEqual([false, 10 / TICKS_PER_SECOND]);
  });

  it('catches a difference far too small for the state track at its own tick', async () => {
    const { divergence } = verifyReplay(await recordNudged(1e-11));
    expect(divergence).toMatchObject({
      tick: 41,
      valuesTick: 60,
      entity: 3,
      component: 'Position',
      rounding: 0,
    });
    expect(divergence?.expected).not.toBe(divergence?.actual);
  });

  it('is kept by a cut, which shows the same and starts at 0', async () => {
    const range = { firstTick: FIRST_TICK + 60, lastTick: FIRST_TICK + 150 };
    const cut = new Replay(await trimReplay(replay, range));
    expect([cut.seconds, cut.secondsAt(range.firstTick), verifyReplay(cut).ok]).toEqual([
      3,
      0,
      true,
    ]);
    for (const tick of [range.lastTick, range.firstTick, range.firstTick + 46])
      expect(describeMoment(new Playback(cut), tick)).toBe(
        describeMoment(new Playback(replay), tick),
      );
  });
});

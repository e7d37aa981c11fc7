// A recorded game, without a server: four players who never rest, among twenty creatures. They walk and run
// with a mouse in hand, jump, dig in bursts, throw balls and knock objects loose.
import { BUILT_IN_LIBRARY } from '../../assets/built-in-library.ts';
import { defaultLook } from '../../shared/characters/look.ts';
import { Button } from '../../shared/characters/move-input.ts';
import { GestureNumber } from '../../shared/characters/step-animation.ts';
import { FIRST_ADDED_CREATURE } from '../../shared/creatures/creature.ts';
import { describeCreatures } from '../../shared/creatures/describe-creatures.ts';
import { readVector } from '../../shared/entities.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { normalised } from '../../shared/maths/rotation.ts';
import { turnBetween, wrap } from '../../shared/maths/scalar.ts';
import { addScaled, createVector, distance } from '../../shared/maths/vector.ts';
import { deflateHere, type Chunk } from '../../shared/replay/file/chunks.ts';
import { assembleFile } from '../../shared/replay/file/file-writer.ts';
import { currentLayout } from '../../shared/replay/layout.ts';
import { Recorder } from '../../shared/replay/recorder.ts';
import type { Tables } from '../../shared/replay/world-state.ts';
import { createSimulation } from '../../shared/simulation/simulation.ts';
import { createTickInput, type TickInput } from '../../shared/simulation/tick-input.ts';
import { TOOLS } from '../../shared/terrain/edits/edit.ts';
import { standingHeight } from '../../shared/terrain/heights.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { headingOf } from '../../shared/view/heading.ts';
import { gatherHulls } from '../../shared/voxels/props/gather-hulls.ts';
import { readLoose } from '../../shared/voxels/props/loose.ts';
import { Carver } from '../../shared/voxels/shapes/carver.ts';
import { createHull, type Hull } from '../../shared/voxels/shapes/hull.ts';
import { keyOf, wholeShape, type Shape } from '../../shared/voxels/shapes/shape.ts';
import { stepSimulation } from '../../systems/simulation-schedule.ts';
import { teachSpecies } from './breeds.ts';
import { createRandom, editOf } from './land.ts';
import { joinAt, loadRegionsAround } from './scenario.ts';
import { tableAt } from './table.ts';
import { moveOf } from './walker.ts';

const NAMES = ['Ada', 'Ben', 'Cleo', 'Dev'];
const CREATURES = 20;
const ROCK = wholeShape(BUILT_IN_LIBRARY.objects.boulder, 0);

export interface OutingOptions {
  land: Land;
  home?: { x: number; z: number };
  /** How far the players stray. */
  metres?: number;
  /** Above 1, balls, digs and loose objects come that much more often. */
  bustle?: number;
}

export class Outing {
  readonly simulation;
  readonly chunks: Chunk[] = [];
  recorder: Recorder | undefined;
  private readonly options: Required<OutingOptions>;
  private readonly random = createRandom(7);
  private readonly carver = new Carver(() => Promise.reject(new Error('No files here.')));
  private readonly hulls = new Map<string, Hull>();
  private readonly hands = NAMES.map(() => ({ yaw: 0, pitch: 0, aim: 0, nod: 0, run: 0, dabs: 0 }));
  private readonly profiles = new Map(
    NAMES.map((name, i) => [i + 1, { id: i + 1, name, look: defaultLook(i + 1) }]),
  );
  private cards: Tables['cards'] = new Map();
  private lastId = 0;
  private lastEditId = 0;

  constructor(options: OutingOptions) {
    this.options = { home: { x: 0, z: 0 }, metres: 60, bustle: 1, ...options };
    this.simulation = createSimulation(options.land);
  }

  startRecording(deflate = deflateHere) {
    this.recorder = new Recorder(this.simulation, BUILT_IN_LIBRARY, deflate, (chunk) =>
      this.chunks.push(chunk),
    );
    return this.recorder;
  }

  /** `meddle` may change each tick's input, and `watch` sees its result. */
  async run(ticks: number, hooks: { meddle?(input: TickInput): void; watch?(): void } = {}) {
    const { simulation } = this;
    for (let i = 0; i < ticks; i++) {
      const input = createTickInput();
      if (simulation.tick === 0) this.arrive(input);
      else NAMES.forEach((_, index) => this.play(input, index + 1));
      if (simulation.tick % 30 === 1) this.keepCreatures(input);
      if (simulation.tick % 4 === 1) await this.supplyHulls(input);
      hooks.meddle?.(input);
      stepSimulation(simulation, input);
      this.cards = describeCreatures(simulation, this.cards, () => undefined);
      this.recorder?.mirror('cards', this.cards);
      this.recorder?.mirror('profiles', this.profiles);
      this.recorder?.recordTick();
      hooks.watch?.();
    }
    return this;
  }

  save() {
    const { land, home } = this.options;
    this.recorder?.flush();
    const spawn = { ...this.groundAt(home.x, home.z), yaw: 0 };
    const layout = currentLayout().document;
    const header = { world: 'outing', ...land, spawn, build: 'test', openedAt: 0, layout };
    const source = { deflate: deflateHere, readFile: () => Promise.resolve(undefined) };
    return assembleFile(header, source, (file) => this.chunks.forEach((chunk) => file.add(chunk)));
  }

  private groundAt(x: number, z: number) {
    return createVector(x, standingHeight(this.simulation.probe, x, z), z);
  }

  private placeOf(player: number) {
    const { entities, components } = this.simulation;
    return readVector(createVector(), components.Position, entities.find(player) ?? 0);
  }

  /** No species has a habitat here, so the creatures are just the twenty. */
  private arrive({ changes }: TickInput) {
    const { home, metres } = this.options;
    for (const change of teachSpecies())
      if (change.type === 'setBreed' && change.breed)
        changes.push({ ...change, breed: { ...change.breed, habitat: {} } });
    changes.push(...loadRegionsAround(home.x, home.z, metres + 200));
    NAMES.forEach((_, i) => {
      const { x, y, z } = this.groundAt(home.x + 2 * i, home.z);
      changes.push(joinAt(i + 1, x, y, z));
    });
  }

  private keepCreatures({ changes }: TickInput) {
    const { entities, components } = this.simulation;
    for (let i = entities.with(components.Creature).length; i < CREATURES; i++) {
      const near = this.placeOf(1 + (i % NAMES.length));
      const spread = () => (this.random() - 0.5) * Math.min(40, this.options.metres);
      const place = this.groundAt(near.x + spread(), near.z + spread());
      const [id, breed] = [FIRST_ADDED_CREATURE + ++this.lastId, 1 + (i % 5)];
      const birth = { ...place, id, breed, yaw: 0, herd: breed, isTame: false };
      changes.push({ type: 'addCreature', birth });
    }
  }

  private play({ moves, changes }: TickInput, player: number) {
    const { random } = this;
    const { home, metres, bustle } = this.options;
    const hand = this.hands[player - 1];
    const place = this.placeOf(player);
    if (random() < 1 / 45) {
      const isFar = distance(place, { ...home, y: place.y }) > metres;
      const homeward = headingOf(home.x - place.x, home.z - place.z);
      hand.aim = (isFar ? homeward : hand.yaw) + (random() - 0.5) * (isFar ? 40 : 180);
      hand.nod = random() * 40 - 30;
      hand.run = random() < 0.3 ? Button.run : 0;
    }
    // A mouse moves by whole pixels, of 0.12 degrees, and never quite evenly.
    const sweep = (degrees: number) =>
      Math.round((degrees * (0.06 + 0.06 * random())) / 0.12) * 0.12;
    hand.yaw += sweep(turnBetween(hand.yaw, hand.aim));
    hand.pitch += sweep(hand.nod - hand.pitch);
    const { yaw, pitch } = hand;
    const buttons = hand.run | (random() < 1 / 120 ? Button.jump : 0);
    moves[player] = [moveOf({ forward: hand.dabs > 0 ? 0 : 1, yaw, pitch, buttons })];

    const ahead = addScaled(createVector(), place, setDirection(createVector(), yaw, 0), 4);
    if (random() < bustle / 450) hand.dabs = 10;
    if (hand.dabs > 0 && this.simulation.tick % 5 === 0) {
      hand.dabs--;
      const spot = { ...ahead, y: ahead.y + random() };
      const edit = editOf(++this.lastEditId, TOOLS[player % 2], spot, 1);
      changes.push({ type: 'addEdit', edit });
      changes.push({ type: 'gesture', player, gesture: GestureNumber.dig });
      if (hand.dabs === 9) this.recorder?.note({ type: 'edit', player, name: NAMES[player - 1] });
    }
    if (random() < bustle / 1800)
      changes.push({ type: 'throw', player, yaw: wrap(yaw, 360), pitch });
    if (random() < bustle / 9000) {
      const changed = { shape: ROCK, isLoose: true, scale: 0.4 };
      const record = tableAt(++this.lastId, { ...ahead, y: ahead.y + 3 }, changed);
      changes.push({ type: 'writeProps', writes: [{ id: record.id, record }] });
    }
    if (player === 1) this.landProps(changes);
  }

  /** As the server does, once they have come to rest. */
  private landProps(changes: TickInput['changes']) {
    const { simulation } = this;
    const { Loose } = simulation.components;
    for (const eid of simulation.entities.with(Loose)) {
      if (Loose.stillTicks[eid] < 15 && Loose.freeTicks[eid] < 900) continue;
      const { prop } = readLoose(simulation, eid);
      const record = { ...prop, rotation: normalised(prop.rotation), isLoose: false };
      changes.push({ type: 'writeProps', writes: [{ id: prop.id, record }] });
    }
  }

  private async supplyHulls({ changes }: TickInput) {
    const { props } = this.simulation;
    const wanted = new Map<string, Shape>();
    const places = NAMES.map((_, i) => this.placeOf(i + 1));
    gatherHulls(props, places, BUILT_IN_LIBRARY, (slot, shape) => void wanted.set(slot, shape));
    for (const [slot, shape] of wanted) {
      if (props.hulls.has(slot)) continue;
      const key = keyOf(shape);
      const hull = this.hulls.get(key) ?? createHull(key, await this.carver.carve(shape));
      this.hulls.set(key, hull);
      changes.push({ type: 'setHull', slot, hull });
    }
  }
}

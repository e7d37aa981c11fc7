// Opens worlds, making them on first visit, and sees that each has one writer at a time.
import { createLibrary } from '../../shared/library/library.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { defaultLand } from '../default-land.ts';
import type { Survivor } from '../replay/world-from-replay.ts';
import type { StoredWorld, WholeWorld } from '../storage/store.ts';
import { LiveWorld, type LiveServices } from './live-world.ts';
import { loadPreset } from '../../assets/built-in-recipes.ts';

export interface WorldRequest {
  name: string;
  /** These count only if the world is new. */
  seed: string;
  preset: string | undefined;
  ownerTokenHash: string;
}

export interface WorldServices extends LiveServices {
  /** For new worlds, in place of the default. */
  readonly recipe: Land['recipe'] | undefined;
  readonly recordsAlways: boolean;
}

/** How long a replay's wild creatures and balls wait for someone to open the world that was made from it. */
const SURVIVAL_MS = 600_000;

export class OpenWorlds {
  readonly live = new Set<LiveWorld>();
  /** By name: resolves when the world's latest opener has closed it and its last write is durable. */
  private readonly turns = new Map<string, Promise<void>>();
  private readonly endTurn = new Map<LiveWorld, () => void>();
  /** By the world's key. */
  private readonly survivors = new Map<number, readonly Survivor[]>();

  constructor(private readonly services: WorldServices) {}

  /** Stores a world that was made from a replay. Fails with an InputError if the name is taken. */
  async add(world: WholeWorld, survivors: readonly Survivor[]): Promise<void> {
    const { key } = await this.services.store.addWorld(world);
    this.survivors.set(key, survivors);
    setTimeout(() => this.survivors.delete(key), SURVIVAL_MS).unref();
  }

  async open(request: WorldRequest): Promise<LiveWorld> {
    const { store, recordsAlways } = this.services;
    const previous = this.turns.get(request.name);
    let end = (): void => undefined;
    const turn = new Promise<void>((resolve) => (end = resolve)).then(() => {
      if (this.turns.get(request.name) === turn) this.turns.delete(request.name);
    });
    this.turns.set(request.name, turn);
    try {
      await previous;
      const record = (await store.findWorld(request.name)) ?? (await this.create(request));
      const library = await store.readLibrary(record.key);
      const pets = await store.readPets(record.key);
      const atlas = await store.readAtlas(record.key);
      const survivors = this.survivors.get(record.key) ?? [];
      this.survivors.delete(record.key);
      const world = new LiveWorld(this.services, record, { library, pets, atlas, survivors });
      // It has told the log and the players why, and the game goes on.
      if (recordsAlways) await world.replay.start().catch(() => undefined);
      this.live.add(world);
      this.endTurn.set(world, end);
      return world;
    } catch (error) {
      end();
      throw error;
    }
  }

  async close(world: LiveWorld): Promise<void> {
    this.live.delete(world);
    await world.close();
    this.endTurn.get(world)?.();
    this.endTurn.delete(world);
  }

  private async create({ name, seed, preset, ownerTokenHash }: WorldRequest): Promise<StoredWorld> {
    const { store } = this.services;
    const recipe = preset === undefined ? this.services.recipe : await loadPreset(preset);
    const land = recipe ? { seed, recipe } : defaultLand(seed);
    const owner = {
      id: 1,
      tokenHash: ownerTokenHash,
      name: '',
      role: 'owner',
      pose: null,
      look: null,
    } as const;
    return store.addWorld({
      name,
      land,
      spawn: await this.services.lands.findSpawn(land),
      createdAt: Date.now(),
      members: [owner],
      log: [],
      props: [],
      propLog: [],
      pets: [],
      library: createLibrary(),
      files: new Map(),
    });
  }
}

// Opens worlds, making them on first visit, and sees that each has one writer at a time.
import { createLibrary } from '../../shared/library/library.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import type { Spawn } from '../../shared/terrain/spawn.ts';
import { defaultLand } from '../default-land.ts';
import type { Store, StoredWorld } from '../storage/store.ts';
import { LiveWorld } from './live-world.ts';
import type { ShapeThreads } from './shape-threads.ts';

export interface WorldRequest {
  name: string;
  /** These two count only if the world is new. */
  seed: string;
  ownerTokenHash: string;
}

export class OpenWorlds {
  readonly live = new Set<LiveWorld>();
  /** By name: resolves when the world's latest opener has closed it and its last write is durable. */
  private readonly turns = new Map<string, Promise<void>>();
  private readonly endTurn = new Map<LiveWorld, () => void>();

  constructor(
    private readonly store: Store,
    private readonly findSpawn: (land: Land) => Promise<Spawn>,
    private readonly shapes: ShapeThreads,
    private readonly recipe?: Land['recipe'],
  ) {}

  async open(request: WorldRequest): Promise<LiveWorld> {
    const previous = this.turns.get(request.name);
    let end = (): void => undefined;
    const turn = new Promise<void>((resolve) => (end = resolve)).then(() => {
      if (this.turns.get(request.name) === turn) this.turns.delete(request.name);
    });
    this.turns.set(request.name, turn);
    try {
      await previous;
      const record = (await this.store.findWorld(request.name)) ?? (await this.create(request));
      const library = await this.store.readLibrary(record.key);
      const pets = await this.store.readPets(record.key);
      const world = new LiveWorld(this.store, record, { library, pets }, this.shapes);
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

  private async create({ name, seed, ownerTokenHash }: WorldRequest): Promise<StoredWorld> {
    const land = this.recipe ? { seed, recipe: this.recipe } : defaultLand(seed);
    const owner = {
      id: 1,
      tokenHash: ownerTokenHash,
      name: '',
      role: 'owner',
      pose: null,
      look: null,
    } as const;
    return this.store.addWorld({
      name,
      land,
      spawn: await this.findSpawn(land),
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

// A world's recipe while it is open, and the remaking of its land. A new recipe is stored before it is applied, so
// that the simulation and every player take it up together.
import { InputError } from '../../shared/errors.ts';
import type { LandNotice } from '../../shared/protocol/messages.ts';
import { REGION_METRES, areaAround } from '../../shared/terrain/edits/regions.ts';
import { WORLD_LIMIT_METRES } from '../../shared/terrain/lattice.ts';
import { haveSameGround, haveSameSites } from '../../shared/terrain/recipe/compare.ts';
import type { Land, Recipe } from '../../shared/terrain/recipe/recipe.ts';
import type { PropChange } from '../../shared/voxels/props/prop.ts';
import type { Change } from '../../shared/simulation/tick-input.ts';
import type { LiveReplay } from '../replay/live-replay.ts';
import type { Journal } from '../storage/journal.ts';
import type { Remade } from '../storage/store.ts';
import type { LiveProps } from './live-props.ts';
import { RecipeFile } from './recipe-file.ts';
import {
  planResettlement,
  type PeopledWorld,
  type RemakeServices,
  type Resettlement,
} from './resettlement.ts';
import { isSameValue } from '../../shared/library/values.ts';

const EVERYWHERE = areaAround({ x: 0, z: 0 }, Math.ceil(WORLD_LIMIT_METRES / REGION_METRES));
const NOBODY_MOVES: Resettlement = {
  members: new Map(),
  pets: new Map(),
  atlas: [],
  players: new Map(),
};

/** What remaking needs of the open world that the land belongs to. */
interface WorldAround extends PeopledWorld {
  readonly journal: Journal;
  readonly props: LiveProps;
  readonly replay: LiveReplay;
  enqueue(change: Change): void;
  nextTick(): Promise<void>;
  publishProps(changes: readonly PropChange[]): void;
}

export class LiveLand {
  file: RecipeFile;
  /** Each member's latest, until a command takes it. A request does not say which of their tabs it is from. */
  readonly uploads = new Map<number, { hash: string; bytes: Uint8Array }>();
  /** The recipe that is being taken up, from when it has passed its checks. */
  private coming: Recipe | undefined;

  constructor(
    private readonly world: WorldAround,
    private readonly services: RemakeServices,
  ) {
    this.file = new RecipeFile(world.record.land.recipe);
  }

  get notice(): LandNotice {
    const { land, previousRecipe } = this.world.record;
    const { hash, inline } = this.file;
    return {
      seed: land.seed,
      hash,
      ...(inline && { recipe: inline }),
      hasPrevious: !!previousRecipe,
    };
  }

  /** How many materials an edit may choose from. One that is about to go is already out of use. */
  get materialCount(): number {
    const { length } = this.world.record.land.recipe.materials;
    return Math.min(length, this.coming?.materials.length ?? length);
  }

  /** Rejects with an InputError that gives the reason, if a world cannot be given this. */
  async read(file: Uint8Array): Promise<Recipe> {
    const checked = await this.services.lands.check(this.world.record.land.seed, file);
    if (typeof checked === 'string') throw new InputError(checked);
    return checked.recipe;
  }

  /** Call in the objects' turn, since it moves some of them. Resolves once it is durable and applied. */
  async remake(recipe: Recipe, by: string): Promise<void> {
    const { world, services } = this;
    const { store, lands } = services;
    const { key, land: old, spawn: oldSpawn } = world.record;
    const land: Land = { seed: old.seed, recipe };
    this.coming = recipe;
    try {
      await world.journal.flush();
      await this.checkMaterials(recipe);
      const isReshaped = !haveSameGround(old.recipe, recipe);
      const spawn =
        isReshaped || !isSameValue(old.recipe.start, recipe.start)
          ? await lands.resettleSpawn(land, oldSpawn)
          : oldSpawn;
      const replanted = haveSameSites(old.recipe, recipe)
        ? []
        : await lands.replant(land, await store.readProps(key, [EVERYWHERE]));
      const moves = isReshaped
        ? await planResettlement(services, world, land, spawn)
        : NOBODY_MOVES;
      const remade = { land, spawn, previousRecipe: old.recipe };
      await this.store(remade, moves, replanted);
      this.apply(remade, moves, replanted, by);
    } finally {
      this.coming = undefined;
    }
    await world.nextTick();
  }

  /** Edits name a material by its place in the list. */
  private async checkMaterials({ materials }: Recipe): Promise<void> {
    const { key, land } = this.world.record;
    if (materials.length >= land.recipe.materials.length) return;
    const needed = await this.services.store.readHighestMaterial(key);
    if (needed <= materials.length) return;
    const { name } = land.recipe.materials[needed - 1];
    throw new InputError(
      `materials: players have built with number ${needed}, “${name}”, so there must be at least ${needed}`,
    );
  }

  /** All in one commit. */
  private store(remade: Remade, moves: Resettlement, changes: PropChange[]): Promise<void> {
    const { journal, creatures, atlas } = this.world;
    for (const [member, pose] of moves.members) journal.saveMember(Object.assign(member, { pose }));
    for (const [{ id }, place] of moves.pets) creatures.saveMove(id, place);
    for (const write of moves.atlas) atlas.write(write);
    journal.saveProps({ changes, stroke: undefined }, () => undefined);
    const stored = new Promise<void>((resolve) => journal.saveLand(remade, resolve));
    void journal.flush();
    return stored;
  }

  private apply(remade: Remade, moves: Resettlement, changes: PropChange[], by: string): void {
    const { world } = this;
    const { land, spawn } = Object.assign(world.record, remade);
    this.file = new RecipeFile(land.recipe);
    world.enqueue({ type: 'remake', recipe: land.recipe, spawn });

    const writes = changes.map(({ id, record }) => ({ id, record }));
    const loaded = writes.filter(({ id }) => world.props.accepted.records.has(id));
    if (loaded.length > 0) world.enqueue({ type: 'writeProps', writes: loaded });
    world.replay.recorder.learn([], writes);
    for (const [{ id }, place] of moves.pets) world.creatures.teleport(id, place);
    for (const [{ player }, { x, y, z }] of moves.players)
      world.enqueue({ type: 'teleport', player, to: { x, y, z } });

    const notice = { ...this.notice, by };
    for (const { send } of world.sessions.values()) send('land', notice);
    world.publishProps(changes);
  }
}

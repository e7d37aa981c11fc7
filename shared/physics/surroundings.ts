// All that a body can bump into: the land, which is sampled, and the objects at rest, which Rapier is asked about.
import { rotate } from '../maths/rotation.ts';
import {
  copyVector,
  createVector,
  distance,
  normalise,
  setVector,
  subtract,
  type Vector,
} from '../maths/vector.ts';
import { GridCache } from '../terrain/grid-cache.ts';
import type { GridAddress } from '../terrain/lattice.ts';
import type { Probe } from '../terrain/probe.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { toGrid } from '../voxels/props/placement.ts';
import { slotOf, type Thing } from '../voxels/props/prop.ts';
import { reachOf, type Props } from '../voxels/props/props.ts';
import type { Hull } from '../voxels/shapes/hull.ts';
import { castAtHull, isInHull, nearestOnHull } from './hull-queries.ts';

/** The land alone also answers these questions. See `Probe` for what they mean. */
export type Obstacles = Pick<Probe, 'terrain' | 'normal' | 'densityAt' | 'clearanceAt' | 'castRay'>;

const SQUARE_METRES = 8;
/** How far across the ground a ray still meets objects. */
const MARGIN_METRES = 2;
/** More than the radius of a body. */
const CONTACT_METRES = 0.45;
const KEPT_SQUARES = 2048;

export interface Obstacle {
  readonly thing: Thing;
  readonly hull: Hull;
  /** The side of one of its cells, and its reach, in the world's metres. */
  readonly cellMetres: number;
  readonly reach: number;
}

interface Square extends GridAddress {
  revision: number;
  obstacles: Obstacle[];
  /** Those whose hulls have not come yet. */
  unknown: Thing[];
}

export function toObstacle(thing: Thing, hull: Hull): Obstacle {
  const { scale } = thing;
  return { thing, hull, cellMetres: hull.cellMetres * scale, reach: hull.reachMetres * scale };
}

export class Surroundings implements Obstacles {
  readonly normal = createVector();
  readonly terrain: Terrain;
  private readonly squares = new GridCache<Square>(KEPT_SQUARES);
  private readonly point = createVector();
  private readonly inGrid = createVector();
  private readonly direction = createVector();

  constructor(
    private readonly probe: Probe,
    private readonly props: Props,
  ) {
    this.terrain = probe.terrain;
  }

  /** Whether every object that a body here could touch has its hull. Until then the body must wait. */
  isKnownAt(point: Vector): boolean {
    return this.squareAt(point).unknown.every(
      (thing) => distance(thing, point) > reachOf(thing) + MARGIN_METRES,
    );
  }

  isInObject(point: Vector, except?: Thing): boolean {
    return this.squareAt(point).obstacles.some(
      ({ thing, hull }) =>
        thing.id !== except?.id && isInHull(hull, toGrid(this.inGrid, point, thing, hull)),
    );
  }

  densityAt(x: number, y: number, z: number): number {
    return this.isInObject(setVector(this.point, x, y, z)) ? -1 : this.probe.densityAt(x, y, z);
  }

  clearanceAt(x: number, y: number, z: number): number {
    const { point, inGrid, normal } = this;
    let least = this.probe.clearanceAt(x, y, z);
    copyVector(normal, this.probe.normal);
    for (const { thing, hull, cellMetres, reach } of this.squareAt(setVector(point, x, y, z))
      .obstacles) {
      if (distance(thing, point) > reach + CONTACT_METRES) continue;
      if (isInHull(hull, toGrid(inGrid, point, thing, hull))) {
        setVector(normal, 0, 1, 0);
        return Math.min(least, -CONTACT_METRES);
      }
      const nearest = nearestOnHull(hull, inGrid, CONTACT_METRES / cellMetres);
      if (!nearest) continue;
      const metres = normalise(subtract(inGrid, inGrid, nearest)) * cellMetres;
      if (metres >= least) continue;
      least = metres;
      rotate(normal, inGrid, thing.rotation);
    }
    return least;
  }

  castRay(from: Vector, direction: Vector, range: number): number {
    let least = this.probe.castRay(from, direction, range);
    for (const { thing, hull, cellMetres, reach } of this.squareAt(from).obstacles) {
      if (distance(thing, from) > reach + range) continue;
      const cells = castAtHull(
        hull,
        toGrid(this.inGrid, from, thing, hull),
        rotate(this.direction, direction, thing.rotation, -1),
        range / cellMetres,
      );
      least = Math.min(least, cells * cellMetres);
    }
    return least;
  }

  private squareAt(point: Vector): Square {
    const { props } = this;
    const x = Math.floor(point.x / SQUARE_METRES);
    const z = Math.floor(point.z / SQUARE_METRES);
    const known = this.squares.get(0, x, 0, z);
    if (known?.revision === props.revision) return known;

    const square: Square = {
      level: 0,
      x,
      y: 0,
      z,
      revision: props.revision,
      obstacles: [],
      unknown: [],
    };
    const [middleX, middleZ] = [(x + 0.5) * SQUARE_METRES, (z + 0.5) * SQUARE_METRES];
    for (const thing of props.standingAround(middleX, middleZ, SQUARE_METRES / 2 + MARGIN_METRES)) {
      const hull = props.hulls.get(slotOf(thing));
      if (hull) square.obstacles.push(toObstacle(thing, hull));
      else if (hull === undefined) square.unknown.push(thing);
    }
    this.squares.add(square);
    return square;
  }
}

// Looks for floors in land that does not say where its surface is. It descends from the coarsest level,
// and at each keeps only the few most promising cubes, so it costs the same for any recipe.
import { createVector, lengthOf, type Vector } from '../maths/vector.ts';
import type { Field } from './field/field.ts';
import type { Sampler } from './field/sampler.ts';
import { COARSEST_LEVEL, createGridLayout, voxelMetres, type GridAddress } from './lattice.ts';

const CUBE = createGridLayout(7, 0, 8);
const FINEST_LEVEL = 1;
const CUBES_KEPT = 24;
/** The search starts with this many cubes to each side of a place. */
const FIRST_CUBES = 2;
export const SEARCH_METRES = FIRST_CUBES * CUBE.pitch * voxelMetres(COARSEST_LEVEL);
const NEIGHBOURS = [-1, 1, -CUBE.row, CUBE.row];

/** What a cube's samples show, from the best to the worst. */
const Sign = { levelFloor: 0, floor: 1, surface: 2, unproved: 3, empty: 4 };

interface Cube extends GridAddress {
  sign: number;
  floor?: Vector;
}

export interface Findings {
  /** Points in the air above the sea, each within a metre over rock. The most level come first. */
  floors: Vector[];
  /** Near any surface at all. */
  surface?: Vector;
  hasRock: boolean;
  hasAirAboveSea: boolean;
}

/** The places around which a land's limited sources lie, and the origin. */
export function listPlacesOfInterest({ program }: Field): Vector[] {
  const places = program.steps.flatMap(({ settings }) => {
    if (settings.kind !== 'source') return [];
    const { source } = settings;
    if (source.type === 'volume') return [createVector(...source.base)];
    if (source.type !== 'solids') return [];
    const [x, z] = source.centre ?? [0, 0];
    return [createVector(x, (source.lift[0] + source.lift[1]) / 2, z)];
  });
  return [...places, createVector()];
}

class FloorSearch {
  readonly findings: Findings = { floors: [], hasRock: false, hasAirAboveSea: false };
  private readonly sampler: Sampler;

  constructor(
    private readonly field: Field,
    private readonly seaLevel: number,
  ) {
    this.sampler = field.createSampler(CUBE);
  }

  around(place: Vector): void {
    const metres = CUBE.pitch * voxelMetres(COARSEST_LEVEL);
    const [x, y, z] = [place.x, place.y, place.z].map(
      (at) => Math.round(at / metres) - FIRST_CUBES,
    );
    let kept = this.choose(
      this.examineAll({ level: COARSEST_LEVEL, x, y, z }, 2 * FIRST_CUBES),
      place,
    );
    for (let level = COARSEST_LEVEL - 1; level >= FINEST_LEVEL; level--) {
      const children = kept.flatMap((cube) =>
        this.examineAll({ level, x: 2 * cube.x, y: 2 * cube.y, z: 2 * cube.z }, 2),
      );
      kept = this.choose(children, place);
    }
    this.findings.floors.push(...kept.flatMap(({ floor }) => floor ?? []));
    if (kept[0].sign <= Sign.surface) this.findings.surface ??= this.placeOf(kept[0], 0);
  }

  private choose(cubes: Cube[], place: Vector): Cube[] {
    const gapTo = (cube: Cube): number => {
      const { x, y, z } = this.placeOf(cube, (CUBE.count + CUBE.layer + CUBE.row) / 2);
      return lengthOf(x - place.x, y - Math.max(place.y, this.seaLevel), z - place.z);
    };
    return cubes.sort((a, b) => a.sign - b.sign || gapTo(a) - gapTo(b)).slice(0, CUBES_KEPT);
  }

  private placeOf({ level, x, y, z }: GridAddress, sample: number): Vector {
    const along = (index: number, stride: number): number =>
      (index * CUBE.pitch + (Math.floor(sample / stride) % CUBE.size)) * voxelMetres(level);
    return createVector(along(x, 1), along(y, CUBE.layer), along(z, CUBE.row));
  }

  private examineAll({ level, ...first }: GridAddress, side: number): Cube[] {
    const cubes: Cube[] = [];
    for (let z = first.z; z < first.z + side; z++)
      for (let x = first.x; x < first.x + side; x++)
        for (let y = first.y; y < first.y + side; y++) cubes.push(this.examine({ level, x, y, z }));
    return cubes;
  }

  private examine(address: GridAddress): Cube {
    const { sampler, field, findings } = this;
    const { density } = field.program;
    sampler.moveTo(address);
    const { y: bottom, spacing } = sampler.start;
    const isDry = (at: number): boolean =>
      bottom + Math.floor(at / CUBE.layer) * spacing > this.seaLevel + 1;
    if (!sampler.mayHoldSurface()) {
      if (sampler.intervals.high[density] < 0) findings.hasRock = true;
      else findings.hasAirAboveSea ||= isDry(CUBE.count - 1);
      // Bounds speak only for the samples, and anything small may lie between those.
      return { ...address, sign: Sign.empty };
    }
    const samples = field.kernels.floatsAt(sampler.sample(density), CUBE.count);
    const isFloor = (at: number): boolean => samples[at] >= 0 && samples[at - CUBE.layer] < 0;
    const rock = samples.filter((sample) => sample < 0).length;
    findings.hasRock ||= rock > 0;
    findings.hasAirAboveSea ||= samples.some((sample, at) => sample >= 0 && isDry(at));
    const cube: Cube = { ...address, sign: rock % CUBE.count ? Sign.surface : Sign.unproved };
    for (let at = CUBE.layer; at < CUBE.count && cube.sign !== Sign.levelFloor; at++) {
      if (!isFloor(at) || !isDry(at)) continue;
      const isLevel = NEIGHBOURS.every((offset) => isFloor(at + offset));
      cube.sign = isLevel ? Sign.levelFloor : Sign.floor;
      cube.floor = this.placeOf(address, at);
    }
    return cube;
  }
}

/** Stops at the first place of interest that has a floor near it. */
export function searchForFloors(field: Field, seaLevel: number): Findings {
  const search = new FloorSearch(field, seaLevel);
  for (const place of listPlacesOfInterest(field))
    if (search.findings.floors.length === 0) search.around(place);
  return search.findings;
}

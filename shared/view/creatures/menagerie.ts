// Keeps a skin and a coat for every creature on show. Poses are worked out here and skins elsewhere, so
// what is drawn is a frame or so behind in its joints, and never in where it stands.
import { mat4, type Mat4 } from 'wgpu-matrix';
import type { Pose } from '../../animation/skeleton.ts';
import type { Doing } from '../../creatures/actions.ts';
import type { Body } from '../../creatures/body/body.ts';
import type { Coat } from '../../creatures/coat/coat.ts';
import { Poser, rigOf, type GroundAt, type Rig } from '../../creatures/posing/poser.ts';
import type { SkinMesh } from '../../creatures/skin/skin-mesh.ts';
import { packPose, type SkinBatch, type SkinRequest } from '../../creatures/skin/skins.ts';
import type { Dab, Species } from '../../creatures/species.ts';
import { setDirection } from '../../maths/angles.ts';
import { randomFrom } from '../../maths/hash.ts';
import { createVector, dot, lengthOf, subtract, type Vector } from '../../maths/vector.ts';
import type { Camera, ShownCreature } from '../scene.ts';
import { Coats, type CoatMaker } from './coats.ts';

/** For each level of detail: the least size over distance that gets it, and the time between its poses. */
const LEVELS = [
  { size: 0.45, seconds: 0 },
  { size: 0.2, seconds: 0 },
  { size: 0.07, seconds: 1 / 31 },
  { size: 0, seconds: 1 / 12.5 },
];
/** A creature keeps its level until it is this much smaller, so that it does not flicker between two. */
const STICKINESS = 0.85;
/** Nearer than this, one behind the camera may have its shadow in view. */
const SHADOW_METRES = 12;
const LAST_LEVEL_ON_GROUND = 2;
const KEEP_SPECIES_SECONDS = 60;

/** What is wanted of one creature in this frame. */
export interface CreatureCue {
  readonly id: number;
  readonly species: Species;
  readonly paint: readonly Dab[];
  readonly position: Vector;
  readonly heading: number;
  /** With nothing, it is in the pose that it was made in. */
  readonly doing: Doing | undefined;
  /** Is held in place of whatever it is doing. */
  readonly pose?: Pose;
  readonly groundAt?: GroundAt;
  /** It gets the finest skin, and a quick one while it is being changed. */
  readonly sculpting?: { readonly isChanging: boolean; readonly floor: number };
}

export interface SkinService extends CoatMaker {
  skin(batch: SkinBatch): Promise<SkinMesh[]>;
}

/** A skin, with the body and the matrices from `placeBones` that it was made for. */
export interface Skinned {
  readonly mesh: SkinMesh;
  readonly body: Body;
  readonly bones: readonly Mat4[];
}

interface Entry {
  poser: Poser;
  level: number;
  /** Since it was last posed. */
  seconds: number;
  asked?: SkinRequest;
  skinned?: Skinned;
  coat?: Coat;
}

function chooseLevel({ traits }: Body, metres: number, last: number): number {
  const size = Math.max(traits.height, 1.4 * traits.radius) / metres;
  return LEVELS.findIndex((level, i) => size >= level.size * (i >= last ? STICKINESS : 1));
}

/** It is filled with the colour of its root part. */
function jellyOf({ translucency, parts }: Species): ShownCreature['jelly'] {
  const root = translucency > 0 && Object.values(parts).find(({ parent }) => parent === '');
  return root ? { translucency, colour: Number.parseInt(root.colour.slice(1), 16) } : undefined;
}

function isSame(a: SkinRequest, b: SkinRequest | undefined): boolean {
  return (
    a.species === b?.species &&
    a.level === b.level &&
    a.eyes === b.eyes &&
    a.isRough === b.isRough &&
    a.pose.every((value, i) => Math.abs(value - b.pose[i]) < 1e-4)
  );
}

const sight = createVector();
const offset = createVector();

export class Menagerie {
  /** How many creatures are not yet shown as they should be. */
  pending = 0;
  private readonly entries = new Map<number, Entry>();
  private readonly coats: Coats;
  /** The bodies that the service knows. */
  private readonly taught = new Map<Rig, { number: number; usedAt: number }>();
  private lastNumber = 0;
  private gone: number[] = [];
  private clock = 0;
  private isBusy = false;

  /** Unless `isLively`, no one blinks. */
  constructor(
    private readonly service: SkinService,
    private readonly onFailure: (error: unknown) => void,
    private readonly isLively = true,
  ) {
    this.coats = new Coats(service, onFailure);
  }

  find(id: number): Skinned | undefined {
    return this.entries.get(id)?.skinned;
  }

  /** Returns those that are ready to draw. */
  update(cues: readonly CreatureCue[], camera: Camera, seconds: number): ShownCreature[] {
    this.clock += seconds;
    const ids = new Set(cues.map(({ id }) => id));
    for (const id of this.entries.keys())
      if (!ids.has(id) && this.entries.delete(id)) this.gone.push(id);
    setDirection(sight, camera.yaw, camera.pitch);
    const batch: SkinBatch = { learn: [], forget: [], gone: [], requests: [] };
    const shown: ShownCreature[] = [];
    this.pending = 0;
    for (const cue of cues) {
      const entry = this.entryFor(cue);
      entry.seconds += seconds;
      if (!this.isBusy) this.pose(entry, cue, camera, batch);
      const isCoated = this.coats.dress(entry, cue.species, cue.paint);
      const { skinned } = entry;
      if (!isCoated || skinned?.body !== entry.poser.rig.body) this.pending++;
      if (!skinned || !entry.coat) continue;
      const y = cue.position.y + (cue.sculpting ? skinned.body.low[1] - cue.sculpting.floor : 0);
      shown.push({
        id: cue.id,
        mesh: skinned.mesh,
        coat: entry.coat,
        heading: cue.heading,
        position: { ...cue.position, y },
        jelly: jellyOf(cue.species),
      });
    }
    this.coats.update(this.clock);
    if (batch.requests.length > 0) this.send(batch).catch(this.onFailure);
    return shown;
  }

  private entryFor({ id, species }: CreatureCue): Entry {
    const rig = rigOf(species);
    let entry = this.entries.get(id);
    if (entry?.poser.rig === rig) return entry;
    const poser = new Poser(rig, this.isLively ? 4 * randomFrom(id, 0) : undefined);
    this.entries.set(id, (entry = { level: LEVELS.length, ...entry, poser, seconds: Infinity }));
    return entry;
  }

  private pose(entry: Entry, cue: CreatureCue, camera: Camera, batch: SkinBatch): void {
    const { poser } = entry;
    subtract(offset, cue.position, camera.position);
    const metres = lengthOf(offset.x, offset.y, offset.z);
    const level = cue.sculpting ? 0 : chooseLevel(poser.rig.body, metres, entry.level);
    const isUnseen = metres > SHADOW_METRES && dot(offset, sight) < 0;
    if (entry.seconds < (isUnseen ? Infinity : LEVELS[level].seconds)) return;
    if (cue.pose) poser.hold(cue.pose);
    else
      poser.update(
        cue.doing,
        Math.min(entry.seconds, 1),
        level <= LAST_LEVEL_ON_GROUND ? cue.groundAt : undefined,
      );
    // Each starts its wait at a point of its own, or a herd's poses would all fall in one frame.
    entry.seconds = entry.seconds === Infinity ? randomFrom(cue.id, 1) * LEVELS[level].seconds : 0;
    entry.level = level;
    const request = {
      creature: cue.id,
      species: this.teach(poser.rig, batch),
      level,
      pose: packPose(poser.pose),
      eyes: poser.eyes,
      isRough: cue.sculpting?.isChanging ?? false,
    };
    if (!isSame(request, entry.asked)) batch.requests.push((entry.asked = request));
  }

  private teach(rig: Rig, { learn }: SkinBatch): number {
    const number = this.taught.get(rig)?.number ?? ++this.lastNumber;
    if (!this.taught.has(rig)) learn.push([number, rig.body.species]);
    this.taught.set(rig, { number, usedAt: this.clock });
    return number;
  }

  private async send(batch: SkinBatch): Promise<void> {
    for (const [rig, { number, usedAt }] of this.taught)
      if (this.clock - usedAt > KEEP_SPECIES_SECONDS && this.taught.delete(rig))
        batch.forget.push(number);
    [batch.gone, this.gone] = [this.gone, []];
    const posed = batch.requests.map(({ creature }) => {
      const { rig, bones } = (this.entries.get(creature) as Entry).poser;
      return { body: rig.body, bones: bones.map((matrix) => mat4.clone(matrix)) };
    });
    this.isBusy = true;
    const meshes = await this.service.skin(batch);
    this.isBusy = false;
    batch.requests.forEach(({ creature }, i) => {
      const entry = this.entries.get(creature);
      if (entry) entry.skinned = { ...posed[i], mesh: meshes[i] };
    });
  }
}

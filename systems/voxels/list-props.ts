// Lists the props for the renderer: those at rest in groups that last, and those that move or are animated afresh.
import { wrap } from '../../shared/maths/scalar.ts';
import { readRotation, readVector } from '../../shared/entities.ts';
import { createVector, distance } from '../../shared/maths/vector.ts';
import { regionKeyAt } from '../../shared/terrain/edits/regions.ts';
import { poseFigure } from '../../shared/view/placed-figures.ts';
import type { Presentation } from '../../shared/view/presentation.ts';
import type { VoxelInstance } from '../../shared/view/scene.ts';
import { showBake } from '../../shared/view/shown-bakes.ts';
import { createInstance } from '../../shared/view/voxel-instances.ts';
import type { Placement } from '../../shared/voxels/props/placement.ts';
import { FIRST_PROP_ENTITY, slotOf, type Prop } from '../../shared/voxels/props/prop.ts';
import type { Model } from '../../shared/voxels/shapes/model.ts';

/** Beyond this many times its reach, an object is only a pixel or two. */
const SEEN_REACHES = 500;
/** Farther off, an animated object stays on its first frame, as part of what lasts. */
const ANIMATED_METRES = 120;
/** The same for a software GPU, which never rests while one plays. */
const NEAR_METRES = 20;
const FRAMES_PER_SECOND = 8;

const standing = new WeakMap<Prop, { model: Model; instance: VoxelInstance }>();
/** Where a loose prop was last seen. Its entity may go a moment before the record of its landing comes. */
const lastSeen = new WeakMap<Prop, Placement>();
/** Each group, by its first instance. */
const groups = new WeakMap<VoxelInstance, VoxelInstance[]>();

function placementOf({ entities, components }: Presentation, prop: Prop): Placement {
  const eid = prop.isLoose ? entities.find(FIRST_PROP_ENTITY + prop.id) : undefined;
  if (eid !== undefined) {
    const position = readVector(createVector(), components.Position, eid);
    const rotation = readRotation(components.Rotation, eid);
    lastSeen.set(prop, { ...position, rotation, scale: prop.scale });
  }
  return lastSeen.get(prop) ?? prop;
}

function standingInstance(prop: Prop, model: Model): VoxelInstance {
  let known = standing.get(prop);
  if (known?.model !== model)
    standing.set(prop, (known = { model, instance: createInstance(model, prop) }));
  return known.instance;
}

/** The renderer takes a list that is the same object to be unchanged. */
function lasting(group: VoxelInstance[]): VoxelInstance[] {
  const old = groups.get(group[0]);
  if (old?.length === group.length && old.every((instance, i) => instance === group[i])) return old;
  groups.set(group[0], group);
  return group;
}

export function listProps(presentation: Presentation): void {
  const { props, models, scene, eye, isLively } = presentation;
  if (scene.isStudio) return;
  const moving: VoxelInstance[] = [];
  const byRegion = new Map<number, VoxelInstance[]>();
  for (const prop of props.records.values()) {
    if (prop.kind !== 'prop') continue;
    const metres = distance(prop, eye);
    if (metres > prop.reach * SEEN_REACHES) continue;
    const model = models.get(slotOf(prop), prop.shape, metres);
    if (!model) continue;
    const { shells, animated } = model;
    const gap = metres - prop.reach;
    const plays = gap < (isLively ? ANIMATED_METRES : NEAR_METRES);
    const seconds = plays ? presentation.sharedSeconds : 0;
    if (animated && gap < ANIMATED_METRES) {
      const placement = placementOf(presentation, prop);
      if ('bake' in animated) scene.bakes.push(showBake(animated, placement, seconds));
      else scene.figures.push(poseFigure(prop, animated, placement, seconds));
      continue;
    }
    if (prop.isLoose || (shells.length > 1 && plays)) {
      const frame = wrap(Math.floor(seconds * FRAMES_PER_SECOND), shells.length);
      moving.push(createInstance(model, placementOf(presentation, prop), shells[frame]));
      continue;
    }
    const key = regionKeyAt(prop.x, prop.z);
    const group = byRegion.get(key) ?? [];
    byRegion.set(key, group);
    group.push(standingInstance(prop, model));
  }
  scene.objects = [...scene.objects, ...moving];
  for (const group of byRegion.values()) scene.standingObjects.push(lasting(group));
}

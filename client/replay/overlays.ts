// What is drawn over a replay's picture: colliders, what has changed, the camera's path and the selection.
import { BODY_RADIUS, SPHERE_HEIGHTS } from '../../shared/characters/collide.ts';
import { createVector, distance, type Vector } from '../../shared/maths/vector.ts';
import { BALL_RADIUS } from '../../shared/physics/ball.ts';
import { Kind, type Motion } from '../../shared/protocol/motion.ts';
import { listDifferences } from '../../shared/replay/compare.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import type { Presentation } from '../../shared/view/presentation.ts';
import { placeOnPath } from '../../shared/view/replay/camera-path.ts';
import { createScene } from '../../shared/view/scene.ts';
import { toWorld } from '../../shared/voxels/props/placement.ts';
import { FIRST_PROP_ENTITY, isProp, slotOf } from '../../shared/voxels/props/prop.ts';
import { shapeOf } from '../../shared/voxels/props/shape-of.ts';
import { contoursOf } from './hull-contours.ts';
import type { Session } from './session.ts';
import { WirePen } from './wire-pen.ts';

const COLOURS = {
  body: '#5cffb0',
  hull: '#5cd6ff',
  changed: '#ffc95c',
  gone: '#ff7a66',
  path: '#ffffff',
};
const BODIES_METRES = 60;
const HULLS_METRES = 18;
const MOST_HULLS = 12;
const NAMED_METRES = 25;
/** A change to the land or an object is shown for this long. */
const RECENT_TICKS = TICKS_PER_SECOND;
const PATH_CORNERS = 200;
/** A click picks what it is within a metre of, and this many CSS pixels more. */
const PICK_PIXELS = 14;

function middleOf({ kind, x, y, z }: Motion): Vector {
  return createVector(x, y + (kind === Kind.player ? 1 : kind === Kind.creature ? 0.5 : 0), z);
}

export class Overlays {
  private readonly pen = new WirePen();
  readonly view = this.pen.canvas;
  private shown = '';

  constructor(private readonly session: Session) {}

  /** The foremost entity under a click. */
  pick(x: number, y: number): number | undefined {
    const hits = this.session.world.tracks.latest().flatMap((motion) => {
      const middle = middleOf(motion);
      const [shown, top] = [middle, { ...middle, y: middle.y + 1 }].map((at) =>
        this.pen.project(at),
      );
      if (!shown || !top) return [];
      const reach = PICK_PIXELS + Math.abs(top.y - shown.y);
      return Math.hypot(shown.x - x, shown.y - y) < reach ? { id: motion.id, metres: shown.z } : [];
    });
    return hits.sort((a, b) => a.metres - b.metres).at(0)?.id;
  }

  draw(presentation: Presentation): void {
    const { pen } = this;
    const { world, overlays, selected, cameraKeys, viewpoint } = this.session;
    const { camera } = presentation.scene;
    const showsPath = viewpoint.kind === 'free' && cameraKeys.length > 0;
    pen.aim(camera);
    this.view.hidden = !(
      overlays.colliders ||
      overlays.changes ||
      showsPath ||
      selected !== undefined
    );
    const causes = [
      world.tick,
      camera,
      overlays,
      selected,
      showsPath && cameraKeys,
      innerWidth,
      innerHeight,
    ];
    const shown = JSON.stringify([causes, overlays.colliders && presentation.models.pending]);
    if (this.view.hidden || shown === this.shown) return;
    this.shown = shown;
    pen.wipe();
    const near = world.tracks
      .latest()
      .filter((motion) => distance(motion, camera.position) < BODIES_METRES);
    if (overlays.colliders) this.drawColliders(presentation, near);
    if (overlays.changes) this.drawChanges(camera.position, near);
    if (showsPath) this.drawPath();
    const chosen = world.tracks.find(selected ?? 0);
    if (chosen) pen.stroke(COLOURS.path, () => pen.ring(chosen, 0.8), 3);
  }

  private drawColliders({ props, models, scene }: Presentation, near: readonly Motion[]): void {
    const { pen } = this;
    const { tracks, library } = this.session.world;
    const eye = scene.camera.position;
    const things = [...props.standingAround(eye.x, eye.z, HULLS_METRES), ...props.loose.values()]
      .filter((thing) => pen.project(thing))
      .sort((a, b) => distance(a, eye) - distance(b, eye));
    for (const thing of things.slice(0, MOST_HULLS)) {
      const shape = shapeOf(thing, library.current);
      const hull = shape && models.get(slotOf(thing), shape, distance(thing, eye))?.hull;
      const loose = isProp(thing) ? tracks.find(FIRST_PROP_ENTITY + thing.id) : undefined;
      const placement = { ...thing, ...loose, rotation: loose?.rotation ?? thing.rotation };
      if (!hull) continue;
      const trace = (): void =>
        contoursOf(hull).forEach((ends) =>
          pen.line(ends.map((end) => toWorld(createVector(), end, placement, hull))),
        );
      pen.stroke(COLOURS.hull, trace, 1);
    }
    pen.stroke(COLOURS.body, () => {
      for (const motion of near) {
        if (motion.kind === Kind.ball) pen.ball(motion, BALL_RADIUS);
        else if (motion.kind !== Kind.prop)
          for (const height of SPHERE_HEIGHTS)
            pen.ball({ ...motion, y: motion.y + height }, BODY_RADIUS);
      }
    });
  }

  private drawChanges(eye: Vector, near: readonly Motion[]): void {
    const { pen } = this;
    const { world, replay, tick } = this.session;
    const { playback } = world;
    const [before, now] = [Math.max(replay.firstTick, tick - 1), tick].map((at) =>
      playback.entitiesAt(at).named(),
    );
    const changed = new Map<number, Set<string>>();
    for (const { entity, component } of listDifferences(before, now))
      changed.set(entity, (changed.get(entity) ?? new Set<string>()).add(component));
    for (const motion of near) {
      const components = changed.get(motion.id);
      if (!components) continue;
      pen.stroke(COLOURS.changed, () => pen.ring(motion, 0.6));
      if (distance(motion, eye) < NAMED_METRES)
        pen.write([...components].join(' · '), motion, COLOURS.changed);
    }
    for (let at = Math.max(replay.firstTick + 1, tick - RECENT_TICKS); at <= tick; at++) {
      const { edits, props } = playback.changeAt(at).tables;
      for (const edit of edits?.values() ?? []) {
        if (!edit || distance(edit, eye) > 2 * BODIES_METRES) continue;
        pen.stroke(edit.tool === 'dig' ? COLOURS.gone : COLOURS.changed, () =>
          pen.ball(edit, edit.radius),
        );
      }
      for (const prop of props?.values() ?? []) {
        if (prop?.kind !== 'prop' || distance(prop, eye) > 2 * BODIES_METRES) continue;
        pen.stroke(COLOURS.changed, () => pen.ring(prop, Math.min(prop.reach, 3)));
        pen.write(prop.shape.source.name, prop, COLOURS.changed);
      }
    }
  }

  private drawPath(): void {
    const { pen } = this;
    const keys = this.session.cameraKeys;
    const [first, last] = [keys[0].tick, keys[keys.length - 1].tick];
    const { camera } = createScene();
    const corners = Array.from({ length: PATH_CORNERS + 1 }, (_, i) => ({
      ...placeOnPath(camera, keys, first + ((last - first) * i) / PATH_CORNERS).position,
    }));
    pen.stroke(COLOURS.path, () => {
      pen.line(corners);
      for (const key of keys) pen.ball(key, 0.15);
    });
    keys.forEach((key, i) => pen.write(`Key ${i + 1}`, key, COLOURS.path));
  }
}

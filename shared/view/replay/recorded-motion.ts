// A replay's entities as motion, between any two ticks.
import { clamp } from '../../maths/scalar.ts';
import { normalised } from '../../maths/rotation.ts';
import { GAITS } from '../../characters/actions.ts';
import { ACTIONS } from '../../creatures/actions.ts';
import { Kind, createMotion, type Motion } from '../../protocol/motion.ts';
import { EntityTable } from '../../replay/entity-table.ts';
import type { Field } from '../../replay/layout.ts';
import type { Playback } from '../../replay/playback.ts';
import { TICKS_PER_SECOND } from '../../simulation/time.ts';
import { blendMotions, type Tracks } from '../motion-tracks.ts';

/** After a longer step, entities start afresh, and do not seem to have come from where they were. */
const LONGEST_STEP_TICKS = 20;

export class RecordedMotion implements Tracks {
  private motions = new Map<number, Motion>();
  private tick: number | undefined;
  private hasJumped = false;
  private readonly table: EntityTable;
  private readonly fields = new Map<string, Field>();

  constructor(private readonly playback: Playback) {
    const { layout } = playback.replay;
    this.table = new EntityTable(layout);
    for (const field of layout.fields) this.fields.set(`${field.component}.${field.name}`, field);
  }

  goTo(tick: number): void {
    if (tick === this.tick) return;
    this.hasJumped ||= Math.abs(tick - (this.tick ?? tick)) > LONGEST_STEP_TICKS;
    this.tick = tick;
    const whole = Math.floor(tick);
    this.motions = this.read(whole);
    if (tick === whole) return;
    for (const [id, to] of this.read(whole + 1)) {
      const from = this.motions.get(id);
      if (from) this.motions.set(id, blendMotions(createMotion(), from, to, tick - whole, 1));
    }
  }

  secondsAt(): number {
    return (this.tick ?? 0) / TICKS_PER_SECOND;
  }

  latest(): Motion[] {
    return [...this.motions.values()];
  }

  find(id: number): Motion | undefined {
    return this.motions.get(id);
  }

  has(id: number): boolean {
    return !this.hasJumped && this.motions.has(id);
  }

  play(_nowMs: number, visit: (motion: Motion) => void): void {
    this.hasJumped = false;
    for (const motion of this.motions.values()) visit(motion);
  }

  private read(tick: number): Map<number, Motion> {
    const table = this.playback.entitiesAt(tick, this.table);
    const motions = new Map<number, Motion>();
    table.ids.forEach((id, row) => {
      const has = (name: string): boolean =>
        ((this.fields.get(name)?.bit ?? 0) & table.masks[row]) !== 0;
      const read = (name: string): number => table.read(row, this.fields.get(name));
      const pick = (name: string, count: number): number =>
        clamp(Math.round(read(name)), 0, count - 1);
      if (!has('Position.x')) return;
      const motion = Object.assign(createMotion(id, Kind.ball), {
        x: read('Position.x'),
        y: read('Position.y'),
        z: read('Position.z'),
        yaw: read('Look.yaw'),
        pitch: read('Look.pitch'),
        mode: read('Gait.mode'),
      });
      if (has('Animation.gait')) {
        motion.kind = Kind.player;
        motion.gait = pick('Animation.gait', GAITS.length);
        motion.phase = read('Animation.phase');
        motion.gesture = pick('Animation.gesture', 256);
        motion.gesturePhase = read('Animation.gesturePhase');
      } else if (has('Creature.action')) {
        motion.kind = Kind.creature;
        motion.gait = pick('Creature.action', ACTIONS.length);
        motion.phase = read('Creature.phase');
      } else if (has('Rotation.w')) {
        const [x, y, z, w] = ['x', 'y', 'z', 'w'].map((part) => read(`Rotation.${part}`));
        motion.kind = Kind.prop;
        motion.rotation = normalised({ x, y, z, w });
      }
      motions.set(id, motion);
    });
    return motions;
  }
}

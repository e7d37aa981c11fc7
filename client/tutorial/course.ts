// Watches what the player does, and knows which lesson is due. It has no DOM in it.
import { Mode, type Character } from '../../shared/characters/character.ts';
import { turnBetween } from '../../shared/maths/scalar.ts';
import { lengthOf } from '../../shared/maths/vector.ts';
import type { Controls } from '../../shared/view/controls.ts';
import { LESSONS, type Deeds, type Lesson } from './lessons.ts';

/** A longer move between two looks at the player is a journey by the map, and no walk. */
const LONGEST_STRIDE_METRES = 30;

type Pose = Pick<Character, 'x' | 'y' | 'z' | 'mode'> & Pick<Controls, 'yaw' | 'pitch'>;

export class Course {
  readonly deeds: Deeds = {
    turnedDegrees: 0,
    walkedMetres: 0,
    climbedMetres: 0,
    glidedMetres: 0,
    actions: new Set(),
    tools: new Set(),
  };
  /** How far the present flight has climbed. */
  climbMetres = 0;
  /** The names of the lessons that are done. */
  readonly passed: Set<string>;
  private last: Pose | undefined;

  constructor(passed: readonly string[]) {
    this.passed = new Set(passed);
  }

  lessonsFor(mayEdit: boolean): Lesson[] {
    return LESSONS.filter(({ isForBuilders }) => mayEdit || !isForBuilders);
  }

  /** Nothing once all are passed. */
  lessonDue(mayEdit: boolean): Lesson | undefined {
    return this.lessonsFor(mayEdit).find(({ name }) => !this.passed.has(name));
  }

  /** Returns whether a lesson has just been passed. */
  watch(pose: Pose): boolean {
    this.addUp(this.last ?? pose, pose);
    this.last = pose;
    const before = this.passed.size;
    for (const lesson of LESSONS) if (lesson.isDone(this.deeds)) this.passed.add(lesson.name);
    return this.passed.size > before;
  }

  private addUp(from: Pose, to: Pose): void {
    const { deeds } = this;
    const metres = lengthOf(to.x - from.x, 0, to.z - from.z);
    if (metres > LONGEST_STRIDE_METRES) return;
    deeds.turnedDegrees +=
      Math.abs(turnBetween(from.yaw, to.yaw)) + Math.abs(to.pitch - from.pitch);
    if (to.mode === Mode.gliding) deeds.glidedMetres += metres;
    else deeds.walkedMetres += metres;
    this.climbMetres = to.mode === Mode.flying ? Math.max(0, this.climbMetres + to.y - from.y) : 0;
    deeds.climbedMetres = Math.max(deeds.climbedMetres, this.climbMetres);
  }
}

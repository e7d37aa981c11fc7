import { expect, it } from 'vitest';
import { Course } from '../../client/tutorial/course.ts';
import { LESSONS, type Situation } from '../../client/tutorial/lessons.ts';
import { Mode } from '../../shared/characters/character.ts';

const START = { x: 0, y: 0, z: 0, yaw: 350, pitch: 0, mode: Mode.grounded };

function startCourse(passed: string[] = []) {
  const course = new Course(passed);
  course.watch(START);
  return course;
}

it('a lesson that is done out of turn is not asked for', () => {
  const course = startCourse();
  expect(course.watch({ ...START, x: 10 })).toBe(true);
  expect(course.lessonDue(true)?.name).toBe('look');
  expect(course.watch({ ...START, x: 10, yaw: 5 })).toBe(false);
  course.watch({ ...START, x: 10, yaw: 50 });
  expect(course.lessonDue(true)?.name).toBe('jump');
});

it('travel is no walk, and a hill is no flight', () => {
  const course = startCourse();
  course.watch({ ...START, x: 900 });
  course.watch({ ...START, x: 900, y: 100 });
  expect([...course.passed]).toEqual([]);
  course.watch({ ...START, x: 900, y: 145, mode: Mode.flying });
  expect([...course.passed]).toEqual(['fly']);
});

it('a visitor is not asked to dig or build', () => {
  const course = startCourse(['look', 'walk', 'jump']);
  expect([course.lessonDue(true)?.name, course.lessonDue(false)?.name]).toEqual(['dig', 'fly']);
});

it('no prompt is longer than a short line, in any situation', () => {
  const situations = (['keyboard', 'gamepad', 'touch'] as const).flatMap((device) =>
    Object.values(Mode).flatMap((mode) =>
      [true, false].map((is): Situation => ({
        device,
        mode,
        isMouseCaptured: is,
        hasTarget: is,
        tool: is ? 'dig' : 'build',
        climbMetres: is ? 100 : 0,
      })),
    ),
  );
  const lines = LESSONS.flatMap((lesson) =>
    situations.map((situation) => lesson.prompt(situation)),
  );
  const lengths = lines.map(
    (line) => line.filter((part) => typeof part === 'string').join('').length,
  );
  expect(Math.max(...lengths)).toBeLessThanOrEqual(40);
});

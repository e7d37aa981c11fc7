// Shows the lesson that is due, under the compass, in the words of the device in the player's hands.
import type { Command } from '../../shared/protocol/commands.ts';
import type { Game } from '../game/game.ts';
import type { Actions } from '../input/actions.ts';
import { nameControl } from '../input/control-names.ts';
import { lastDevice } from '../input/device.ts';
import type { GameClient } from '../net/game-client.ts';
import { button, element, releaseFocus } from '../ui/element.ts';
import { memory } from '../ui/memory.ts';
import { Course } from './course.ts';
import { FAREWELL, LESSONS, type Lesson, type Prompt } from './lessons.ts';
import './tutorial.css';

const FAREWELL_MS = 10_000;

export class Tutorial {
  private readonly line = element('span', { role: 'status' });
  private readonly dots = element('span', { className: 'dots', ariaHidden: 'true' });
  private readonly skip = button('Skip', () => this.end());
  readonly view = element(
    'section',
    { className: 'tutorial', ariaLabel: 'Tutorial', hidden: true },
    this.dots,
    this.line,
    this.skip,
  );
  private course = new Course(memory.lessons);
  private farewellUntilMs = 0;
  private shownWords = '';

  constructor(
    private readonly client: GameClient,
    private readonly game: Game,
    actions: Actions,
  ) {
    actions.on({
      jump: () => this.course.deeds.actions.add('jump'),
      map: () => this.course.deeds.actions.add('map'),
      tutorial: () => this.begin([]),
    });
    game.onAccepted((command) => this.noteCommand(command));
  }

  /** Call about once a tick. */
  update(isMouseCaptured: boolean): void {
    const { client, game, course } = this;
    const { character } = client;
    const mayEdit = client.hasRole('builder');
    if (character && course.lessonDue(mayEdit) && !game.isDirected) {
      const { yaw, pitch } = game.controls;
      if (course.watch({ ...character, yaw, pitch })) this.celebrate();
    }
    const lesson = course.lessonDue(mayEdit);
    // A panel would hide the last words, so they wait for it to close.
    if (performance.now() < this.farewellUntilMs && document.querySelector(':modal'))
      this.farewellUntilMs = performance.now() + FAREWELL_MS;
    this.view.hidden = game.isDirected || (!lesson && performance.now() > this.farewellUntilMs);
    if (this.view.hidden || !character) return;
    this.skip.hidden = !lesson;
    const prompt = lesson?.prompt({
      device: lastDevice(),
      isMouseCaptured,
      mode: character.mode,
      tool: game.controls.tool,
      hasTarget: game.hasTarget,
      climbMetres: course.climbMetres,
    });
    this.show(prompt ?? FAREWELL, course.lessonsFor(mayEdit));
  }

  private begin(passed: string[]): void {
    this.course = new Course(passed);
    this.farewellUntilMs = 0;
    memory.rememberLessons(passed);
  }

  private end(): void {
    this.begin(LESSONS.map(({ name }) => name));
    releaseFocus();
  }

  private noteCommand(command: Command): void {
    const { tools } = this.course.deeds;
    if (command.type === 'edit') tools.add(command.brush.tool);
    if (command.type === 'cutProp') tools.add(this.game.controls.tool);
  }

  private celebrate(): void {
    memory.rememberLessons([...this.course.passed]);
    this.game.sound.chime('step');
    this.farewellUntilMs = performance.now() + FAREWELL_MS;
  }

  /** Leaves an unchanged line alone, which a screen reader would otherwise read out again. */
  private show(prompt: Prompt, lessons: readonly Lesson[]): void {
    const texts = prompt.map((part) =>
      typeof part === 'string' ? part : nameControl(part.control),
    );
    const passes = lessons.map(({ name }) => this.course.passed.has(name));
    const words = String([texts, passes]);
    if (words === this.shownWords) return;
    this.shownWords = words;
    this.line.replaceChildren(
      ...texts.map((text, i) => (typeof prompt[i] === 'string' ? text : element('kbd', {}, text))),
    );
    this.dots.replaceChildren(
      ...passes.map((isPassed) => element('span', { className: isPassed ? 'passed' : '' })),
    );
  }
}

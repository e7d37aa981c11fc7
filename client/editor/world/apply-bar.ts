// Applying the draft for everyone, discarding it and taking an apply back, with what stands in the way.
import { messageOf } from '../../../shared/errors.ts';
import type { Path } from '../../../shared/terrain/recipe/paths.ts';
import { button, element } from '../../ui/element.ts';
import type { Fields } from '../../ui/fields.ts';
import type { Workbench } from '../panel.ts';
import { row, withTip } from '../parts.ts';
import type { RecipeDraft } from './recipe-draft.ts';

const MAX_CLASHES_NAMED = 4;

export class ApplyBar {
  readonly buttons: HTMLElement;
  /** What must be put right before the draft can be applied. */
  readonly obstacles: HTMLElement;
  private isBusy = false;

  constructor(
    private readonly bench: Workbench,
    private readonly draft: RecipeDraft,
    fields: Fields,
    reveal: (path: Path) => void,
  ) {
    const { land } = bench.host.client;
    const offer = (
      label: string,
      tip: string,
      isPossible: () => boolean,
      act: () => void,
    ): HTMLElement => {
      const view = withTip(button(label, act), tip);
      const isOff = (): boolean => this.isBusy || !isPossible();
      fields.watch(
        () => [isOff()],
        () => (view.disabled = isOff()),
      );
      return view;
    };
    const apply = offer(
      'Apply for everyone',
      'Players’ edits and objects stay, and whoever would be buried is lifted out',
      () => draft.isChanged && draft.problem === undefined && draft.clashes.length === 0,
      () => this.apply(),
    );
    apply.className = 'primary';
    this.buttons = row(
      offer(
        'Take back',
        'Gives everyone the recipe from before the last apply',
        () => land.notice?.hasPrevious === true,
        () => this.ask('Nothing was taken back', land.takeBack()),
      ),
      offer(
        'Discard',
        'Goes back to the world as it is',
        () => draft.isChanged,
        () => draft.discard(),
      ),
      apply,
    );
    const problem = row(
      fields.text('', () => draft.problem ?? ''),
      button('Show me', () => reveal(draft.problem?.split(': ')[0].split('.') ?? [])),
    );
    const clash = row(
      fields.text('', () => this.describeClashes()),
      button('Keep mine', () => draft.settleClashes('mine')),
      button('Take theirs', () => draft.settleClashes('theirs')),
    );
    this.obstacles = element(
      'div',
      { className: 'obstacles', role: 'alert' },
      fields.when(() => draft.problem !== undefined, problem),
      fields.when(() => draft.clashes.length > 0, clash),
    );
  }

  get state(): string {
    if (this.isBusy) return 'Applying…';
    return this.draft.isChanged ? 'Only you see this' : 'As everyone sees it';
  }

  private describeClashes(): string {
    const parts = [...new Set(this.draft.clashes.map((path) => path.join('.')))];
    const more = parts.length > MAX_CLASHES_NAMED ? ' and more' : '';
    const who = this.bench.host.client.land.notice?.by ?? 'Another designer';
    return `${who} has also changed ${parts.slice(0, MAX_CLASHES_NAMED).join(', ')}${more}.`;
  }

  private apply(): void {
    const { client } = this.bench.host;
    // Another's recipe may have come since the last frame.
    this.draft.follow(client.arrival?.probe.terrain.land ?? this.draft.live);
    const recipe = this.draft.clashes.length === 0 ? this.draft.send() : undefined;
    if (recipe) this.ask('The recipe was not applied', client.land.apply(recipe));
  }

  private ask(failure: string, answer: Promise<void>): void {
    const { notices } = this.bench.host;
    this.isBusy = true;
    notices.showProblem('');
    answer
      .catch((error: unknown) =>
        notices.showProblem(`${failure}: ${messageOf(error).replace(/\.$/, '')}.`),
      )
      .finally(() => (this.isBusy = false));
  }
}

// Announces each new entry in the field journal, one at a time.
import { countFound, listChapters } from '../../shared/exploring/chapters.ts';
import type { Find } from '../../shared/exploring/atlas.ts';
import { nameControl } from '../input/control-names.ts';
import { element } from '../ui/element.ts';
import './find-toast.css';
import type { Explorer } from './guide.ts';

const SHOWN_MS = 4500;
/** In a busy world the oldest are dropped. They are all in the journal. */
const MOST_WAITING = 4;

export class FindToast {
  readonly view = element('div', { className: 'find-toast', ariaLive: 'polite' });
  private waiting: HTMLElement[] = [];
  private untilMs = 0;

  constructor(private readonly explorer: Explorer) {}

  add({ subject, title, finder, finderName }: Find): void {
    const { atlas, library } = this.explorer.client;
    const entries = listChapters(this.explorer.land().recipe, library.current.species, atlas.finds)[
      subject
    ];
    const who = finder === atlas.member ? 'You' : element('bdi', {}, finderName);
    const count = subject === 'landmark' ? '' : `${countFound(entries)} of ${entries.length} · `;
    const card = element(
      'div',
      {},
      element('span', {}, who, ` found a new ${subject}`),
      element('strong', { dir: 'auto' }, title),
      element('span', {}, `${count}Journal: ${nameControl('journal')}`),
    );
    this.waiting = [...this.waiting, card].slice(-MOST_WAITING);
  }

  update(nowMs: number): void {
    if (nowMs < this.untilMs) return;
    const next = this.waiting.shift();
    if (next) this.untilMs = nowMs + SHOWN_MS;
    this.view.replaceChildren(...(next ? [next] : []));
  }
}

// The explorer's book: one dialog whose pages are the map, the field journal and the player list.
import {
  WHEREABOUTS_BYTES_PER_SECOND,
  WHEREABOUTS_ENTRY_BYTES,
} from '../../shared/exploring/whereabouts.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import { ACTION_TABLE } from '../input/action-table.ts';
import { actionOf } from '../input/keyboard.ts';
import { button, element, releaseFocus, showModal } from '../ui/element.ts';
import './book.css';
import { PAGE_NAMES, type Explorer, type Guide, type Page, type PageName } from './guide.ts';
import { JournalPage } from './journal-page.ts';
import { MapPage } from './map-page.ts';
import { PlayersPage } from './players-page.ts';

const LEAST_LOCATE_MS = 1000;
/** The share of the server's limit that asking for whereabouts uses. */
const LOCATE_SHARE = 0.75;
const NEWS_MS = 6000;
const LONGEST_FRAME_SECONDS = 0.25;

export class Book {
  private readonly view = element('dialog', { className: 'card sheet book' });
  private readonly title = element('h2', { className: 'unseen' });
  private readonly body = element('div', { className: 'pages' });
  private readonly news = element('p', { role: 'status', className: 'news' });
  private readonly tabs = PAGE_NAMES.map((name) =>
    button(ACTION_TABLE[name].label, () => this.open(name)),
  );
  private readonly pages: Record<PageName, Page>;
  private name: PageName = 'map';
  private frame = 0;
  private updatedMs = 0;
  private locatedMs = -Infinity;
  private newsTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly explorer: Explorer) {
    const guide: Guide = {
      ...explorer,
      send: (command, news) => this.send(command, news),
      say: (text) => this.say(text),
      showOnMap: (key, place) => {
        this.open('map');
        map.show(key, place);
      },
    };
    const map = new MapPage(guide);
    this.pages = { map, journal: new JournalPage(guide), players: new PlayersPage(guide) };
    const tabs = element('div', { className: 'tabs' }, ...this.tabs);
    const header = element(
      'header',
      {},
      this.title,
      tabs,
      button('Close', () => this.close()),
    );
    this.view.append(header, this.body, this.news);
    this.view.onkeydown = (event): void => this.press(event);
    this.view.onclose = (): void => {
      // It may have been opened again since.
      if (this.view.open) return;
      cancelAnimationFrame(this.frame);
      this.pages[this.name].close?.();
      releaseFocus();
    };
    document.body.append(this.view);
  }

  open(name: PageName): void {
    const page = this.pages[name];
    this.pages[this.name].close?.();
    this.name = name;
    this.view.ariaLabel = this.title.textContent = ACTION_TABLE[name].label;
    this.view.dataset.page = name;
    this.tabs.forEach((tab, i) => (tab.ariaCurrent = String(PAGE_NAMES[i] === name)));
    this.body.replaceChildren(page.view);
    this.say('');
    showModal(this.view);
    this.tabs[PAGE_NAMES.indexOf(name)].focus();
    page.open?.();
    this.update();
  }

  private close(): void {
    this.view.close();
    releaseFocus();
    this.explorer.resume();
  }

  /** A page's own key closes the book, and another's turns to it. */
  private press(event: KeyboardEvent): void {
    const name = PAGE_NAMES.find((other) => other === actionOf(event));
    // Until the next frame, a closed dialog may still have the focus.
    if (!name || !this.view.open || event.repeat || event.defaultPrevented) return;
    event.preventDefault();
    event.stopPropagation();
    if (name === this.name) this.close();
    else this.open(name);
  }

  private update(): void {
    const nowMs = performance.now();
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.update());
    if (this.name !== 'journal') this.locate(nowMs);
    this.pages[this.name].update(
      nowMs,
      Math.min((nowMs - this.updatedMs) / 1000, LONGEST_FRAME_SECONDS),
    );
    this.updatedMs = nowMs;
    // A button that hides itself, or a prompt that closes, would leave the keys with nobody.
    const focused = document.activeElement;
    if (this.view.open && (focused === document.body || focused?.closest('[hidden]')))
      (
        this.body.querySelector<HTMLElement>('button:not([hidden], .map-tools *)') ?? this.tabs[0]
      ).focus();
  }

  /** Far friends' places are sent only on request, and less often the more of them there are. */
  private locate(nowMs: number): void {
    const { client } = this.explorer;
    const bytes = client.atlas.whereabouts.size * WHEREABOUTS_ENTRY_BYTES;
    const intervalMs = (1000 * bytes) / (LOCATE_SHARE * WHEREABOUTS_BYTES_PER_SECOND);
    if (nowMs - this.locatedMs < Math.max(LEAST_LOCATE_MS, intervalMs)) return;
    this.locatedMs = nowMs;
    client.send({ type: 'locate' });
  }

  private send(command: Command, news = ''): void {
    this.explorer.client.send(command, (result) => {
      this.say(result.ok ? news : result.reason);
      if (result.ok && command.type === 'travel' && this.view.open) this.close();
    });
  }

  private say(text: string): void {
    this.news.textContent = text;
    clearTimeout(this.newsTimer);
    if (text !== '') this.newsTimer = setTimeout(() => this.say(''), NEWS_MS);
  }
}

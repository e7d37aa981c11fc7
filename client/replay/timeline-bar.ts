// The timeline: a slider, with the events, markers and camera keys above it and the cut shaded on it.
import { describeEvent, formatTime } from '../../shared/replay/timeline.ts';
import { button, element } from '../ui/element.ts';
import type { Session } from './session.ts';

/** Events nearer together than one of this many parts of the timeline share a mark. */
const MOST_MARKS = 150;

export class TimelineBar {
  private readonly slider = element('input', { type: 'range', step: '1', ariaLabel: 'Timeline' });
  private readonly marks = element('div', { className: 'marks' });
  private readonly cut = element('div', { className: 'cut' });
  readonly view = element(
    'div',
    { className: 'timeline' },
    this.marks,
    element('div', { className: 'track' }, this.cut),
    this.slider,
  );
  private shown: unknown[] = [];

  constructor(private readonly session: Session) {
    const { slider } = this;
    const { replay, transport } = session;
    slider.min = String(replay.firstTick);
    slider.max = String(replay.lastTick);
    slider.oninput = (): void => transport.seek(slider.valueAsNumber);
  }

  update(): void {
    const { tick, replay, events, cameraKeys, cut } = this.session;
    if (this.slider.valueAsNumber !== tick) this.slider.valueAsNumber = tick;
    this.slider.ariaValueText = formatTime(replay.secondsAt(tick));
    if ([events, cameraKeys, cut].every((part, i) => part === this.shown[i])) return;
    this.shown = [events, cameraKeys, cut];
    this.cut.style.left = `${100 * this.shareOf(cut.firstTick)}%`;
    this.cut.style.right = `${100 * (1 - this.shareOf(cut.lastTick))}%`;
    const isMarker = ({ type }: { type: string }): boolean => type === 'marker';
    const spaced = new Map(
      events
        .toReversed()
        .map((event) => [Math.round(this.shareOf(event.tick) * MOST_MARKS), event]),
    );
    this.marks.replaceChildren(
      ...[
        ...[...spaced.values()].filter((event) => !isMarker(event)),
        ...events.filter(isMarker),
      ].map((event) =>
        this.createMark(event.tick, describeEvent(event), isMarker(event) ? 'marker' : 'event'),
      ),
      ...cameraKeys.map((key) => this.createMark(key.tick, 'Camera key', 'key')),
    );
  }

  private shareOf(tick: number): number {
    const { firstTick, lastTick } = this.session.replay;
    return (tick - firstTick) / Math.max(1, lastTick - firstTick);
  }

  private createMark(tick: number, what: string, kind: string): HTMLElement {
    const { replay, transport } = this.session;
    const mark = button('', () => transport.seek(tick), kind);
    mark.title = mark.ariaLabel = `${formatTime(replay.secondsAt(tick))} ${what}`;
    // The side panel lists the same for the keyboard.
    mark.tabIndex = -1;
    mark.style.left = `${100 * this.shareOf(tick)}%`;
    mark.hidden = tick < replay.firstTick || tick > replay.lastTick;
    return mark;
  }
}

// The bar along the bottom: the timeline, the transport, the viewpoint and what can be made of the replay.
import { formatTime } from '../../shared/replay/timeline.ts';
import { SPEEDS } from '../../shared/view/replay/transport.ts';
import { button, element, select, setText } from '../ui/element.ts';
import type { Session, Viewpoint } from './session.ts';
import { TimelineBar } from './timeline-bar.ts';

/** Each is drawn on a grid of 12 by 12. */
const ICONS = {
  play: 'M2 0L12 6L2 12Z',
  reverse: 'M10 0L0 6L10 12Z',
  pause: 'M1 0H4.5V12H1ZM7.5 0H11V12H7.5Z',
  next: 'M1 1L8 6L1 11ZM9 1H11V11H9Z',
  previous: 'M11 1L4 6L11 11ZM1 1H3V11H1Z',
};

export interface BarActions {
  addMarker(): void;
  addCameraKey(): void;
  save(): void;
  film(): void;
  photo(): void;
  playFromHere(): void;
}

function setIcon(target: HTMLElement, icon: keyof typeof ICONS, label: string): HTMLElement {
  if (target.title === label) return target;
  const shape = element('span', { className: 'icon' });
  shape.style.clipPath = `path('${ICONS[icon]}')`;
  target.replaceChildren(shape);
  target.title = target.ariaLabel = label;
  return target;
}

function hinted(label: string, hint: string, onclick: () => void): HTMLElement {
  return Object.assign(button(label, onclick), { title: hint });
}

function nameOf(viewpoint: Viewpoint): string {
  return 'player' in viewpoint ? `${viewpoint.kind} ${viewpoint.player}` : viewpoint.kind;
}

export class ControlBar {
  readonly view = element('div', { className: 'replay-bar' });
  private readonly timeline: TimelineBar;
  private readonly play: HTMLElement;
  private readonly reverse: HTMLElement;
  private readonly time = element('span', { className: 'time' });
  private readonly speed: HTMLSelectElement;
  private readonly viewpoint = element('select', { ariaLabel: 'Camera' });

  constructor(
    private readonly session: Session,
    actions: BarActions,
  ) {
    const { transport, players } = session;
    this.timeline = new TimelineBar(session);
    this.play = button('', () => transport.toggle(1), 'primary');
    this.reverse = button('', () => transport.toggle(-1));
    this.speed = select(
      SPEEDS.map((speed) => `${speed}×`),
      '1×',
      (label) => (transport.speed = parseFloat(label)),
    );
    this.speed.ariaLabel = 'Speed';
    const choices: [string, Viewpoint][] = [
      ['Free camera', { kind: 'free' }],
      ['Camera path', { kind: 'path' }],
      ...players.flatMap(({ id: player, name }): [string, Viewpoint][] => [
        [`Behind ${name}`, { kind: 'behind', player }],
        [`As ${name} saw it`, { kind: 'eyes', player }],
      ]),
    ];
    this.viewpoint.append(
      ...choices.map(([label, choice]) => element('option', { value: nameOf(choice) }, label)),
    );
    this.viewpoint.onchange = (): void =>
      void (session.viewpoint = choices[this.viewpoint.selectedIndex][1]);
    const group = (...controls: HTMLElement[]): HTMLElement =>
      element('div', { className: 'group' }, ...controls);
    this.view.append(
      this.timeline.view,
      group(
        this.reverse,
        setIcon(
          button('', () => transport.step(-1)),
          'previous',
          'One tick back',
        ),
        this.play,
        setIcon(
          button('', () => transport.step(1)),
          'next',
          'One tick on',
        ),
        this.speed,
        this.time,
      ),
      group(
        this.viewpoint,
        hinted('Key', 'Put a camera key here, from this view (K)', () => actions.addCameraKey()),
        hinted('Mark', 'Put a marker here (M)', () => actions.addMarker()),
        hinted('In', 'Start the cut here (I)', () => session.setCut('firstTick')),
        hinted('Out', 'End the cut here (O)', () => session.setCut('lastTick')),
      ),
      group(
        hinted('Save', 'Save the cut as a replay, with its keys and markers', () => actions.save()),
        hinted('Film', 'Export the cut as a video', () => actions.film()),
        hinted('Photo', 'Draw this view at any size', () => actions.photo()),
        hinted('Play from here', 'Open a new world from this moment', () => actions.playFromHere()),
      ),
    );
  }

  update(): void {
    const { transport, replay, tick, viewpoint, cameraKeys } = this.session;
    this.timeline.update();
    if (transport.direction > 0) setIcon(this.play, 'pause', 'Pause');
    else setIcon(this.play, 'play', 'Play');
    if (transport.direction < 0) setIcon(this.reverse, 'pause', 'Pause');
    else setIcon(this.reverse, 'reverse', 'Play backward');
    setText(
      this.time,
      `${formatTime(replay.secondsAt(tick))} / ${formatTime(replay.seconds)} · tick ${tick}`,
    );
    this.viewpoint.options[1].disabled = cameraKeys.length === 0;
    // Setting a list that is open would close it.
    if (this.speed.value !== `${transport.speed}×`) this.speed.value = `${transport.speed}×`;
    if (this.viewpoint.value !== nameOf(viewpoint)) this.viewpoint.value = nameOf(viewpoint);
  }
}

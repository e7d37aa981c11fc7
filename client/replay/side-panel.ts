// The panel beside the picture: the report, the inspector, the overlays, the events, the camera keys and the keys.
import type { Report } from '../../shared/replay/file/documents.ts';
import { describeEvent, formatTime } from '../../shared/replay/timeline.ts';
import { button, element } from '../ui/element.ts';
import type { InspectionControls } from '../ui/inspection-controls.ts';
import { Inspector } from './inspector.ts';
import type { Session } from './session.ts';
import type { Shortcut } from './shortcuts.ts';

/** Past this many events, only markers and chat are listed. The timeline still has the rest. */
const MOST_LISTED = 500;
const CAMERA_KEYS = [
  ['Drag', 'look around'],
  ['W A S D', 'fly; Shift is faster'],
  ['Q E', 'sink, rise'],
  ['Scroll', 'zoom'],
  ['Click', 'inspect'],
];

function section(title: string, isOpen: boolean, ...content: Node[]): HTMLDetailsElement {
  return element('details', { open: isOpen }, element('summary', {}, title), ...content);
}

function terms(pairs: readonly string[][]): HTMLElement {
  return element(
    'dl',
    {},
    ...pairs.flatMap(([term, text]) => [element('dt', {}, term), element('dd', {}, text)]),
  );
}

function describeReport({ note, screenshot, build, gpu, browser, errors }: Report): Node[] {
  const picture =
    screenshot && new Blob([screenshot as Uint8Array<ArrayBuffer>], { type: 'image/jpeg' });
  return [
    element('p', { className: 'note', dir: 'auto' }, note || 'No note was written.'),
    ...(picture
      ? [element('img', { src: URL.createObjectURL(picture), alt: 'What the tester saw' })]
      : []),
    terms([
      ['Build', build],
      ['GPU', gpu],
      ['Browser', browser],
      ...(errors.length > 0 ? errors : ['none']).map((error, i) => [
        i === 0 ? 'Errors' : '',
        error,
      ]),
    ]),
  ];
}

export class SidePanel {
  readonly view = element('aside', { className: 'replay-panel' });
  private readonly inspector: Inspector;
  private readonly inspecting: HTMLDetailsElement;
  private readonly events = element('ul');
  private readonly cameraKeys = element('ul');
  private listed: unknown[] = [];
  private selected: number | undefined;

  constructor(
    private readonly session: Session,
    shortcuts: readonly Shortcut[],
    private readonly seeThrough: InspectionControls,
  ) {
    const { report } = session.replay;
    this.inspector = new Inspector(session);
    this.inspecting = section('Inspector', false, this.inspector.view);
    const toggle = (label: string, overlay: keyof Session['overlays']): HTMLElement => {
      const box = element('input', {
        type: 'checkbox',
        onchange: () => (session.overlays[overlay] = box.checked),
      });
      return element('label', {}, box, label);
    };
    this.view.append(
      element(
        'div',
        { className: 'toggles' },
        toggle('Colliders', 'colliders'),
        toggle('What changed', 'changes'),
      ),
      ...(report ? [section('Report', innerWidth > 900, ...describeReport(report))] : []),
      this.inspecting,
      section('See through', false, seeThrough.view),
      section('Events', false, this.events),
      section('Camera keys', false, this.cameraKeys),
      section(
        'Controls',
        false,
        terms([...CAMERA_KEYS, ...shortcuts.map(({ label, use }) => [label, use])]),
      ),
    );
  }

  update(): void {
    const { events, cameraKeys, selected } = this.session;
    if (selected !== this.selected && selected !== undefined) this.inspecting.open = true;
    this.selected = selected;
    this.seeThrough.refresh();
    if (this.inspecting.open) this.inspector.update();
    if (events === this.listed[0] && cameraKeys === this.listed[1]) return;
    this.listed = [events, cameraKeys];
    const chosen =
      events.length > MOST_LISTED ? events.filter(({ text }) => text !== undefined) : events;
    this.events.replaceChildren(
      ...chosen.map((event) => this.createRow(event.tick, describeEvent(event))),
    );
    this.cameraKeys.replaceChildren(
      ...cameraKeys.map(({ tick }, i) =>
        this.createRow(
          tick,
          `Key ${i + 1}`,
          button('Remove', () => this.session.setCameraKey(tick, undefined)),
        ),
      ),
      element('li', {}, 'Fly to a view and press K. Then go to another time, and do it again.'),
    );
  }

  private createRow(tick: number, text: string, ...more: Node[]): HTMLElement {
    const { replay, transport } = this.session;
    const time = button(formatTime(Math.max(0, replay.secondsAt(tick))), () =>
      transport.seek(tick),
    );
    return element('li', {}, time, element('bdi', {}, text), ...more);
  }
}

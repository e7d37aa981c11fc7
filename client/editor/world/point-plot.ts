// A plot of points that are dragged, or moved with the arrow keys.
import { lerp } from '../../../shared/maths/scalar.ts';
import { followDrag, shareWithin, type Drag } from '../../ui/drag.ts';
import { element } from '../../ui/element.ts';
import { NUDGES } from '../plot-parts.ts';

/** As shares of the plot, without Shift and with it. */
const [KEY_STEP, LONG_KEY_STEP] = [0.01, 0.1];

export type Point = [x: number, y: number];
/** The bottom left corner and the top right one. */
export type Bounds = [Point, Point];

export interface PlotSubject {
  /** Of the point that was last touched. */
  chosen: number;
  points(): readonly Point[];
  bounds(): Bounds;
  describe(index: number): string;
  move(index: number, to: Point): void;
  /** The end of one drag, or of one press of a key. */
  commit(): void;
  /** Returns the new point's index, unless there can be none there. */
  add?(at: Point): number | undefined;
  remove?(index: number): void;
}

/** To about a thousandth of `span`, so that a drag leaves short numbers. */
export function roundWithin(value: number, span: number): number {
  return Number(value.toFixed(Math.max(0, 3 - Math.floor(Math.log10(span)))));
}

export class PointPlot {
  readonly view: HTMLElement;
  private readonly handles: HTMLElement[] = [];
  /** The bounds stay still under a drag, and fit the points again afterwards. */
  private heldBounds: Bounds | undefined;

  constructor(
    label: string,
    private readonly subject: PlotSubject,
    ...backdrop: Node[]
  ) {
    this.view = element(
      'div',
      { className: 'curve plot', role: 'group', ariaLabel: label },
      ...backdrop,
    );
    followDrag(this.view, (event) => this.grab(event));
    this.view.oncontextmenu = (event): void => event.preventDefault();
  }

  get bounds(): Bounds {
    return this.heldBounds ?? this.subject.bounds();
  }

  get isHeld(): boolean {
    return this.heldBounds !== undefined;
  }

  /** From 0 to 1, rightward and downward. */
  sharesOf([x, y]: Point): Point {
    const [[left, foot], [right, top]] = this.bounds;
    return [(x - left) / (right - left), (top - y) / (top - foot)];
  }

  show(): void {
    const { subject, handles } = this;
    const points = subject.points();
    for (const spare of handles.splice(points.length)) spare.remove();
    points.forEach((point, index) => {
      const handle = handles.at(index) ?? this.addHandle(index);
      const [left, top] = this.sharesOf(point).map((share) => `${share * 100}%`);
      Object.assign(handle.style, { left, top });
      handle.ariaLabel = handle.title = subject.describe(index);
      handle.classList.toggle('chosen', index === subject.chosen);
    });
  }

  private addHandle(index: number): HTMLElement {
    const handle = element('button', {
      type: 'button',
      className: 'point',
      onfocus: () => void (this.subject.chosen = index),
      onkeydown: (event) => this.press(index, event),
    });
    this.handles.push(handle);
    this.view.append(handle);
    return handle;
  }

  private pointAt([across, down]: Point): Point {
    const [[left, foot], [right, top]] = this.bounds;
    return [
      roundWithin(lerp(left, right, across), right - left),
      roundWithin(lerp(top, foot, down), top - foot),
    ];
  }

  private grab(event: PointerEvent): Drag | undefined {
    const { subject } = this;
    const under = (at: PointerEvent): Point => this.pointAt(shareWithin(this.view, at));
    const held = this.handles.findIndex((handle) => handle === event.target);
    if (event.button !== 0) {
      if (held >= 0) subject.remove?.(held);
      return undefined;
    }
    const bounds = subject.bounds();
    const index = held >= 0 ? held : subject.add?.(under(event));
    if (index === undefined) return undefined;
    this.heldBounds = bounds;
    this.show();
    this.handles[index].focus();
    return {
      move: (at) => subject.move(index, under(at)),
      end: () => {
        this.heldBounds = undefined;
        subject.commit();
      },
    };
  }

  private press(index: number, event: KeyboardEvent): void {
    const { subject } = this;
    const nudge = NUDGES[event.key];
    if (event.key === 'Delete' || event.key === 'Backspace') {
      subject.remove?.(index);
      this.show();
      return this.handles.at(Math.min(index, this.handles.length - 1))?.focus();
    }
    if (!nudge) return;
    event.preventDefault();
    const point = subject.points()[index];
    const [across, down] = this.sharesOf(point);
    const step = event.shiftKey ? LONG_KEY_STEP : KEY_STEP;
    const [x, y] = this.pointAt([across + nudge[0] * step, down - nudge[1] * step]);
    subject.move(index, nudge[0] === 0 ? [point[0], y] : [x, point[1]]);
    subject.commit();
  }
}

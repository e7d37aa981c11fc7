// One of a style's curves, with points to drag, add and remove.
import { traceCurve } from '../../../shared/characters/styles/curve.ts';
import {
  MAX_CURVE_POINTS,
  MAX_CURVE_SCALE,
  MIN_CURVE_SCALE,
  type Channel,
  type Curve,
} from '../../../shared/characters/styles/style.ts';
import { createId, lookUp } from '../../../shared/library/names.ts';
import { clamp, lerp, ramp } from '../../../shared/maths/scalar.ts';
import { followDrag, shareWithin, type Drag } from '../../ui/drag.ts';
import { element } from '../../ui/element.ts';
import type { Workbench } from '../panel.ts';
import { NUDGES, shape } from '../plot-parts.ts';

const TRACE_STEPS = 96;
const KEY_STEP = 0.02;

/** From 0 at the top of the plot to 1 at its foot. */
function depthOf(scale: number): number {
  return ramp(scale, MAX_CURVE_SCALE, MIN_CURVE_SCALE);
}

export class CurveEditor {
  readonly view: HTMLElement;
  private readonly line = shape('path', { class: 'line' });
  private readonly area = shape('path', { class: 'area' });
  private readonly readout = element('output');
  private readonly handles = new Map<string, HTMLElement>();

  constructor(
    private readonly bench: Workbench,
    private readonly channel: Channel,
  ) {
    const plot = shape('svg', { viewBox: '0 0 1 1', preserveAspectRatio: 'none' });
    plot.append(
      shape('path', { class: 'rules', d: `M0 ${depthOf(1)}H1M0.5 0V1` }),
      this.area,
      this.line,
    );
    this.view = element(
      'div',
      { className: `curve ${channel}`, role: 'group', ariaLabel: `${channel} curve` },
      plot,
      this.readout,
    );
    followDrag(this.view, (event) => this.grab(event));
    this.view.oncontextmenu = (event): void => event.preventDefault();
  }

  get curve(): Curve {
    return this.bench.selection.style.curves[this.channel];
  }

  show(): void {
    const { curve, handles } = this;
    const trace = traceCurve(curve);
    const points = Array.from(
      { length: TRACE_STEPS + 1 },
      (_, i) => `${i / TRACE_STEPS} ${depthOf(trace(i / TRACE_STEPS))}`,
    );
    this.line.setAttribute('d', `M${points.join('L')}`);
    this.area.setAttribute('d', `M0 ${depthOf(1)}L${points.join('L')}V${depthOf(1)}Z`);
    for (const [id, handle] of handles) {
      if (lookUp(curve, id)) continue;
      handle.remove();
      handles.delete(id);
    }
    for (const [id, [along, scale]] of Object.entries(curve)) {
      const handle = handles.get(id) ?? this.addHandle(id);
      Object.assign(handle.style, { left: `${along * 100}%`, top: `${depthOf(scale) * 100}%` });
      handle.ariaLabel = handle.title = `× ${scale.toFixed(2)} at ${along.toFixed(2)}`;
    }
  }

  private addHandle(id: string): HTMLElement {
    const handle = element('button', {
      type: 'button',
      className: 'point',
      onkeydown: (event) => this.press(id, event),
    });
    this.handles.set(id, handle);
    this.view.append(handle);
    return handle;
  }

  private place(id: string, point: readonly number[] | null): void {
    const { history, selection } = this.bench;
    const value =
      point &&
      [clamp(point[0], 0, 1), clamp(point[1], MIN_CURVE_SCALE, MAX_CURVE_SCALE)].map((part) =>
        Number(part.toFixed(3)),
      );
    this.readout.value = value ? `× ${value[1].toFixed(2)}` : '';
    history.change('shape a curve', ['styles', selection.styleId, 'curves', this.channel], {
      [id]: value,
    });
    this.show();
  }

  private finish(): void {
    this.bench.history.commit();
    this.readout.value = '';
  }

  private grab(event: PointerEvent): Drag | undefined {
    const held = [...this.handles].find(([, handle]) => handle === event.target)?.[0];
    const end = (): void => this.finish();
    if (event.button !== 0) {
      if (held) this.place(held, null);
      return { end };
    }
    if (!held && this.handles.size >= MAX_CURVE_POINTS) {
      this.bench.host.notices.flash(`A curve has at most ${MAX_CURVE_POINTS} points.`);
      return undefined;
    }
    const id = held ?? createId();
    const move = (at: PointerEvent): void => {
      const [along, depth] = shareWithin(this.view, at);
      this.place(id, [along, lerp(MAX_CURVE_SCALE, MIN_CURVE_SCALE, depth)]);
    };
    if (!held) move(event);
    this.handles.get(id)?.focus();
    return { move, end };
  }

  private press(id: string, event: KeyboardEvent): void {
    const nudge = NUDGES[event.key];
    if (!nudge && event.key !== 'Delete' && event.key !== 'Backspace') return;
    event.preventDefault();
    this.place(
      id,
      nudge ? this.curve[id].map((value, axis) => value + nudge[axis] * KEY_STEP) : null,
    );
    this.finish();
  }
}

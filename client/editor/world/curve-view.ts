// One of a recipe's curves, with points to drag, add, remove and type.
import { clamp, lerp } from '../../../shared/maths/scalar.ts';
import { createCurve, evaluateCurve } from '../../../shared/terrain/field/curve.ts';
import { MAX_CURVE_POINTS } from '../../../shared/terrain/recipe/expression.ts';
import type { Path } from '../../../shared/terrain/recipe/paths.ts';
import { button, element } from '../../ui/element.ts';
import type { Binding } from '../../ui/fields.ts';
import { row } from '../parts.ts';
import { shape } from '../plot-parts.ts';
import { numberBox, type Form } from './form.ts';
import { PointPlot, roundWithin, type Bounds, type PlotSubject, type Point } from './point-plot.ts';

const TRACE_STEPS = 160;
/** The room around the points, as a share of their spread. */
const MARGINS = [0.06, 0.16];
/** Twice the least that a recipe allows between two inputs, which leaves room for rounding. */
const LEAST_GAP = 2e-4;

class CurvePoints implements PlotSubject {
  chosen = 0;

  constructor(private readonly binding: Binding<Point[]>) {}

  points(): Point[] {
    return this.binding.get();
  }

  bounds(): Bounds {
    const [[left, right], [foot, top]] = MARGINS.map((share, axis) => {
      const values = this.points().map((point) => point[axis]);
      const [low, high] = [Math.min(...values), Math.max(...values)];
      const margin = (high - low) * share || 1;
      return [low - margin, high + margin];
    });
    return [
      [left, foot],
      [right, top],
    ];
  }

  describe(index: number): string {
    const [input, output] = this.points()[index];
    return `Point ${index + 1}: ${input} gives ${output}`;
  }

  /** A point cannot pass its neighbours. */
  move(index: number, [input, output]: Point): void {
    const points = this.points();
    const least = index > 0 ? points[index - 1][0] + LEAST_GAP : -Infinity;
    const most = (points.at(index + 1)?.[0] ?? Infinity) - LEAST_GAP;
    this.binding.set(points.with(index, [Number(clamp(input, least, most).toFixed(6)), output]));
  }

  commit(): void {
    this.binding.commit?.();
  }

  add(point: Point): number | undefined {
    const points = this.points();
    const isCrowded = points.some(([input]) => Math.abs(input - point[0]) < LEAST_GAP);
    if (isCrowded || points.length >= MAX_CURVE_POINTS) return undefined;
    this.chosen = points.filter(([input]) => input < point[0]).length;
    this.binding.set(points.toSpliced(this.chosen, 0, point));
    return this.chosen;
  }

  /** Halfway from the chosen point to the next. */
  split(): void {
    const points = this.points();
    const index = Math.min(this.chosen, points.length - 2);
    const [input, output] = [0, 1].map((axis) => {
      const [from, to] = [points[index][axis], points[index + 1][axis]];
      return roundWithin((from + to) / 2, Math.abs(to - from) || 1);
    });
    this.add([input, output]);
    this.commit();
  }

  remove(index: number): void {
    if (this.points().length > 2) this.binding.set(this.points().toSpliced(index, 1));
    this.commit();
  }

  bindChosen(axis: number): Binding<number> {
    const index = (): number => Math.min(this.chosen, this.points().length - 1);
    return {
      get: () => this.points()[index()][axis],
      set: (value) => this.move(index(), this.points()[index()].with(axis, value) as Point),
      commit: () => this.commit(),
    };
  }
}

export function createCurveView(form: Form, path: Path): HTMLElement {
  const { draft, fields } = form;
  const subject = new CurvePoints(
    draft.bind<Point[]>('shape a curve', path, [
      [0, 0],
      [1, 1],
    ]),
  );
  const [zero, line] = ['rules', 'line'].map((name) => shape('path', { class: name }));
  const drawing = shape('svg', { viewBox: '0 0 1 1', preserveAspectRatio: 'none' });
  drawing.append(zero, line);
  const scale = element('output', { ariaLive: 'off' });
  const plot = new PointPlot('Curve', subject, drawing, scale);
  fields.watch(
    () => [subject.points(), subject.chosen, plot.isHeld],
    () => {
      const curve = createCurve(subject.points());
      const [[left], [right]] = plot.bounds;
      const trace = Array.from({ length: TRACE_STEPS + 1 }, (_, i) => {
        const input = lerp(left, right, i / TRACE_STEPS);
        return plot.sharesOf([input, evaluateCurve(curve, input)]).join(' ');
      });
      const [across, down] = plot.sharesOf([0, 0]);
      line.setAttribute('d', `M${trace.join('L')}`);
      zero.setAttribute('d', `M0 ${down}H1M${across} 0V1`);
      const outputs = subject.points().map(([, output]) => output);
      scale.value = `${Math.min(...outputs)} to ${Math.max(...outputs)}`;
      plot.show();
    },
  );
  const [input, output] = ['Point’s input', 'Point’s output'].map((label, axis) =>
    numberBox(fields, label, subject.bindChosen(axis)),
  );
  return form.at(
    path,
    plot.view,
    row(
      input,
      'gives',
      output,
      button('Add a point', () => subject.split()),
    ),
  );
}

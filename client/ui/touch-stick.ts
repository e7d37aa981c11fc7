// The picture of the moving stick. It rests in its corner, and comes to wherever a thumb lands.
import { element } from './element.ts';

export class TouchStick {
  private readonly knob = element('div', { className: 'knob' });
  private readonly ring = element('div', { className: 'ring' }, this.knob);
  readonly view = element('div', { className: 'stick' }, this.ring);

  /** Returns its radius. All are in CSS pixels. */
  moveTo(x: number, y: number): number {
    const { left, top, width } = this.view.getBoundingClientRect();
    const radius = width / 2;
    this.ring.style.translate = `${x - left - radius}px ${y - top - radius}px`;
    return radius;
  }

  /** The tilt is in radii, with y down. */
  show({ x, y }: { x: number; y: number }, isRunning: boolean): void {
    // The knob is half as wide as the ring.
    this.knob.style.translate = `${100 * x}% ${100 * y}%`;
    this.ring.classList.toggle('running', isRunning);
  }

  goHome(): void {
    this.ring.style.translate = '';
  }
}

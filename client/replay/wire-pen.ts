// Draws lines and words at places in the world, on a canvas over the picture. They show through everything.
import { addScaled, createVector, subtract, type Vector } from '../../shared/maths/vector.ts';
import type { Camera } from '../../shared/view/scene.ts';
import { Projection } from '../render/projection.ts';
import { element } from '../ui/element.ts';

/** Anything nearer than this is left out, and not cut. */
const NEAREST_METRES = 0.2;
const RING_CORNERS = 20;
const RING_AXES = [
  [createVector(1, 0, 0), createVector(0, 0, 1)],
  [createVector(1, 0, 0), createVector(0, 1, 0)],
  [createVector(0, 1, 0), createVector(0, 0, 1)],
];

export class WirePen {
  readonly canvas = element('canvas', { className: 'replay-overlay' });
  /** The hint keeps it off the GPU, which is slower at many small shapes and may be software. */
  private readonly pen = this.canvas.getContext('2d', {
    willReadFrequently: true,
  }) as CanvasRenderingContext2D;
  private readonly projection = new Projection();
  private eye = createVector();

  /** Aims it, and leaves the canvas alone. */
  aim(camera: Camera): void {
    this.projection.update(camera, innerWidth / innerHeight);
    this.eye = camera.position;
  }

  wipe(): void {
    const { canvas, pen } = this;
    const [width, height] = [innerWidth, innerHeight].map((side) =>
      Math.round(side * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    pen.reset();
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, {
      font: '600 12px system-ui, sans-serif',
      textAlign: 'center',
      lineJoin: 'round',
    });
  }

  /** In CSS pixels, with the metres ahead as z. Nothing for a point that is not ahead. */
  project(point: Vector): Vector | undefined {
    const { x, y, z } = this.projection.project(
      createVector(),
      subtract(createVector(), point, this.eye),
    );
    return z > NEAREST_METRES
      ? createVector(((x + 1) / 2) * innerWidth, ((1 - y) / 2) * innerHeight, z)
      : undefined;
  }

  /** Strokes the lines that `trace` adds. */
  stroke(colour: string, trace: () => void, width = 1.5): void {
    this.pen.beginPath();
    trace();
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width }).stroke();
  }

  line(points: readonly Vector[]): void {
    let isDown = false;
    for (const point of points) {
      const shown = this.project(point);
      if (shown && isDown) this.pen.lineTo(shown.x, shown.y);
      else if (shown) this.pen.moveTo(shown.x, shown.y);
      isDown = shown !== undefined;
    }
  }

  ring(centre: Vector, radius: number, [across, along] = RING_AXES[0]): void {
    this.line(
      Array.from({ length: RING_CORNERS + 1 }, (_, i) => {
        const radians = (2 * Math.PI * i) / RING_CORNERS;
        const corner = addScaled(createVector(), centre, across, radius * Math.cos(radians));
        return addScaled(corner, corner, along, radius * Math.sin(radians));
      }),
    );
  }

  ball(centre: Vector, radius: number): void {
    for (const axes of RING_AXES) this.ring(centre, radius, axes);
  }

  /** Just below the point. */
  write(text: string, point: Vector, colour: string): void {
    const shown = this.project(point);
    if (!shown) return;
    Object.assign(this.pen, { strokeStyle: '#1d2438', lineWidth: 3, fillStyle: colour });
    this.pen.strokeText(text, shown.x, shown.y + 18);
    this.pen.fillText(text, shown.x, shown.y + 18);
  }
}

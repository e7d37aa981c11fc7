// The editor's view: the orbit camera, and the ways between the screen and the space around the
// subject's feet, in which panels pick and draw.
import { vec3, type Vec3 } from 'wgpu-matrix';
import {
  addScaled,
  createVector,
  setVector,
  subtract,
  toTuple,
  type Vector,
} from '../../shared/maths/vector.ts';
import type { Ray } from '../../shared/view/picking.ts';
import { Projection } from '../render/projection.ts';
import { OrbitView } from '../ui/orbit-view.ts';

/** In CSS pixels from the viewport's top left, and metres ahead of the camera. */
export interface ScreenPoint {
  x: number;
  y: number;
  depth: number;
}

export type Pointer = Pick<MouseEvent, 'clientX' | 'clientY'>;

const scratch = createVector();

export class Viewport extends OrbitView {
  /** The hint keeps it off the GPU, which is slower at many small shapes and may be software. */
  readonly pen = this.overlay.getContext('2d', {
    willReadFrequently: true,
  }) as CanvasRenderingContext2D;
  /** Where the pointer is, while it is over the picture. */
  hover: PointerEvent | undefined;
  /** How many times the picture is repeated side by side: 1 or 3. */
  columns = 1;
  private readonly projection = new Projection();
  private readonly eye = createVector();
  private box = new DOMRect(0, 0, 1, 1);

  constructor(surface: HTMLElement) {
    super(surface);
    this.overlay.addEventListener('pointermove', (event) => (this.hover = event));
    this.overlay.addEventListener('pointerleave', () => (this.hover = undefined));
  }

  get aspect(): number {
    return this.box.width / this.box.height;
  }

  /** Call before panels frame their subjects, which they fit to its shape. */
  measure(): void {
    this.box = this.overlay.getBoundingClientRect();
  }

  /** Call once the camera is placed. It wipes the overlay. */
  beginFrame(origin: Vector): void {
    const { overlay, pen } = this;
    const [width, height] = [this.box.width, this.box.height].map((side) =>
      Math.round(side * devicePixelRatio),
    );
    if (overlay.width !== width || overlay.height !== height)
      Object.assign(overlay, { width, height });
    pen.reset();
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.lineCap = pen.lineJoin = 'round';
    this.projection.update(this.camera, this.aspect);
    subtract(this.eye, this.camera.position, origin);
  }

  project([x, y, z]: Vec3): ScreenPoint {
    this.projection.project(scratch, subtract(scratch, setVector(scratch, x, y, z), this.eye));
    return {
      x: ((1 + scratch.x) / 2) * this.box.width,
      y: ((1 - scratch.y) / 2) * this.box.height,
      depth: scratch.z,
    };
  }

  pixelsPerMetre(depth: number): number {
    return this.box.height / (2 * depth * this.projection.halfHeight);
  }

  pointerAt({ clientX, clientY }: Pointer): { x: number; y: number } {
    return { x: clientX - this.box.left, y: clientY - this.box.top };
  }

  rayAt(event: Pointer): Ray {
    const { x, y } = this.pointerAt(event);
    const { forward, right, up } = this.projection;
    const withinColumn = ((x / this.box.width) * this.columns) % 1;
    addScaled(scratch, forward, right, (2 * withinColumn - 1) / this.columns);
    addScaled(scratch, scratch, up, 1 - (2 * y) / this.box.height);
    return { from: vec3.clone(toTuple(this.eye)), direction: vec3.normalize(toTuple(scratch)) };
  }

  /** A line with a dark edge, so that it shows on anything. */
  stroke(points: readonly Vec3[], colour: string, width: number): void {
    const { pen } = this;
    const projected = points.map((point) => this.project(point));
    if (projected.some(({ depth }) => depth <= 0)) return;
    pen.beginPath();
    for (const { x, y } of projected) pen.lineTo(x, y);
    // A lone point needs a line to itself to be drawn.
    pen.lineTo(projected[projected.length - 1].x + 0.01, projected[projected.length - 1].y);
    this.strokePath(colour, width);
  }

  /** The same for separate lines, each between a pair of the points. */
  strokePairs(points: readonly Vec3[], colour: string, width: number): void {
    const { pen } = this;
    pen.beginPath();
    for (let at = 0; at < points.length; at += 2) {
      const [from, to] = [this.project(points[at]), this.project(points[at + 1])];
      if (from.depth <= 0 || to.depth <= 0) continue;
      pen.moveTo(from.x, from.y);
      pen.lineTo(to.x, to.y);
    }
    this.strokePath(colour, width);
  }

  private strokePath(colour: string, width: number): void {
    const { pen } = this;
    Object.assign(pen, { strokeStyle: '#141a2a99', lineWidth: width + 2 }).stroke();
    Object.assign(pen, { strokeStyle: colour, lineWidth: width }).stroke();
  }
}

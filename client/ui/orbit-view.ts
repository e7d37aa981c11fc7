// A place in the page that borrows the game's picture, with a camera that circles a point in it.
import { RADIANS_PER_DEGREE, setDirection } from '../../shared/maths/angles.ts';
import { clamp } from '../../shared/maths/scalar.ts';
import { addScaled, copyVector, createVector, type Vector } from '../../shared/maths/vector.ts';
import type { Camera } from '../../shared/view/scene.ts';
import { followDrag, type Drag } from './drag.ts';
import { element } from './element.ts';

/** Where figures stand in the studio, and which way they face: nearly into the sun. */
export const STUDIO_ORIGIN: Readonly<Vector> = createVector(64, 0, 64);
export const STUDIO_HEADING = 205;

const DEGREES_PER_PIXEL = 0.35;
const ZOOM_PER_PIXEL = 0.0012;
const PIXELS_PER_LINE = 30;
const NEAREST_METRES = 0.3;
export const FARTHEST_METRES = 9;

const direction = createVector();

export class OrbitView {
  readonly view = element('div', { className: 'viewport' });
  /** Lies over the picture, takes the pointer, and can be drawn on. */
  readonly overlay = element('canvas', { className: 'overlay', ariaLabel: 'Preview' });
  readonly camera: Camera = {
    position: createVector(),
    yaw: STUDIO_HEADING + 180,
    pitch: -6,
    fieldOfView: 32,
  };
  /** From the origin. */
  readonly target = createVector(0, 0.92, 0);
  distance = 4;
  farthest = FARTHEST_METRES;
  /** May take a press of the main button for itself. */
  grab: (event: PointerEvent) => Drag | undefined = () => undefined;
  private home: HTMLElement | null = null;

  constructor(private readonly surface: HTMLElement) {
    const { overlay } = this;
    this.view.append(overlay);
    followDrag(
      overlay,
      (event) => (event.button === 0 && !event.altKey && this.grab(event)) || this.steer(event),
    );
    overlay.oncontextmenu = (event): void => event.preventDefault();
    overlay.addEventListener('wheel', (event) => this.zoom(event), { passive: false });
  }

  borrowPicture(): void {
    this.home = this.surface.parentElement;
    this.view.prepend(this.surface);
    if (document.pointerLockElement) document.exitPointerLock();
  }

  returnPicture(): void {
    this.home?.prepend(this.surface);
  }

  /** `room` says how far the camera can back away from a point along a direction. */
  placeCamera(
    origin: Vector,
    room?: (from: Vector, direction: Vector, range: number) => number,
  ): void {
    const { camera } = this;
    addScaled(camera.position, origin, this.target, 1);
    setDirection(direction, camera.yaw + 180, -camera.pitch);
    const distance = clamp(
      room?.(camera.position, direction, this.distance) ?? Infinity,
      NEAREST_METRES,
      this.distance,
    );
    addScaled(camera.position, camera.position, direction, distance);
    if (!room) camera.position.y = Math.max(camera.position.y, origin.y + 0.05);
  }

  frame(target: Vector, distance: number): void {
    copyVector(this.target, target);
    this.distance = clamp(distance, NEAREST_METRES, this.farthest);
  }

  private steer({ button, shiftKey, clientX, clientY }: PointerEvent): Drag {
    let last = { clientX, clientY };
    return {
      move: (event) => {
        const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
        last = event;
        if (button === 1 || shiftKey) return this.pan(right, down);
        this.camera.yaw += right * DEGREES_PER_PIXEL;
        this.camera.pitch = clamp(this.camera.pitch - down * DEGREES_PER_PIXEL, -89, 89);
      },
    };
  }

  private pan(right: number, down: number): void {
    const { camera, target } = this;
    const metres =
      (this.distance * camera.fieldOfView * RADIANS_PER_DEGREE) / this.view.clientHeight;
    addScaled(target, target, setDirection(direction, camera.yaw + 90, 0), -right * metres);
    addScaled(
      target,
      target,
      setDirection(direction, camera.yaw, camera.pitch + 90),
      down * metres,
    );
  }

  private zoom(event: WheelEvent): void {
    event.preventDefault();
    const pixels =
      event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
    this.frame(this.target, this.distance * Math.exp(pixels * ZOOM_PER_PIXEL));
  }
}

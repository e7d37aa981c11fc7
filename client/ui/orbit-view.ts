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
/** A key turns the view, or zooms it, as much as a drag or a scroll of this many pixels. */
const [KEY_DRAG_PIXELS, KEY_SCROLL_PIXELS] = [20, 100];
const NEAREST_METRES = 0.3;
export const FARTHEST_METRES = 9;

const direction = createVector();

export class OrbitView {
  readonly view = element('div', { className: 'viewport' });
  /** Lies over the picture, takes the pointer, and can be drawn on. */
  readonly overlay = element('canvas', { className: 'overlay', ariaLabel: 'Preview', tabIndex: 0 });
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
    overlay.onkeydown = (event): void => this.press(event);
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
        if (button === 1 || shiftKey) this.pan(right, down);
        else this.orbit(right, down);
      },
    };
  }

  /** The arrows do what a drag does, and + and - zoom. */
  private press(event: KeyboardEvent): void {
    // The arrows that a gamepad makes up must be able to leave the picture.
    if (!event.isTrusted || event.ctrlKey || event.metaKey || event.altKey) return;
    const sense = (more: string, less: string): number =>
      Number(event.code === more) - Number(event.code === less);
    const right = sense('ArrowRight', 'ArrowLeft') * KEY_DRAG_PIXELS;
    const down = sense('ArrowDown', 'ArrowUp') * KEY_DRAG_PIXELS;
    const away = sense('Minus', 'Equal') * KEY_SCROLL_PIXELS;
    if (away !== 0) this.backAway(away);
    else if (event.shiftKey) this.pan(right, down);
    else this.orbit(right, down);
  }

  private orbit(right: number, down: number): void {
    this.camera.yaw += right * DEGREES_PER_PIXEL;
    this.camera.pitch = clamp(this.camera.pitch - down * DEGREES_PER_PIXEL, -89, 89);
  }

  private backAway(pixels: number): void {
    this.frame(this.target, this.distance * Math.exp(pixels * ZOOM_PER_PIXEL));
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
    this.backAway(pixels);
  }
}

// Flying the viewer's camera: keys move it, dragging turns it, and the wheel zooms.
import { MAX_PITCH_DEGREES } from '../../shared/characters/move-input.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { clamp, wrap } from '../../shared/maths/scalar.ts';
import { addScaled, createVector } from '../../shared/maths/vector.ts';
import { HEIGHT_LIMIT_METRES } from '../../shared/terrain/lattice.ts';
import type { Camera } from '../../shared/view/scene.ts';
import { isTyping } from './shortcuts.ts';

const METRES_PER_SECOND = 8;
const FAST_METRES_PER_SECOND = 45;
/** A press that moves less than this is a click. */
const CLICK_PIXELS = 4;
const [NARROWEST_DEGREES, WIDEST_DEGREES] = [10, 110];
const ZOOM_PER_PIXEL = 0.001;
const MOVING_KEYS = new Set(['KeyW', 'KeyA', 'KeyS', 'KeyD', 'KeyQ', 'KeyE']);

export interface FreeCameraActions {
  /** Called before the camera is moved, to put it where the view is. */
  takeOver(): void;
  /** In CSS pixels. */
  click(x: number, y: number): void;
}

export class FreeCamera {
  private readonly held = new Set<string>();
  private isFast = false;

  constructor(
    surface: HTMLElement,
    private readonly camera: Camera,
    private readonly actions: FreeCameraActions,
  ) {
    addEventListener('keydown', (event) => {
      this.isFast = event.shiftKey;
      if (MOVING_KEYS.has(event.code) && !isTyping(event)) this.held.add(event.code);
    });
    addEventListener('keyup', (event) => {
      this.isFast = event.shiftKey;
      this.held.delete(event.code);
    });
    addEventListener('blur', () => this.held.clear());
    surface.addEventListener('pointerdown', (event) => this.drag(surface, event));
    surface.addEventListener('contextmenu', (event) => event.preventDefault());
    surface.addEventListener('wheel', (event) => this.zoom(event), { passive: false });
  }

  advance(seconds: number): void {
    if (this.held.size === 0) return;
    this.actions.takeOver();
    const { position, yaw, pitch } = this.camera;
    const metres =
      Math.min(seconds, 0.5) * (this.isFast ? FAST_METRES_PER_SECOND : METRES_PER_SECOND);
    const along = (more: string, less: string): number =>
      metres * (Number(this.held.has(more)) - Number(this.held.has(less)));
    addScaled(position, position, setDirection(createVector(), yaw, pitch), along('KeyW', 'KeyS'));
    addScaled(position, position, setDirection(createVector(), yaw + 90, 0), along('KeyD', 'KeyA'));
    position.y = clamp(
      position.y + along('KeyE', 'KeyQ'),
      -HEIGHT_LIMIT_METRES,
      HEIGHT_LIMIT_METRES,
    );
  }

  private drag(surface: HTMLElement, start: PointerEvent): void {
    const { camera, actions } = this;
    let last = start;
    let isDragging = false;
    surface.setPointerCapture(start.pointerId);
    surface.onpointermove = (event): void => {
      isDragging ||= Math.hypot(event.x - start.x, event.y - start.y) > CLICK_PIXELS;
      if (!isDragging) return;
      actions.takeOver();
      const degreesPerPixel = (1.5 * camera.fieldOfView) / surface.clientHeight;
      const pitch = camera.pitch - (event.y - last.y) * degreesPerPixel;
      camera.yaw = wrap(camera.yaw + (event.x - last.x) * degreesPerPixel, 360);
      camera.pitch = clamp(pitch, -MAX_PITCH_DEGREES, MAX_PITCH_DEGREES);
      last = event;
    };
    surface.onlostpointercapture = (): void => {
      surface.onpointermove = null;
      if (!isDragging) actions.click(start.x, start.y);
    };
  }

  private zoom(event: WheelEvent): void {
    event.preventDefault();
    this.actions.takeOver();
    const degrees = this.camera.fieldOfView * Math.exp(event.deltaY * ZOOM_PER_PIXEL);
    this.camera.fieldOfView = clamp(degrees, NARROWEST_DEGREES, WIDEST_DEGREES);
  }
}

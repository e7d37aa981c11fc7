// Draws what lies over the map's land: pins with their labels, the chosen place, and the scale.
import { RADIANS_PER_DEGREE } from '../../shared/maths/angles.ts';
import { clamp } from '../../shared/maths/scalar.ts';
import { INK, PAPER } from '../hud/theme.ts';
import { cssColour } from '../ui/element.ts';
import { formatDistance } from './distances.ts';
import type { MapCamera } from './map-camera.ts';
import type { Pin } from './pins.ts';
import { PIN_SHAPES, circle } from './pin-shapes.ts';

// Lengths are in sixteenths of the interface's font size.
const EDGE = 16;
const PULSE_MS = 1200;
const SCALE_LENGTH = 130;
const LABEL_HEIGHT = 15;
/** A landmark is left out if it would be this near to another pin. */
const LANDMARK_ROOM = 26;

export interface PlacedPin {
  pin: Pin;
  left: number;
  top: number;
  /** Whether it is beyond the edge, and waits there to show the way. */
  isBeyond: boolean;
}

/** `pins` come most important first. `unit` is the interface's scale. */
export function placePins(pins: readonly Pin[], camera: MapCamera, unit: number): PlacedPin[] {
  const placed: PlacedPin[] = [];
  const [halfWidth, halfHeight] = [camera.width / 2, camera.height / 2];
  for (const pin of pins) {
    const [x, y] = camera.pixelOf(pin);
    const [right, down] = [x - halfWidth, y - halfHeight];
    const over = Math.max(
      1,
      Math.abs(right) / (halfWidth - EDGE * unit),
      Math.abs(down) / (halfHeight - EDGE * unit),
    );
    const [left, top] = [halfWidth + right / over, halfHeight + down / over];
    const isLandmark = pin.kind === 'landmark' || pin.kind === 'rumour';
    const isCrowded = (): boolean =>
      placed.some((other) => Math.hypot(other.left - left, other.top - top) < LANDMARK_ROOM * unit);
    if (over > 1 && (isLandmark || pin.kind === 'waypoint' || pin.kind === 'spot')) continue;
    if (!isLandmark || !isCrowded()) placed.push({ pin, left, top, isBeyond: over > 1 });
  }
  return placed;
}

function outline(pen: CanvasRenderingContext2D, shape: string, fill?: number): void {
  const path = new Path2D(shape);
  for (const [colour, width] of [
    [PAPER, 5.5],
    [INK, 2.6],
  ]) {
    Object.assign(pen, { strokeStyle: cssColour(colour), lineWidth: width });
    pen.stroke(path);
  }
  if (fill === undefined) return;
  pen.fillStyle = cssColour(fill);
  pen.fill(path);
}

function write(pen: CanvasRenderingContext2D, text: string, x: number, y: number): void {
  Object.assign(pen, { strokeStyle: cssColour(PAPER), fillStyle: cssColour(INK), lineWidth: 3.5 });
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

function drawPin(
  pen: CanvasRenderingContext2D,
  { pin, isBeyond }: PlacedPin,
  nowMs: number | undefined,
): void {
  if (isBeyond) pen.scale(0.75, 0.75);
  if (pin.kind === 'rumour') {
    pen.globalAlpha = 0.85;
    pen.fillStyle = cssColour(PAPER);
    pen.fill(new Path2D(PIN_SHAPES.rumour));
    pen.fillStyle = cssColour(INK);
    return pen.fillText('?', 0, 0.5);
  }
  pen.rotate((pin.yaw ?? 0) * RADIANS_PER_DEGREE);
  outline(pen, PIN_SHAPES[pin.kind], pin.colour);
  if (pin.atMs === undefined) return;
  const pulse = nowMs === undefined ? 0.4 : ((nowMs - pin.atMs) % PULSE_MS) / PULSE_MS;
  pen.globalAlpha = 1 - pulse;
  Object.assign(pen, { strokeStyle: cssColour(pin.colour), lineWidth: 4 });
  pen.stroke(new Path2D(circle(8 + 22 * pulse)));
}

function drawScale(pen: CanvasRenderingContext2D, metresPerUnit: number, bottom: number): void {
  const most = SCALE_LENGTH * metresPerUnit;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
  const length = metres / metresPerUnit;
  outline(pen, `M${EDGE} ${bottom - 5}v5h${length}v-5`);
  write(pen, formatDistance(metres), EDGE + length / 2, bottom - 12);
  outline(pen, `M${EDGE + 10} ${EDGE + 14}l6 19l-6 -5l-6 5Z`, INK);
  write(pen, 'N', EDGE + 10, EDGE + 3);
}

/** The pen must be scaled by `unit`. Without `nowMs`, pings hold still. */
export function drawPins(
  pen: CanvasRenderingContext2D,
  placed: readonly PlacedPin[],
  {
    camera,
    unit,
    chosen,
    nowMs,
  }: { camera: MapCamera; unit: number; chosen: string; nowMs: number | undefined },
): void {
  Object.assign(pen, {
    font: "700 12px system-ui, 'Segoe UI', 'Noto Sans', sans-serif",
    textAlign: 'center',
    textBaseline: 'middle',
    lineJoin: 'round',
    lineCap: 'round',
  });
  const [width, height] = [camera.width / unit, camera.height / unit];
  for (const each of placed.toReversed()) {
    pen.save();
    pen.translate(each.left / unit, each.top / unit);
    if (each.pin.key === chosen) outline(pen, circle(17));
    drawPin(pen, each, nowMs);
    pen.restore();
  }
  const labels: { x: number; y: number; half: number }[] = [];
  for (const { pin, left, top } of placed) {
    if (pin.kind === 'me' || pin.kind === 'rumour' || pin.kind === 'spot') continue;
    const half = pen.measureText(pin.title).width / 2 + 3;
    const drop = pin.key === chosen ? 29 : 21;
    const x = clamp(left / unit, half, width - half);
    const y = top / unit + (top / unit + drop + LABEL_HEIGHT / 2 > height ? -drop : drop);
    if (
      labels.some(
        (other) =>
          Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < LABEL_HEIGHT,
      )
    )
      continue;
    labels.push({ x, y, half });
    write(pen, pin.title, x, y);
  }
  drawScale(pen, camera.metresPerPixel * unit, height - EDGE);
}

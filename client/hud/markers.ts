// Home, waypoints and pings, over the places that they mark and under the compass. They show through rock.
import { Container, Graphics, GraphicsPath, type Text } from 'pixi.js';
import { ramp } from '../../shared/maths/scalar.ts';
import { createVector, distance, subtract, type Vector } from '../../shared/maths/vector.ts';
import { headingOf } from '../../shared/view/heading.ts';
import { formatDistance } from '../exploring/distances.ts';
import { PIN_SHAPES } from '../exploring/pin-shapes.ts';
import type { Pin } from '../exploring/pins.ts';
import type { Projection } from '../render/projection.ts';
import { settings } from '../settings/settings.ts';
import { INK, PAPER, createLabel, smooth } from './theme.ts';

const MAX_MARKERS = 12;
/** Nearer than this, a place needs no marker. A ping always has one. */
const NEAR_METRES: Partial<Record<Pin['kind'], number>> = { home: 60, waypoint: 3 };
const ABOVE_METRES = 1.5;
/** A place is named while it is the nearest to the crosshair, and within this share of the picture's height. */
const NAMED_WITHIN = 0.18;
const PULSE_MS = 1200;
const UNDER_COMPASS = 15;

export interface Marker extends Pick<Pin, 'key' | 'kind' | 'title' | 'colour' | 'atMs'> {
  /** From the eye. */
  offset: Vector;
  metres: number;
}

/** Pings, then home, then the nearest waypoints. */
export function chooseMarkers(pins: readonly Pin[], player: Vector, eye: Vector): Marker[] {
  const rankOf = ({ kind }: Marker): number => ['home', 'ping'].indexOf(kind);
  return pins
    .map((pin): Marker => {
      const { key, kind, title, colour, atMs } = pin;
      const offset = subtract(createVector(), pin, eye);
      if (kind !== 'ping') offset.y += ABOVE_METRES;
      return { key, kind, title, colour, atMs, offset, metres: distance(pin, player) };
    })
    .filter(({ kind, metres }) => metres >= (NEAR_METRES[kind] ?? 0))
    .sort((a, b) => rankOf(b) - rankOf(a) || a.metres - b.metres)
    .slice(0, MAX_MARKERS);
}

function createIcon({ kind, colour }: Marker, scale: number): Container {
  const icon = new Graphics({ scale });
  if (kind === 'ping')
    icon
      .circle(0, 0, 12)
      .stroke({ color: INK, width: 6 })
      .circle(0, 0, 12)
      .stroke({ color: PAPER, width: 3 });
  icon
    .path(new GraphicsPath(PIN_SHAPES[kind]))
    .fill(colour)
    .stroke({ color: INK, width: 2, join: 'round' });
  return smooth(icon);
}

class Sign {
  readonly view = new Container();
  readonly onCompass: Container;
  private readonly label: Text = createLabel('', 13);
  private readonly ripple = new Graphics();

  constructor(marker: Marker) {
    this.onCompass = createIcon(marker, 0.6);
    this.onCompass.y = UNDER_COMPASS;
    this.label.style.stroke = { color: INK, width: 3.5, join: 'round' };
    this.label.y = -25;
    if (marker.kind === 'ping')
      this.ripple.circle(0, 0, 34).stroke({ color: marker.colour, width: 5 });
    this.view.addChild(
      this.ripple,
      createIcon(marker, marker.kind === 'ping' ? 1 : 0.8),
      this.label,
    );
  }

  update({ title, metres, atMs }: Marker, isNamed: boolean, nowMs: number): void {
    this.label.visible = isNamed || atMs !== undefined;
    if (this.label.visible) this.label.text = `${title} · ${formatDistance(metres)}`;
    this.view.alpha = this.label.visible ? 1 : 0.75;
    const pulse = settings.current.reducedMotion
      ? 1
      : ((nowMs - (atMs ?? 0)) % PULSE_MS) / PULSE_MS;
    this.ripple.scale = 0.35 + 0.65 * pulse;
    this.ripple.alpha = ramp(pulse, 1, 0.3);
  }

  destroy(): void {
    this.view.destroy({ children: true });
    this.onCompass.destroy({ children: true });
  }
}

export class Markers {
  readonly view = new Container();
  /** Belongs in the compass. */
  readonly onCompass = new Container();
  private readonly signs = new Map<string, Sign>();
  private readonly point = createVector();

  /** `placeOf` says where a heading is along the compass. */
  update(
    markers: readonly Marker[],
    {
      nowMs,
      projection,
      width,
      height,
    }: { nowMs: number; projection: Projection; width: number; height: number },
    placeOf: (heading: number) => number,
  ): void {
    for (const [key, sign] of this.signs) {
      if (markers.some((marker) => marker.key === key)) continue;
      sign.destroy();
      this.signs.delete(key);
    }
    const gaps = markers.map((marker) => {
      const { view, onCompass } = this.signOf(marker);
      const { x, y, z: range } = projection.project(this.point, marker.offset);
      onCompass.x = placeOf(headingOf(marker.offset.x, marker.offset.z));
      view.visible = range > 0.3;
      view.position.set(((x + 1) / 2) * width, ((1 - y) / 2) * height);
      return view.visible ? Math.hypot((x * width) / height, y) / 2 : Infinity;
    });
    const named = gaps.indexOf(Math.min(NAMED_WITHIN, ...gaps));
    markers.forEach((marker, i) => this.signOf(marker).update(marker, i === named, nowMs));
  }

  private signOf(marker: Marker): Sign {
    let sign = this.signs.get(marker.key);
    if (sign) return sign;
    this.signs.set(marker.key, (sign = new Sign(marker)));
    this.view.addChild(sign.view);
    this.onCompass.addChild(sign.onCompass);
    return sign;
  }
}

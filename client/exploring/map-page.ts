// The map, with the chosen place and a list of the marked ones beside it.
import { messageOf } from '../../shared/errors.ts';
import { findId } from '../../shared/exploring/atlas.ts';
import type { Vector } from '../../shared/maths/vector.ts';
import type { Landmark } from '../../shared/terrain/landmarks.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { ACCENT, PAPER } from '../hud/theme.ts';
import { lastDevice, type Device } from '../input/device.ts';
import { settings } from '../settings/settings.ts';
import { button, element, setText, swatch } from '../ui/element.ts';
import { describeWay } from './distances.ts';
import { drawPins, placePins, type PlacedPin } from './draw-pins.ts';
import type { Guide, Page } from './guide.ts';
import { MapCamera } from './map-camera.ts';
import { MapInput, ZOOM_STEP } from './map-input.ts';
import { MapTiles } from './map-tiles.ts';
import { listFriends, listMarks, type Pin } from './pins.ts';
import { PlaceCard } from './place-card.ts';
import { showRows, type Row } from './rows.ts';
import { Survey } from './survey.ts';

const MAX_PIXEL_RATIO = 2;
/** A click this near to a pin chooses it, at the usual size of the interface. */
const PICK_PIXELS = 19;
const HINTS: Record<Device, string> = {
  keyboard: 'Drag or use the arrows to move. Scroll, + or − to zoom.',
  gamepad: 'Right stick to move. Triggers to zoom. A for the buttons.',
  touch: 'Drag to move. Pinch to zoom. Tap to choose.',
};

export class MapPage implements Page {
  readonly view: HTMLElement;
  private readonly canvas = element('canvas', {
    tabIndex: 0,
    role: 'application',
    ariaLabel: 'Map of the land',
  });
  private readonly list = element('ul', { className: 'places', ariaLabel: 'Places' });
  private readonly hint = element('p', { className: 'map-hint' });
  private readonly camera = new MapCamera();
  private readonly input = new MapInput(this.canvas, this.camera, (left, top) =>
    this.chooseAt(left, top),
  );
  private readonly survey: Survey;
  private readonly card: PlaceCard;
  private readonly rows = new Map<string, Row<Pin>>();
  private tiles: MapTiles;
  private land: Land;
  private chosen: Pin;
  private placed: PlacedPin[] = [];
  /** The interface's scale. */
  private unit = 1;
  private drawn = '';

  constructor(private readonly guide: Guide) {
    this.survey = new Survey(
      () => guide.land(),
      (error) => guide.say(`The map could not be drawn: ${messageOf(error)}.`),
    );
    this.card = new PlaceCard(guide, this.survey, () => this.chosen);
    this.tiles = new MapTiles(this.survey);
    this.land = guide.land();
    this.chosen = this.ownPin();
    this.canvas.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      this.card.focus();
    });
    const tool = (sign: string, ariaLabel: string, use: () => void): HTMLElement =>
      Object.assign(button(sign, use), { ariaLabel, title: ariaLabel });
    const tools = element(
      'div',
      { className: 'map-tools' },
      tool('+', 'Zoom in', () => this.camera.zoom(ZOOM_STEP)),
      tool('−', 'Zoom out', () => this.camera.zoom(1 / ZOOM_STEP)),
    );
    this.view = element(
      'div',
      { className: 'map-page' },
      element('div', { className: 'chart' }, this.canvas, tools),
      element('div', { className: 'legend' }, this.card.view, this.list, this.hint),
    );
  }

  open(): void {
    this.show('me', this.guide.pose());
    this.drawn = '';
    this.canvas.focus();
  }

  close(): void {
    this.tiles.rest();
  }

  show(key: string, place: Vector): void {
    this.chosen = this.listPins(performance.now()).find((pin) => pin.key === key) ?? spotAt(place);
    this.camera.centreOn(place);
  }

  update(nowMs: number, seconds: number): void {
    if (this.land !== this.guide.land()) {
      this.tiles.rest();
      [this.land, this.tiles, this.drawn] = [this.guide.land(), new MapTiles(this.survey), ''];
      this.card.forgetGround();
    }
    this.input.readGamepads(seconds);
    const pins = this.listPins(nowMs);
    this.followChosen(pins);
    this.card.update();
    setText(this.hint, HINTS[lastDevice()]);
    const listed = pins.filter(
      ({ kind }) => kind === 'me' || kind === 'home' || kind === 'waypoint',
    );
    showRows(this.list, this.rows, listed, () => this.createRow());
    this.draw(pins, nowMs);
    this.canvas.ariaBusy = String(this.tiles.isBusy);
  }

  private ownPin(): Pin {
    const { client } = this.guide;
    const colour = client.profileOf(client.id)?.look.shirt ?? ACCENT;
    return { ...this.guide.pose(), key: 'me', kind: 'me', title: 'You', colour };
  }

  /** The most important first. */
  private listPins(nowMs: number): Pin[] {
    const { client } = this.guide;
    const found = client.atlas.finds
      .filter(({ subject }) => subject === 'landmark')
      .map(({ id, title, x, y, z }): Pin => ({
        x,
        y,
        z,
        key: id,
        kind: 'landmark',
        title,
        colour: ACCENT,
      }));
    return [this.ownPin(), ...listFriends(client), ...listMarks(client, nowMs), ...found];
  }

  /** A pin that has gone leaves its spot chosen, and a spot that has been given a waypoint gives way to it. */
  private followChosen(pins: readonly Pin[]): void {
    const { key, kind, x, z } = this.chosen;
    const isBare = kind === 'spot' || kind === 'rumour';
    const now = pins.find((pin) =>
      isBare ? pin.kind === 'waypoint' && pin.x === x && pin.z === z : pin.key === key,
    );
    this.chosen = now ?? (isBare ? this.chosen : spotAt(this.chosen));
  }

  private chooseAt(left: number, top: number): void {
    const gapOf = ({ pin, isBeyond, ...edge }: PlacedPin): number => {
      const [x, y] = isBeyond ? [edge.left, edge.top] : this.camera.pixelOf(pin);
      return pin.kind === 'spot' ? Infinity : Math.hypot(x - left, y - top);
    };
    const nearest = this.placed.toSorted((a, b) => gapOf(a) - gapOf(b)).at(0);
    const picked = nearest && gapOf(nearest) < PICK_PIXELS * this.unit ? nearest : undefined;
    this.chosen = picked?.pin ?? spotAt({ ...this.camera.placeAt(left, top), y: this.chosen.y });
    if (picked?.isBeyond) this.camera.centreOn(picked.pin);
  }

  private createRow(): Row<Pin> {
    const [name, way] = [element('bdi'), element('span', { className: 'way' })];
    const choice = element('button', { type: 'button' }, name, ' ', way);
    return {
      view: element('li', {}, choice),
      update: (pin): void => {
        if (!choice.querySelector('.swatch')) choice.prepend(swatch(pin.colour));
        setText(name, pin.title);
        setText(way, pin.kind === 'me' ? '' : describeWay(this.guide.pose(), pin));
        choice.ariaCurrent = String(pin.key === this.chosen.key);
        choice.onclick = (): void => this.show(pin.key, pin);
      },
    };
  }

  private listRumours(landmarks: readonly Landmark[], pins: readonly Pin[]): Pin[] {
    const known = new Set(pins.map(({ key }) => key));
    return landmarks
      .toSorted((a, b) => b.radius - a.radius)
      .map(({ id, x, y, z }): Pin => ({
        x,
        y,
        z,
        key: findId('landmark', id),
        kind: 'rumour',
        title: 'An undiscovered landmark',
        colour: PAPER,
      }))
      .filter(({ key }) => !known.has(key));
  }

  private draw(pins: readonly Pin[], nowMs: number): void {
    const { canvas, camera, chosen } = this;
    const ratio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO);
    [camera.width, camera.height] = [canvas.clientWidth, canvas.clientHeight];
    const isPulsing = !settings.current.reducedMotion && pins.some(({ kind }) => kind === 'ping');
    const state = JSON.stringify([
      camera,
      ratio,
      pins,
      chosen,
      this.tiles.revision,
      isPulsing && nowMs,
    ]);
    const pen = canvas.getContext('2d');
    if (state === this.drawn || !pen) return;
    this.drawn = state;
    const [width, height] = [camera.width, camera.height].map((side) => Math.round(side * ratio));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    pen.reset();
    const rumours = this.listRumours(this.tiles.draw(pen, camera, ratio), pins);
    const unit = (this.unit = Number.parseFloat(getComputedStyle(canvas).fontSize) / 16);
    this.placed = placePins(
      [...pins, ...rumours, ...(chosen.kind === 'spot' ? [chosen] : [])],
      camera,
      unit,
    );
    pen.scale(ratio * unit, ratio * unit);
    drawPins(pen, this.placed, {
      camera,
      unit,
      chosen: chosen.key,
      nowMs: isPulsing ? nowMs : undefined,
    });
  }
}

function spotAt({ x, y, z }: Vector): Pin {
  return { x, y, z, key: 'spot', kind: 'spot', title: '', colour: PAPER };
}

// Where the HUD goes. The page's style sheet decides, so that it cannot collide with the chat, the notices or
// the touch buttons. The HUD's unit is a sixteenth of a rem, which is a CSS pixel at the ordinary size.
import { Rectangle } from 'pixi.js';

const UNITS_PER_REM = 16;

/** Empty elements that keep room for it. */
export interface HudPlaces {
  readonly compass: HTMLElement;
  readonly tools: HTMLElement;
}

export interface HudLayout {
  /** CSS pixels in a unit. */
  scale: number;
  compass: Rectangle;
  tools: Rectangle;
}

/** A place that is missing or hidden is empty. */
export function measureLayout(places: HudPlaces | undefined): HudLayout {
  const scale = parseFloat(getComputedStyle(document.documentElement).fontSize) / UNITS_PER_REM;
  const measure = (place: HTMLElement | undefined): Rectangle => {
    const { x, y, width, height } = place?.getBoundingClientRect() ?? new DOMRect();
    return new Rectangle(x / scale, y / scale, width / scale, height / scale);
  };
  return { scale, compass: measure(places?.compass), tools: measure(places?.tools) };
}

// Buttons that look squarely at whatever stands on the stage, facing +z.
import { button } from '../ui/element.ts';
import { row, withTip } from './parts.ts';
import type { Viewport } from './viewport.ts';

export const THREE_QUARTER_VIEW = { yaw: 22, pitch: -8 };

const VIEWS = {
  Front: { yaw: 0, pitch: 0 },
  Side: { yaw: 90, pitch: 0 },
  Top: { yaw: 0, pitch: -89 },
};

export function createViewButtons(viewport: Viewport, frame: () => void): HTMLElement {
  const views = Object.entries(VIEWS).map(([name, angles]) =>
    button(name, () => Object.assign(viewport.camera, angles)),
  );
  return row(...views, withTip(button('Focus', frame), 'Fit it in the view (F)'));
}

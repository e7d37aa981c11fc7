// Moves the focus around any panel, by where its controls are on the screen.

export type Arrow = 'ArrowUp' | 'ArrowDown' | 'ArrowLeft' | 'ArrowRight';

const CONTROLS = 'button, a[href], input, select, textarea, summary, [tabindex]';
/** Straying counts this many times as much as going ahead. Left and right all but keep to their row. */
const [COLUMN_STRAYING, ROW_STRAYING] = [4, 100];

/** Those that Tab would stop at, in its order. */
export function listFocusable(panel: Element): HTMLElement[] {
  return [...panel.querySelectorAll<HTMLElement>(CONTROLS)].filter(
    (control) =>
      control.tabIndex >= 0 &&
      !control.matches(':disabled, [inert] *') &&
      control.checkVisibility({ visibilityProperty: true }),
  );
}

/** Goes round from the last to the first. */
export function focusNext(controls: readonly HTMLElement[], by: 1 | -1): void {
  const from = controls.findIndex((control) => control === document.activeElement);
  controls.at(from < 0 ? Math.min(by, 0) : (from + by) % controls.length)?.focus();
}

/** A control's extent along the way that an arrow points, and across it. */
function measure(control: Element, arrow: Arrow): Record<'near' | 'far' | 'from' | 'to', number> {
  // A check box is as wide as its label, to the eye.
  const { left, right, top, bottom } = (
    control.closest('label') ?? control
  ).getBoundingClientRect();
  return {
    ArrowUp: { near: -bottom, far: -top, from: left, to: right },
    ArrowDown: { near: top, far: bottom, from: left, to: right },
    ArrowLeft: { near: -right, far: -left, from: top, to: bottom },
    ArrowRight: { near: left, far: right, from: top, to: bottom },
  }[arrow];
}

/** Controls that scroll with `from` come first, since those out of sight lie under a panel's header. */
export function focusToward(panel: Element, from: Element, arrow: Arrow): void {
  const start = measure(from, arrow);
  const sidewaysCost = /Up|Down/.test(arrow) ? COLUMN_STRAYING : ROW_STRAYING;
  const ahead = listFocusable(panel).flatMap((control) => {
    const { near, far, ...across } = measure(control, arrow);
    if (control === from || near < (start.near + start.far) / 2 || far <= start.far) return [];
    const aside = Math.max(0, across.from - start.to, start.from - across.to);
    const misalignment = Math.abs(across.from - start.from) / 100;
    return { control, cost: Math.max(0, near - start.far) + sidewaysCost * aside + misalignment };
  });
  ahead.sort((a, b) => a.cost - b.cost);
  const scroller = findScroller(from);
  const next = ahead.find(({ control }) => scroller?.contains(control)) ?? ahead.at(0);
  next?.control.focus();
}

/** The nearest element around this one that has more than it shows. */
export function findScroller(inside: Element | null): Element | undefined {
  if (!inside) return undefined;
  const scrolls =
    inside.scrollHeight > inside.clientHeight && getComputedStyle(inside).overflowY === 'auto';
  return scrolls ? inside : findScroller(inside.parentElement);
}

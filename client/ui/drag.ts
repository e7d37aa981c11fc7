// Follows a pointer from its press on an element to its release, wherever that is.

export interface Drag {
  move?(event: PointerEvent): void;
  end?(): void;
}

export function followDrag(
  target: HTMLElement | SVGElement,
  start: (event: PointerEvent) => Drag | undefined,
): void {
  let drag: Drag | undefined;
  target.onpointerdown = (event): void => {
    if (drag) return;
    drag = start(event);
    if (!drag) return;
    // This also keeps the game's own mouse handlers from hearing of the drag.
    event.preventDefault();
    if (!target.contains(document.activeElement))
      (document.activeElement as HTMLElement | null)?.blur();
    target.setPointerCapture(event.pointerId);
  };
  target.onpointermove = (event): void => drag?.move?.(event);
  target.onlostpointercapture = target.onpointerup = (): void => {
    const ended = drag;
    drag = undefined;
    ended?.end?.();
  };
}

/** Where a pointer is within an element, from 0 to 1 each way. */
export function shareWithin(target: Element, { clientX, clientY }: MouseEvent): [number, number] {
  const { left, top, width, height } = target.getBoundingClientRect();
  return [(clientX - left) / width, (clientY - top) / height];
}

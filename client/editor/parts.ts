// Small pieces that panels are laid out with.
import { element } from '../ui/element.ts';

export function section(title: string, ...children: Node[]): HTMLElement {
  return element(
    'details',
    { open: true, ariaLabel: title },
    element('summary', {}, title),
    element('div', {}, ...children),
  );
}

export function row(...children: (Node | string)[]): HTMLElement {
  return element('div', { className: 'buttons' }, ...children);
}

export function dock(...children: Node[]): HTMLElement {
  return element('div', {}, ...children);
}

export function hint(text: string): HTMLElement {
  return element('p', { className: 'hint' }, text);
}

export function withTip<View extends HTMLElement>(view: View, tip: string): View {
  view.title = tip;
  return view;
}

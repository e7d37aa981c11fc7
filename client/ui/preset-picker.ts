// The choice of land for a new world: a radio button with a picture for each preset.
import { PRESETS } from '../../assets/built-in-recipes.ts';
import { element } from './element.ts';
import './preset-picker.css';

const PICTURES = import.meta.glob<string>('./presets/*.jpg', {
  query: '?url&no-inline',
  import: 'default',
  eager: true,
});

export function pictureOfPreset(id: string): HTMLElement {
  const src = PICTURES[`./presets/${id}.jpg`] as string | undefined;
  return element('span', { className: 'view' }, src ? element('img', { src, alt: '' }) : '');
}

export class PresetPicker {
  readonly view: HTMLElement;
  /** Nothing while the first is chosen, which leaves a host's own `--recipe` to apply. */
  chosen: string | undefined;

  constructor() {
    const choices = PRESETS.map(({ id, title, summary }, index) => {
      const radio = element('input', {
        type: 'radio',
        name: 'preset',
        value: id,
        checked: index === 0,
        onchange: () => void (this.chosen = index > 0 ? id : undefined),
      });
      return element('label', { title: summary }, radio, pictureOfPreset(id), title);
    });
    this.view = element(
      'fieldset',
      { className: 'presets' },
      element('legend', {}, 'Land'),
      element('div', {}, ...choices),
    );
  }
}

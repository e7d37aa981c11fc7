// The settings panel. Every change takes effect at once.
import './settings.css';
import { QUALITIES } from '../../shared/terrain/streaming/clip-boxes.ts';
import { capitalise } from '../ui/character-options.ts';
import { button, element, releaseFocus, showModal } from '../ui/element.ts';
import { Fields, type Binding } from '../ui/fields.ts';
import { KeyTable } from './key-table.ts';
import { SETTING_RANGES, settings, type Settings } from './settings.ts';

function bind<Name extends keyof Settings>(name: Name): Binding<Settings[Name]> {
  return { get: () => settings.current[name], set: (value) => settings.change({ [name]: value }) };
}

function percent(share: number): string {
  return `${Math.round(share * 100)}%`;
}

export class SettingsPanel {
  private readonly view = element('dialog', {
    className: 'card sheet settings-panel',
    ariaLabel: 'Settings',
  });
  private readonly fields = new Fields();

  /** `goBack` leads to wherever it was opened from. */
  constructor(goBack: () => void) {
    const { fields, view } = this;
    const qualities = ['automatic', ...QUALITIES].map((name) => [name, capitalise(name)] as const);
    const general = element(
      'section',
      {},
      element('h3', {}, 'Looking'),
      this.createSlider('Sensitivity', 'sensitivity', percent),
      this.createSlider('Field of view', 'fieldOfView', (degrees) => `${degrees}°`),
      fields.checkbox('Invert up and down', bind('invertLook')),
      element('h3', {}, 'Picture and sound'),
      fields.menu('Quality', () => qualities, bind('quality')),
      this.createSlider('Interface size', 'interfaceSize', percent),
      this.createSlider('Volume', 'volume', percent),
      fields.checkbox('Reduce motion', bind('reducedMotion')),
      button('Reset these', () => settings.reset()),
    );
    view.append(
      element(
        'header',
        {},
        element('h2', {}, 'Settings'),
        button('Done', () => view.close(), 'primary'),
      ),
      element('div', { className: 'columns' }, general, new KeyTable(fields).view),
    );
    view.onclose = (): void => {
      releaseFocus();
      goBack();
    };
    settings.listen(() => fields.refresh());
    document.body.append(view);
  }

  open(): void {
    this.fields.refresh();
    showModal(this.view);
  }

  private createSlider(
    label: string,
    name: keyof typeof SETTING_RANGES,
    format: (value: number) => string,
  ): HTMLElement {
    const { min, max, step } = SETTING_RANGES[name];
    const limits = { min: String(min), max: String(max), step: String(step) };
    const slider = element('input', { type: 'range', ariaLabel: label, ...limits });
    const figure = element('span', { ariaHidden: 'true' });
    const show = (): void =>
      void (figure.textContent = slider.ariaValueText = format(slider.valueAsNumber));
    const apply = (): void => settings.change({ [name]: slider.valueAsNumber });
    slider.onchange = apply;
    // A new interface size would move the slider from under the pointer, so it waits for the drag to end.
    slider.oninput = name === 'interfaceSize' ? show : apply;
    this.fields.watch(
      () => [settings.current[name]],
      () => {
        slider.valueAsNumber = settings.current[name];
        show();
      },
    );
    return element('div', { className: 'labelled' }, element('span', {}, label), slider, figure);
  }
}

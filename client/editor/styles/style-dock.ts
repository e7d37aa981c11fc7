// The right of the style panel: the style itself.
import {
  CHANNELS,
  MIN_FULL_DEGREES,
  type Channel,
  type Style,
} from '../../../shared/characters/styles/style.ts';
import { messageOf } from '../../../shared/errors.ts';
import { capitalise, listByName } from '../../ui/character-options.ts';
import { button, element } from '../../ui/element.ts';
import { fieldOf, type Binding, type Fields } from '../../ui/fields.ts';
import { chooseFiles } from '../../ui/local-files.ts';
import { addStyle } from '../library/documents.ts';
import type { Workbench } from '../panel.ts';
import { dock, hint, row, section, withTip } from '../parts.ts';
import type { Brush } from './brush.ts';
import { CurveEditor } from './curve-editor.ts';
import { TextureEditor } from './texture-editor.ts';

const PURPOSES: Record<Channel, string> = {
  frontal: 'inside of a bend',
  lateral: 'sides of a bend',
  radial: 'all round a twist',
};

export class StyleDock {
  readonly view: HTMLElement;
  private readonly textures = new Map<Channel, TextureEditor>();
  /** Where a PNG goes. */
  private lastTouched: Channel = 'frontal';

  constructor(
    private readonly bench: Workbench,
    private readonly fields: Fields,
    private readonly brush: Brush,
  ) {
    const { selection } = bench;
    this.view = dock(
      section(
        'Style',
        element(
          'div',
          { className: 'with-buttons' },
          fields.menu(
            'Style',
            () => listByName(selection.library.styles),
            fieldOf(selection, 'styleId'),
          ),
          withTip(
            button('New', () => addStyle(bench)),
            'A style that changes nothing yet',
          ),
          button('Copy', () => addStyle(bench, selection.style)),
        ),
        withTip(
          fields.slider(
            'Full at °',
            { min: MIN_FULL_DEGREES, max: 180, step: 1 },
            this.bind('fullDegrees'),
          ),
          'The bend or twist, in degrees, at which the style has its whole effect',
        ),
        withTip(
          fields.slider('Push', { min: -1, max: 1, step: 0.01 }, this.bind('push')),
          'Shifts the middle of the joint into the bend, or out of it',
        ),
        fields.checkbox('Keep volume', this.bind('keepsVolume')),
      ),
      section(
        'Curves and textures',
        ...CHANNELS.map((channel) => this.createChannel(channel)),
        hint(
          'Left to right is along the limb, with the joint in the middle. Click a curve to add a point, and right-click one to remove it.',
        ),
      ),
    );
  }

  async loadTexture(file: File): Promise<void> {
    await this.textures.get(this.lastTouched)?.load(file);
    this.bench.host.notices.flash(
      `${file.name} is now the ${this.lastTouched} texture of ${this.bench.selection.style.name}.`,
    );
  }

  private bind<Key extends keyof Style>(key: Key): Binding<Style[Key]> {
    const { history, selection } = this.bench;
    return {
      get: () => selection.style[key],
      set: (value) =>
        history.change('change a setting', ['styles', selection.styleId], { [key]: value }),
      commit: () => history.commit(),
    };
  }

  private createChannel(channel: Channel): HTMLElement {
    const { bench, fields } = this;
    const touch = (): void => void (this.lastTouched = channel);
    const curve = new CurveEditor(bench, channel);
    const texture = new TextureEditor(bench, channel, this.brush, touch);
    this.textures.set(channel, texture);
    fields.watch(
      () => [curve.curve],
      () => curve.show(),
    );
    fields.watch(
      () => [texture.texels],
      () => texture.show(),
    );
    const load = (): void => {
      touch();
      chooseFiles(
        'image/png',
        ([file]) =>
          void this.loadTexture(file).catch((error: unknown) =>
            bench.host.notices.showProblem(`${file.name} was not loaded: ${messageOf(error)}.`),
          ),
      );
    };
    const actions = {
      Load: load,
      Save: (): void => texture.save(),
      Clear: (): void => texture.clear(),
    };
    const buttons = Object.entries(actions).map(([name, act]) => {
      const label = `${name} the ${channel} texture${name === 'Clear' ? '' : ' as PNG'}`;
      return Object.assign(button(name, act), { ariaLabel: label, title: label });
    });
    return element(
      'div',
      { className: 'channel' },
      element('h2', {}, capitalise(channel), element('small', {}, PURPOSES[channel])),
      row(...buttons),
      curve.view,
      texture.view,
    );
  }
}

// Where players choose their character, its build and its colours, and see it turn.
import {
  COLOURED_PARTS,
  DEFAULT_CHARACTER,
  PALETTES,
  coloursOf,
  defaultLook,
  type ColouredPart,
  type Look,
} from '../../shared/characters/look.ts';
import { Actor } from '../../shared/characters/posing/actor.ts';
import { Mode, createCharacter } from '../../shared/characters/character.ts';
import {
  GestureNumber,
  createAnimation,
  startGesture,
  stepAnimation,
} from '../../shared/characters/step-animation.ts';
import { copyVector, createVector } from '../../shared/maths/vector.ts';
import type { Director, Presentation } from '../../shared/view/presentation.ts';
import type { Camera, Figure } from '../../shared/view/scene.ts';
import type { GameHost } from '../game/game-host.ts';
import { capitalise, listBuilds, listByName } from './character-options.ts';
import { button, cssColour, element, releaseFocus } from './element.ts';
import { Fields, type Binding } from './fields.ts';
import { chooseFiles } from './local-files.ts';
import { OrbitView, STUDIO_HEADING, STUDIO_ORIGIN } from './orbit-view.ts';

const STANDING = { ...createCharacter(STUDIO_ORIGIN), mode: Mode.grounded };

export class LookPanel implements Director {
  readonly isStudio = true;
  figures: Figure[] = [];
  private readonly orbit: OrbitView;
  private readonly fields = new Fields();
  private readonly view: HTMLDialogElement;
  private readonly animation = createAnimation();
  private look: Look = defaultLook(1);
  private actor: Actor | undefined;

  constructor(private readonly host: GameHost) {
    const { fields } = this;
    const { client } = host;
    this.orbit = new OrbitView(host.surface);
    const builds = (): ReturnType<typeof listBuilds> =>
      listBuilds(client.library.current, this.look.character);
    const card = element(
      'div',
      { className: 'look-card' },
      element('h2', {}, 'Your look'),
      fields.menu(
        'Character',
        () => listByName(client.library.current.characters),
        this.bind('character'),
      ),
      fields.when(() => builds().length > 1, fields.menu('Build', builds, this.bind('build'))),
      ...COLOURED_PARTS.map((part) => this.createPalette(part)),
      element(
        'p',
        { className: 'hint' },
        'To play as a character of your own, drop a rigged .glb or .gltf on this page.',
      ),
      element(
        'div',
        { className: 'row' },
        button('Done', () => this.view.close(), 'primary'),
        button('Open a file…', () => chooseFiles('', (files) => host.openFiles(files))),
      ),
    );
    this.view = element(
      'dialog',
      { className: 'look', ariaLabel: 'Your look' },
      this.orbit.view,
      card,
    );
    addEventListener('keydown', ({ code }) => code === 'Escape' && this.view.close());
    this.view.onclose = (): void => {
      this.orbit.returnPicture();
      host.direct(undefined);
      releaseFocus();
    };
    host.surface.after(this.view);
    const confirmed = (): Look | undefined => client.profileOf(client.id)?.look;
    fields.watch(
      () => [client.library.current.characters, ...Object.values(confirmed() ?? {})],
      () => this.adopt(confirmed() ?? this.look),
    );
  }

  get camera(): Camera {
    return this.orbit.camera;
  }

  open(): void {
    this.view.show();
    this.view.querySelector('select')?.focus();
    this.orbit.borrowPicture();
    this.host.direct(this);
  }

  update({ seconds, nowMs, isLively }: Presentation): void {
    const { animation } = this;
    this.fields.refresh();
    this.orbit.placeCamera(STUDIO_ORIGIN);
    const body = this.host.wardrobe.bodyOf(this.look);
    if (body && body !== this.actor?.puppet.body) {
      this.actor = new Actor(body, 0);
      startGesture(animation, GestureNumber.wave);
    }
    if (!this.actor) return;
    const { figure } = this.actor.puppet;
    stepAnimation(animation, STANDING, 0, seconds);
    if (!isLively) animation.phase = 0;
    copyVector(figure.position, STUDIO_ORIGIN);
    Object.assign(figure, { colours: coloursOf(this.look), styles: figure.body.styles });
    this.actor.seconds += seconds;
    this.actor.pose({
      animation,
      heading: STUDIO_HEADING,
      yaw: STUDIO_HEADING,
      pitch: 0,
      velocity: createVector(),
      clock: isLively ? nowMs / 1000 : undefined,
    });
    this.figures = [figure];
  }

  /** A look from another world, or one whose character has been deleted, is shown as the default character. */
  private adopt(look: Look): void {
    const isKnown = Object.hasOwn(this.host.client.library.current.characters, look.character);
    this.look = isKnown ? look : { ...look, character: DEFAULT_CHARACTER };
  }

  private bind<Key extends keyof Look>(key: Key): Binding<Look[Key]> {
    return {
      get: () => this.look[key],
      set: (value) => (this.look = { ...this.look, [key]: value }),
      commit: () => this.host.wear(this.look),
    };
  }

  private createPalette(part: ColouredPart): HTMLElement {
    const binding = this.bind(part);
    const swatches = PALETTES[part].map((colour, i) => {
      const swatch = this.fields.toggle('', {
        ...binding,
        get: () => binding.get() === colour,
        set: () => binding.set(colour),
      });
      swatch.ariaLabel = `${capitalise(part)} ${i + 1}`;
      swatch.style.background = cssColour(colour);
      return swatch;
    });
    const custom = element('input', {
      type: 'color',
      ariaLabel: `Any ${part} colour`,
      title: 'Any colour',
      oninput: () => binding.set(parseInt(custom.value.slice(1), 16)),
      onchange: () => binding.commit?.(),
    });
    this.fields.watch(
      () => [binding.get()],
      () => (custom.value = cssColour(binding.get())),
    );
    const row = element(
      'div',
      { className: 'palette' },
      element('span', {}, capitalise(part)),
      ...swatches,
      custom,
    );
    // An imported character keeps its own colours, but its player still has one for chat and the compass.
    const isWorn = (): boolean => part === 'shirt' || (this.actor?.puppet.body.isTinted ?? true);
    return this.fields.when(isWorn, row);
  }
}

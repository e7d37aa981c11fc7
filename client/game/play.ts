// The way from a world's link to playing in it, and back from whatever interrupts that.
import { Mode } from '../../shared/characters/character.ts';
import { InputError, messageOf } from '../../shared/errors.ts';
import { MAX_NAME_LETTERS, cleanText } from '../../shared/protocol/text.ts';
import { GameSound } from '../audio/game-sound.ts';
import { Actions } from '../input/actions.ts';
import type { GamepadInput } from '../input/gamepad.ts';
import { listenToKeyboard } from '../input/keyboard.ts';
import { Mouse } from '../input/mouse.ts';
import { Touch } from '../input/touch.ts';
import { GameClient, type Arrival } from '../net/game-client.ts';
import type { LinkStatus } from '../net/link.ts';
import type { PageApiHost } from '../page-api.ts';
import { settings } from '../settings/settings.ts';
import { Tutorial } from '../tutorial/tutorial.ts';
import { memory } from '../ui/memory.ts';
import { askName } from '../ui/name-prompt.ts';
import { noteError } from '../ui/recent-errors.ts';
import type { Screen } from '../ui/screen.ts';
import { WorldOverlay } from '../ui/world-overlay.ts';
import { startModelWorker } from '../workers/start-model-worker.ts';
import { Game } from './game.ts';
import { describeGpu, isSoftwareGpu, keepShowing, openGpu, type Gpu } from './gpu-access.ts';
import { readPageState } from './page-state.ts';
import { QualityGovernor } from './quality-governor.ts';
import { ReplayDesk } from './replay-desk.ts';
import { Workshop } from './workshop.ts';
import { forgetLinkPlace, parseWorldLink, type WorldLink } from './world-link.ts';
import { Exploring } from '../exploring/exploring.ts';

/** Joining is this share of the loading bar, and building the land the rest. */
const JOINING_SHARE = 0.2;

class Visit {
  private readonly client: GameClient;
  private readonly governor: QualityGovernor;
  private readonly modelWorker = startModelWorker();
  private readonly sound = new GameSound();
  private overlay: WorldOverlay | undefined;
  private hasDrawn = false;
  private isRecovering = false;

  constructor(
    private readonly link: WorldLink & { name: string },
    gpu: Gpu,
    private readonly screen: Screen,
    private readonly api: PageApiHost,
    private readonly actions: Actions,
  ) {
    const { world, seed, preset, name, at } = link;
    settings.impose({ quality: link.quality });
    this.governor = new QualityGovernor(settings.current.quality, isSoftwareGpu(gpu));
    settings.watch('quality', (quality) => this.governor.fix(quality));
    screen.showProgress(`Joining ${world}`, JOINING_SHARE / 2);
    this.client = new GameClient({
      url: location.origin,
      join: { world, seed, preset, name, at, token: memory.token, look: memory.look },
      modelMaker: {
        make: (shape) => this.modelWorker.makeModel(shape),
        onFailure: ({ source }, error) =>
          this.overlay?.notices.flash(`${source.name} could not be loaded: ${messageOf(error)}.`),
      },
      onStatus: (status) => this.showStatus(status),
      onArrival: (arrival) => this.start(arrival, gpu),
      onChat: ({ from, name, text }) => {
        this.overlay?.chat.add(name, text, this.client.profileOf(from)?.look.shirt);
        if (from !== this.client.id) this.sound.chime('chat');
      },
      onDab: (dab) => this.sound.hearDab(dab),
      onFailure: (error) => this.fail(error),
      onWorldReplaced: () => location.reload(),
    });
  }

  private showStatus(status: LinkStatus): void {
    if (status.state === 'refused')
      this.fail(new InputError(`The server would not let you in: ${status.cause}.`));
    else if (status.state === 'interrupted' && !this.overlay)
      this.screen.showProgress(`${status.cause} Trying again…`, 0);
  }

  private fail(error: unknown): void {
    this.client.link.close();
    this.api.fail(messageOf(error));
    this.screen.showFailure(error);
  }

  private start(arrival: Arrival, gpu: Gpu): void {
    const { client, governor, link, screen, actions } = this;
    memory.rememberWorld(link.world);
    forgetLinkPlace();
    const overlay = new WorldOverlay({
      world: link.world,
      client,
      actions,
      send: (command) => game.send(command),
      resume: () => mouse.capture(),
    });
    const desk: ReplayDesk = new ReplayDesk(client, () => game.drawPicture(), overlay.notices);
    const game = new Game(client, arrival, governor, this.sound, {
      surface: overlay.surface,
      hudPlaces: overlay.hudPlaces,
      actions,
      saveToPalette: (shape, scale) => workshop.saveToPalette(shape, scale),
      showRefusal: (reason) => overlay.notices.flash(reason),
      showFailure: (error) => this.fail(error),
      showProgress: (share) => {
        this.hasDrawn = share === 1;
        if (this.hasDrawn) screen.hide();
        else
          screen.showProgress(
            this.isRecovering ? 'Restarting the graphics' : 'Shaping the land',
            JOINING_SHARE + share * (1 - JOINING_SHARE),
          );
      },
      onTick: () => {
        overlay.update(game.controls);
        if (this.hasDrawn) tutorial.update(mouse.isCaptured);
        desk.update();
        if (this.hasDrawn) exploring.update();
        if (this.hasDrawn && arrival.prediction.character.mode !== Mode.airborne)
          this.api.markReady();
      },
    });
    const tutorial: Tutorial = new Tutorial(client, game, actions);
    overlay.prompt.append(tutorial.view);
    client.atlas.onNews((news) => this.sound.hearNews(news));
    game.onAccepted((command) => this.sound.hearCommand(command));
    const workshop: Workshop = new Workshop(client, game, overlay.surface, overlay.notices, {
      modelWorker: this.modelWorker,
      resume: () => mouse.capture(),
    });
    const exploring = new Exploring({
      world: link.world,
      client,
      arrival,
      game,
      actions,
      notices: overlay.notices,
      resume: () => mouse.capture(),
    });
    actions.on({
      look: () => workshop.openLook(),
      emotes: () => workshop.openEmotes(),
      creature: () => workshop.openCreatureMenu(),
      palette: () => workshop.openPalette(),
      editor: () => workshop.toggleEditor(),
      replays: () => desk.openList(),
      saveReplay: () => desk.saveLastMinutes(),
    });
    listenToKeyboard(actions);
    new Touch(overlay.surface, game.controls, actions, {
      stick: overlay.touch.stick,
      aimButton: overlay.touch.useButton,
      clickHud: (x, y) => game.clickHud(x, y),
    }).listen();
    const mouse = new Mouse(overlay.surface, game.controls, actions, {
      clickHud: (x, y) => game.clickHud(x, y),
      // The browser keeps the Esc that frees the mouse to itself.
      onRelease: () =>
        document.hasFocus() &&
        !game.isDirected &&
        !document.querySelector(':modal') &&
        overlay.menu.open(),
    });
    this.overlay = overlay;
    arrival.probe.terrain.onRemake(({ recipe }) => {
      if (game.controls.material > recipe.materials.length) game.controls.material = 0;
      overlay.notices.flash(`${client.land.notice?.by ?? 'A designer'} has remade the land.`);
    });
    if (link.seed !== undefined && link.seed !== arrival.probe.terrain.land.seed) {
      overlay.notices.flash('This world was already here, so it keeps its own seed.');
    }
    this.api.connect({
      state: () => readPageState(client, arrival.prediction.character, game.controls),
      stats: () => game.statistics(),
    });
    this.keepShowing(game, desk, gpu).catch((error: unknown) => this.fail(error));
  }

  /** The player stays in the world while a lost device is replaced. */
  private keepShowing(game: Game, desk: ReplayDesk, firstGpu: Gpu): Promise<void> {
    return keepShowing(firstGpu, {
      show: (gpu) => {
        desk.gpu = describeGpu(gpu);
        gpu.device.onuncapturederror = ({ error }): void => noteError(error.message);
        return game.show(gpu);
      },
      hide: () => {
        if (this.client.link.status.state === 'closed') return false;
        game.hide();
        noteError('The graphics device was lost.');
        this.isRecovering = true;
        this.screen.showProgress('Restarting the graphics', 0);
        return true;
      },
    });
  }
}

export async function play(screen: Screen, api: PageApiHost, gamepad: GamepadInput): Promise<void> {
  const link = parseWorldLink(new URL(location.href));
  document.title = `${link.world} · Overhang`;
  const gpu = await openGpu();
  const name = cleanText(
    link.name ?? memory.name ?? (await askName(screen, link.world)),
    MAX_NAME_LETTERS,
  );
  gamepad.actions = new Actions();
  new Visit({ ...link, name }, gpu, screen, api, gamepad.actions);
}

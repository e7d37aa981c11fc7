// The running game: it ties the client, the controls and the display to the clock.
import { Mode } from '../../shared/characters/character.ts';
import { stepAnimation } from '../../shared/characters/step-animation.ts';
import type { Command, CommandResult } from '../../shared/protocol/commands.ts';
import { createMotion } from '../../shared/protocol/motion.ts';
import { TICK_MS } from '../../shared/simulation/time.ts';
import { createControls, type Controls } from '../../shared/view/controls.ts';
import type { Director, Presentation } from '../../shared/view/presentation.ts';
import type { Shape } from '../../shared/voxels/shapes/shape.ts';
import { PRESENTATION_SCHEDULE } from '../../systems/presentation-schedule.ts';
import type { GameSound } from '../audio/game-sound.ts';
import type { HudPlaces } from '../hud/layout.ts';
import type { Actions } from '../input/actions.ts';
import { handleAdjustments } from '../input/adjust.ts';
import { lookAround, readMove } from '../input/steer.ts';
import type { Arrival, GameClient } from '../net/game-client.ts';
import type { Statistics } from '../page-api.ts';
import { settings } from '../settings/settings.ts';
import { applyViewSettings } from '../settings/view-settings.ts';
import { startCharacterLoader } from './character-loader.ts';
import { Display } from './display.ts';
import { GameView } from './game-view.ts';
import type { Gpu } from './gpu-access.ts';
import { measureView } from './measure-view.ts';
import type { QualityGovernor } from './quality-governor.ts';
import { Wardrobe } from '../../shared/view/wardrobe.ts';
import { listMarks } from '../exploring/pins.ts';

/** With no frame for this long, ticks stand in for frames, at the pace of the quickest tool. */
const LATE_FRAME_MS = 80;

/** What the game needs from the page around it. */
export interface GamePage {
  readonly surface: HTMLElement;
  readonly hudPlaces: HudPlaces;
  readonly actions: Actions;
  saveToPalette(shape: Shape, scale: number): void;
  showRefusal(reason: string): void;
  showFailure(error: unknown): void;
  /** From 0 to 1 while a display's first view is being built, and 1 once it has been drawn. */
  showProgress(share: number): void;
  /** Called about once a tick, whether or not frames are being drawn. */
  onTick(): void;
}

export class Game {
  readonly controls = createControls();
  readonly wardrobe: Wardrobe;
  private director: Director | undefined;
  private readonly me = createMotion();
  private readonly followers: ((command: Command) => void)[] = [];
  private view: GameView | undefined;
  private showsStatistics = false;
  private advancedMs = performance.now();
  private scriptMs = 0;

  constructor(
    private readonly client: GameClient,
    private readonly arrival: Arrival,
    private readonly governor: QualityGovernor,
    readonly sound: GameSound,
    private readonly page: GamePage,
  ) {
    const { controls } = this;
    Object.assign(controls, {
      yaw: arrival.yaw,
      pitch: arrival.pitch,
      flying: arrival.prediction.character.mode === Mode.flying,
    });
    this.wardrobe = new Wardrobe(client.library, {
      loadBody: startCharacterLoader(),
      warn: (message) => page.showRefusal(message),
      nowMs: () => performance.now(),
    });
    this.handleActions();
    // Ticks have a timer of their own, so that moving and digging go on however slow frames are.
    setInterval(() => {
      const nowMs = performance.now();
      const framesAreLate =
        !document.hidden && nowMs - (this.view?.updatedMs ?? nowMs) > LATE_FRAME_MS;
      if (framesAreLate) this.update();
      else this.advance(nowMs);
      page.onTick();
    }, TICK_MS);
    const onFrame = (): void => {
      requestAnimationFrame(onFrame);
      this.frame();
    };
    requestAnimationFrame(onFrame);
  }

  /** Starts drawing on a device, in place of any earlier one. */
  async show(gpu: Gpu): Promise<void> {
    const { client, controls, me } = this;
    const { probe, props, surroundings } = this.arrival;
    this.hide();
    const display = await Display.create({
      gpu,
      controls,
      surface: this.page.surface,
      hudPlaces: this.page.hudPlaces,
      terrain: probe.terrain,
      props,
      onFailure: (error) => this.fail(error),
    });
    this.view = new GameView(display, {
      world: client,
      schedule: PRESENTATION_SCHEDULE,
      isPlayer: true,
      pins: () => listMarks(client, performance.now()),
      models: client.models,
      controls,
      probe,
      props,
      surroundings,
      me,
      wardrobe: this.wardrobe,
      governor: this.governor,
      mayEdit: () => client.hasRole('builder'),
      send: (command, onResult) => this.send(command, onResult),
      saveToPalette: (shape, scale) => this.page.saveToPalette(shape, scale),
      showProgress: (share) => this.page.showProgress(share),
    });
  }

  hide(): void {
    this.view?.display.destroy();
    this.view = undefined;
  }

  /** Nothing while there is no display. */
  get presentation(): Presentation | undefined {
    return this.view?.presentation;
  }

  get isDirected(): boolean {
    return this.director !== undefined;
  }

  /** Hands over the view, or with nothing takes it back. The player stands still meanwhile. */
  direct(director: Director | undefined): void {
    this.director = director;
    this.page.actions.setPlaying(!director);
  }

  send(command: Command, onResult?: (result: CommandResult) => void): void {
    this.client.send(command, (result) => {
      if (result.ok) for (const follow of this.followers) follow(command);
      else this.page.showRefusal(result.reason);
      onResult?.(result);
    });
  }

  /** `follow` hears of each of the player's commands that the server accepts. */
  onAccepted(follow: (command: Command) => void): void {
    this.followers.push(follow);
  }

  /** Whether the player is aiming at land or an object within reach. */
  get hasTarget(): boolean {
    return (this.presentation?.target ?? this.presentation?.aimed) !== undefined;
  }

  /** Brings everything but the picture up to the present. A click calls this, to act on what is aimed at just then. */
  update(thenDraw?: () => void): void {
    const { me, controls } = this;
    const { prediction } = this.arrival;
    const nowMs = performance.now();
    this.advance(nowMs);
    applyViewSettings(controls, settings.current, innerWidth / innerHeight);
    prediction.readShownPosition(me);
    Object.assign(me, this.client.animation, {
      id: this.client.id,
      mode: prediction.character.mode,
      yaw: controls.yaw,
      pitch: controls.pitch,
    });
    try {
      this.present(nowMs);
      thenDraw?.();
    } catch (error) {
      this.fail(error);
    }
  }

  /** Draws a frame now. A canvas can be read only until the end of the task that drew it. */
  drawPicture(): HTMLCanvasElement | undefined {
    this.update(() => this.view?.draw(undefined, true));
    return this.page.surface.querySelector('canvas') ?? undefined;
  }

  clickHud(x: number, y: number): boolean {
    return this.view?.display.hud.click(x, y) ?? false;
  }

  statistics(): Statistics {
    const { client, view, governor, wardrobe, scriptMs } = this;
    const sources = { governor, wardrobe, models: client.models, probe: this.arrival.probe };
    return {
      ...measureView(view, sources),
      scriptMs,
      roundTripMs: client.link.room?.clock.smoothedRtt() ?? 0,
      corrections: client.corrections,
    };
  }

  private handleActions(): void {
    const { controls } = this;
    const { actions } = this.page;
    const request = (what: Controls['request']) => (): void => {
      controls.request = what;
      this.update();
    };
    handleAdjustments(
      actions,
      controls,
      () => this.arrival.probe.terrain.land.recipe.materials.length + 1,
    );
    actions.on({
      use: () => {
        controls.toolPressed = true;
        this.update();
      },
      another: request('another'),
      remove: request('remove'),
      save: request('save'),
      undo: () => this.send({ type: 'undo' }),
      respawn: () => this.send({ type: 'respawn' }),
      statistics: () => (this.showsStatistics = !this.showsStatistics),
    });
  }

  private present(nowMs: number): void {
    const { view, sound } = this;
    if (!view) return;
    view.presentation.hearing = sound.hearing;
    view.update(nowMs, this.director);
    sound.update(view.presentation.scene.camera);
  }

  private fail(error: unknown): void {
    this.hide();
    this.page.showFailure(error);
  }

  private advance(nowMs: number): void {
    const { client, controls } = this;
    const { actions } = this.page;
    const seconds = (nowMs - this.advancedMs) / 1000;
    this.advancedMs = nowMs;
    controls.toolHeld = actions.isHeld('use');
    lookAround(actions, controls, seconds);
    client.advance(nowMs, () => readMove(actions, controls));
    stepAnimation(client.animation, this.arrival.prediction.character, controls.yaw, seconds);
  }

  private frame(): void {
    const { view } = this;
    if (!view || view.display.isBusy) return;
    const startedMs = performance.now();
    this.update(() =>
      view.draw(this.showsStatistics ? (): Statistics => this.statistics() : undefined),
    );
    this.scriptMs = performance.now() - startedMs;
  }
}

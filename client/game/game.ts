// The running game: it ties the client, the controls and the display to the clock.
import { Mode } from '../../shared/characters/character.ts';
import { readVector } from '../../shared/entities.ts';
import { lerp, wrap } from '../../shared/maths/scalar.ts';
import { createVector, dot, subtract } from '../../shared/maths/vector.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import { Kind, type Motion } from '../../shared/protocol/motion.ts';
import { hasRole } from '../../shared/protocol/roles.ts';
import { TICK_MS } from '../../shared/simulation/time.ts';
import { BOX_SETTINGS, viewDistanceMetres } from '../../shared/terrain/streaming/clip-boxes.ts';
import { createControls } from '../../shared/view/controls.ts';
import { createPresentation, type Presentation } from '../../shared/view/presentation.ts';
import { presentFrame } from '../../systems/presentation-schedule.ts';
import type { ShownPlayer } from '../hud/name-tags.ts';
import { Keyboard } from '../input/keyboard.ts';
import type { Arrival, GameClient } from '../net/game-client.ts';
import type { Statistics } from '../page-api.ts';
import { Display } from './display.ts';
import type { Gpu } from './gpu-access.ts';
import type { QualityGovernor } from './quality-governor.ts';

const UNKNOWN_PLAYER_COLOUR = 0x9aa0b0;
/** A longer gap between frames is a hidden tab, and says nothing about speed. */
const LONGEST_FRAME_MS = 5000;

/** What the game needs from the page around it. */
export interface GamePage {
  readonly surface: HTMLElement;
  openChat(): void;
  openMenu(): void;
  showRefusal(reason: string): void;
  showFailure(error: unknown): void;
  /** From 0 to 1 while a display's first view is being built, and 1 once it has been drawn. */
  showProgress(share: number): void;
  /** Called about once a tick, whether or not frames are being drawn. */
  onTick(): void;
}

export class Game {
  readonly controls = createControls();
  /** Whether the land has been drawn in full on the present display. */
  isShowing = false;
  private readonly keyboard: Keyboard;
  private readonly me: Motion = {
    id: 0,
    kind: Kind.player,
    mode: 0,
    x: 0,
    y: 0,
    z: 0,
    yaw: 0,
    pitch: 0,
  };
  private view: { display: Display; presentation: Presentation } | undefined;
  private showsStatistics = false;
  private advancedMs = performance.now();
  private readonly timing = { frameMs: TICK_MS, scriptMs: 0, frames: 0 };

  constructor(
    private readonly client: GameClient,
    private readonly arrival: Arrival,
    private readonly governor: QualityGovernor,
    private readonly page: GamePage,
  ) {
    const { controls } = this;
    const materials = arrival.probe.terrain.land.recipe.materials.length + 1;
    Object.assign(controls, {
      yaw: arrival.yaw,
      pitch: arrival.pitch,
      flying: arrival.prediction.character.mode === Mode.flying,
    });
    this.keyboard = new Keyboard(controls, {
      undo: () => this.send({ type: 'undo' }),
      openChat: () => page.openChat(),
      openMenu: () => page.openMenu(),
      toggleStatistics: () => (this.showsStatistics = !this.showsStatistics),
      stepMaterial: (by) => (controls.material = wrap(controls.material + by, materials)),
    });
    // Ticks have a timer of their own, so that moving goes on however slow frames are.
    setInterval(() => {
      this.advance(performance.now());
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
    const { probe } = this.arrival;
    this.hide();
    const display = await Display.create({
      gpu,
      controls,
      surface: this.page.surface,
      terrain: probe.terrain,
      onFailure: (error) => this.fail(error),
    });
    const presentation = createPresentation({
      controls,
      probe,
      me,
      tracks: client.tracks,
      stream: display.stream,
      boxSettings: () => BOX_SETTINGS[this.governor.rung.quality],
      colourOf: (player) => client.profileOf(player)?.colour ?? UNKNOWN_PLAYER_COLOUR,
      mayEdit: () => this.mayEdit(),
      send: (command) => this.send(command),
      showTerrain: (result) => display.renderer.updateTerrain(result),
    });
    this.view = { display, presentation };
  }

  hide(): void {
    this.view?.display.destroy();
    this.view = undefined;
    this.isShowing = false;
  }

  send(command: Command): void {
    this.client.send(command, (result) => {
      if (!result.ok) this.page.showRefusal(result.reason);
    });
  }

  clickHud(x: number, y: number): boolean {
    return this.view?.display.hud.toolBar.click(x, y) ?? false;
  }

  statistics(): Statistics {
    const { quality } = this.governor.rung;
    const display = this.view?.display;
    return {
      ...this.timing,
      quality,
      resolution: display?.resolution ?? 0,
      viewDistance: viewDistanceMetres(BOX_SETTINGS[quality]),
      triangles: display?.renderer.triangles ?? 0,
      terrainBytes: display?.renderer.terrainBytes ?? 0,
      pendingBlocks: display?.stream.pendingBlocks ?? 0,
      edits: this.arrival.probe.terrain.edits.size,
      roundTripMs: this.client.link.room?.clock.smoothedRtt() ?? 0,
      corrections: this.client.corrections,
    };
  }

  private mayEdit(): boolean {
    return hasRole(this.client.profileOf(this.client.id)?.role ?? 'builder', 'builder');
  }

  private fail(error: unknown): void {
    this.hide();
    this.page.showFailure(error);
  }

  private advance(nowMs: number): void {
    this.keyboard.look((nowMs - this.advancedMs) / 1000);
    this.advancedMs = nowMs;
    this.client.advance(nowMs, () => this.keyboard.readMove());
  }

  private frame(): void {
    if (!this.view || this.view.display.isBusy) return;
    const nowMs = performance.now();
    try {
      this.drawFrame(this.view.display, this.view.presentation, nowMs);
    } catch (error) {
      this.fail(error);
    }
    this.timing.scriptMs = performance.now() - nowMs;
  }

  private drawFrame(display: Display, presentation: Presentation, nowMs: number): void {
    const { me, controls, timing, governor } = this;
    const { prediction } = this.arrival;
    this.advance(nowMs);
    prediction.readShownPosition(me);
    Object.assign(me, {
      id: this.client.id,
      mode: prediction.character.mode,
      yaw: controls.yaw,
      pitch: controls.pitch,
    });
    presentFrame(presentation, nowMs);

    // Until the first view is whole, nothing is drawn, which leaves the processor to the workers.
    const settings = presentation.boxSettings();
    const built = display.stream.shown.length / (settings.coarsest - settings.finest + 1);
    if (!this.isShowing && built < 1) return this.page.showProgress(built);
    if (!this.isShowing) for (const morph of presentation.scene.morphs) morph.grown = 1;

    display.draw(presentation.scene, governor.rung, {
      nowMs,
      position: me,
      players: this.shownPlayers(presentation),
      mayEdit: this.mayEdit(),
      statistics: this.showsStatistics ? (): Statistics => this.statistics() : undefined,
    });
    const intervalMs = presentation.seconds * 1000;
    if (!this.isShowing) {
      this.isShowing = true;
      void display.finished.then(() => this.page.showProgress(1));
    } else if (intervalMs < LONGEST_FRAME_MS) {
      governor.record(intervalMs, display.gpuMs);
      timing.frameMs = lerp(timing.frameMs, intervalMs, Math.min(1, intervalMs / 400));
    }
    timing.frames++;
  }

  private shownPlayers({ entities, components, scene }: Presentation): ShownPlayer[] {
    const players = entities.with(components.Figure).flatMap((eid) => {
      const profile = this.client.profileOf(entities.idOf(eid));
      const feet = readVector(createVector(), components.Position, eid);
      return profile && profile.id !== this.me.id
        ? { ...profile, offset: subtract(feet, feet, scene.camera.position) }
        : [];
    });
    return players.sort((a, b) => dot(a.offset, a.offset) - dot(b.offset, b.offset));
  }
}

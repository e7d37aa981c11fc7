// One frame after another on one display: run the presentation systems, draw, and time it.
import { readVector } from '../../shared/entities.ts';
import { lerp } from '../../shared/maths/scalar.ts';
import { createVector, dot, subtract } from '../../shared/maths/vector.ts';
import { TICK_MS } from '../../shared/simulation/time.ts';
import { BOX_SETTINGS } from '../../shared/terrain/streaming/clip-boxes.ts';
import { THINNING_METRES } from '../../shared/view/forest/thinning.ts';
import {
  createPresentation,
  presentFrame,
  type Schedule,
  type Director,
  type Presentation,
  type Stage,
} from '../../shared/view/presentation.ts';
import { readWorld, type ShownWorld } from '../../shared/view/shown-world.ts';
import type { HudFrame } from '../hud/hud.ts';
import type { ShownPlayer } from '../hud/name-tags.ts';
import type { Statistics } from '../page-api.ts';
import type { Display } from './display.ts';
import type { QualityGovernor } from './quality-governor.ts';
import { Stillness, type FrameNeed } from './stillness.ts';
import type { Wardrobe } from '../../shared/view/wardrobe.ts';
import type { Pin } from '../exploring/pins.ts';
import { chooseMarkers } from '../hud/markers.ts';
import { lastDevice } from '../input/device.ts';
import { settings } from '../settings/settings.ts';

/** A longer gap between frames is a hidden tab, and says nothing about speed. */
const LONGEST_FRAME_MS = 5000;
const FRAME_TIME_SMOOTHING_MS = 400;
const PET_TAG_METRES = 20;
const PET_TAG_COLOUR = 0xff8fa8;

export interface ViewOptions extends Pick<
  Stage,
  | 'controls'
  | 'probe'
  | 'props'
  | 'surroundings'
  | 'me'
  | 'mayEdit'
  | 'send'
  | 'saveToPalette'
  | 'models'
> {
  world: ShownWorld;
  /** The systems of a frame. */
  schedule: Schedule;
  /** Whether the viewer has tools, a crosshair and a compass. */
  isPlayer: boolean;
  /** The marked places, for a player. */
  pins?(): Pin[];
  wardrobe: Wardrobe;
  governor: QualityGovernor;
  /** From 0 to 1 while the first view is being built, and 1 once it has been drawn. */
  showProgress(share: number): void;
}

export class GameView {
  frameMs = TICK_MS;
  /** How many have been drawn. */
  frames = 0;
  /** Whether the picture is up to date and is being left as it is. */
  isResting = false;
  /** Whether the last frame was drawn with the extra care that a still picture gets. */
  isRefined = false;
  readonly presentation: Presentation;
  private readonly stillness: Stillness | undefined;
  private landChanges = 0;
  /** When the last frame began, if it was an ordinary one whose length says how fast the GPU is. */
  private timedFromMs: number | undefined;

  constructor(
    readonly display: Display,
    private readonly options: ViewOptions,
  ) {
    const { world, wardrobe, governor } = options;
    this.stillness = display.isSoftware ? new Stillness() : undefined;
    this.presentation = createPresentation({
      ...options,
      ...readWorld(world),
      stream: display.stream,
      boxSettings: () => BOX_SETTINGS[governor.rung.quality],
      forest: display.forest,
      thinningMetres: () => THINNING_METRES[governor.rung.quality],
      isLively: !display.isSoftware,
      menagerie: display.menagerie,
      bodyOf: (look) => wardrobe.bodyOf(look),
      stageTerrain: (result) => display.renderer.stageTerrain(result),
      showTerrain: (result) => {
        display.renderer.updateTerrain(result);
        this.landChanges++;
      },
    });
  }

  get updatedMs(): number {
    return this.presentation.nowMs;
  }

  /** Runs the presentation systems, which aim, use the tool and stream the land, whether or not a frame follows. */
  update(nowMs: number, director: Director | undefined, worldMs = nowMs): void {
    this.presentation.director = director;
    presentFrame(this.presentation, this.options.schedule, nowMs, worldMs);
  }

  /** `statistics` is given only while they are wanted on screen. */
  draw(statistics: (() => Statistics) | undefined, evenIfStill = false): void {
    const { presentation, display } = this;
    const { nowMs } = presentation;
    const { governor, me } = this.options;
    if (this.timedFromMs !== undefined) this.recordInterval(nowMs - this.timedFromMs);
    const isFirst = this.frames === 0;
    if (isFirst && !this.isFirstViewBuilt()) return;

    const hud = {
      nowMs,
      position: me,
      players: this.shownPlayers(),
      pets: this.shownPets(),
      markers: chooseMarkers(this.options.pins?.() ?? [], me, presentation.scene.camera.position),
      mayEdit: presentation.mayEdit(),
      isPlaying: this.options.isPlayer && !presentation.director,
      statistics,
    };
    const need = this.judge(hud);
    // The studio costs far less than the land, so its frames say nothing about the quality to choose.
    const { isStudio } = presentation.scene;
    this.timedFromMs = need === 'moving' && !isFirst && !isStudio ? nowMs : undefined;
    this.isResting = need === 'none' && !evenIfStill;
    if (this.isResting) return;
    this.frames++;
    this.isRefined = need === 'refine' || evenIfStill;
    const isSharp = this.isRefined || isFirst;
    display.draw(
      presentation.scene,
      isSharp || isStudio ? { ...governor.rung, resolution: 1 } : governor.rung,
      hud,
      isSharp,
    );
    if (need === 'refine')
      void display.renderer.seeThrough
        .countDropped()
        .then((count) => count > 0 && this.stillness?.retry());
    if (isFirst) void display.finished.then(() => this.options.showProgress(1));
  }

  private judge({
    nowMs,
    players,
    pets,
    markers,
    mayEdit,
    isPlaying,
    statistics,
  }: Omit<HudFrame, 'projection'>): FrameNeed {
    if (!this.stillness) return 'moving';
    const { controls, governor, world } = this.options;
    // Statistics on show are never still.
    const onHud = [
      controls,
      lastDevice(),
      settings.current.keys,
      players,
      pets,
      markers,
      mayEdit,
      isPlaying,
      statistics && nowMs,
    ];
    const { size, renderer } = this.display;
    // Shells reach the GPU only in frames that are drawn.
    const arrivals = renderer.voxels?.framesStreaming;
    const ofWorld = [governor.rung, this.landChanges, world.library.revision, size, arrivals];
    return this.stillness.judge(this.presentation.scene, [onHud, ofWorld], nowMs);
  }

  /** Until it is, nothing is drawn, which leaves the processor to the workers. */
  private isFirstViewBuilt(): boolean {
    const { presentation } = this;
    const { coarsest, finest } = presentation.boxSettings();
    const share = presentation.stream.shown.length / (coarsest - finest + 1);
    if (share < 1) this.options.showProgress(share);
    else for (const morph of presentation.scene.morphs) morph.grown = 1;
    return share >= 1;
  }

  private recordInterval(intervalMs: number): void {
    if (intervalMs > LONGEST_FRAME_MS) return;
    this.options.governor.record(intervalMs, this.display.gpuMs);
    this.frameMs = lerp(
      this.frameMs,
      intervalMs,
      Math.min(1, intervalMs / FRAME_TIME_SMOOTHING_MS),
    );
  }

  private shownPets(): ShownPlayer[] {
    const { scene, menagerie } = this.presentation;
    return scene.creatures.flatMap(({ id, position }) => {
      const card = this.options.world.cards.get(id);
      const offset = subtract(createVector(), position, scene.camera.position);
      if (!card?.name || card.holder !== 0 || dot(offset, offset) > PET_TAG_METRES ** 2) return [];
      const above = (menagerie.find(id)?.body.traits.height ?? 0) + 0.25;
      return { id, name: card.name, colour: PET_TAG_COLOUR, offset, above };
    });
  }

  private shownPlayers(): ShownPlayer[] {
    const { entities, components, scene, me } = this.presentation;
    const players = entities.with(components.Stance).flatMap((eid) => {
      const profile = this.options.world.profileOf(entities.idOf(eid));
      const feet = readVector(createVector(), components.Position, eid);
      feet.y += components.Seat.eyeRise[eid];
      return profile && profile.id !== me.id && !scene.isStudio
        ? {
            id: profile.id,
            name: profile.name,
            colour: profile.look.shirt,
            offset: subtract(feet, feet, scene.camera.position),
          }
        : [];
    });
    return players.sort((a, b) => dot(a.offset, a.offset) - dot(b.offset, b.offset));
  }
}

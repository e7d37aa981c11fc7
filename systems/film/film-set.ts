// Makes a film's scenes, each with everything loaded. Poses build on earlier ones, so every set acts out every
// frame from the first, and only builds the land and its objects for those that are asked for. A frame's
// scene is then the same whichever others were asked for, which is what lets workers share a film.
import { assert, messageOf } from '../../shared/errors.ts';
import { WatchedCrew, type Crew } from '../../shared/film/crew.ts';
import { tickOfFrame, type Staging } from '../../shared/film/plan.ts';
import { copyVector } from '../../shared/maths/vector.ts';
import type { Replay } from '../../shared/replay/replay.ts';
import type { BuildResult } from '../../shared/terrain/streaming/box-builder.ts';
import { BOX_SETTINGS, centreBoxes } from '../../shared/terrain/streaming/clip-boxes.ts';
import { createMorphs } from '../../shared/terrain/streaming/morph.ts';
import { TerrainStream } from '../../shared/terrain/streaming/terrain-stream.ts';
import { Menagerie } from '../../shared/view/creatures/menagerie.ts';
import { Forest } from '../../shared/view/forest/forest.ts';
import { THINNING_METRES } from '../../shared/view/forest/thinning.ts';
import {
  createPresentation,
  presentFrame,
  type Presentation,
} from '../../shared/view/presentation.ts';
import { placeOnPath } from '../../shared/view/replay/camera-path.ts';
import {
  NOBODY,
  createCameraDirector,
  createOnlooker,
  standAtSpawn,
} from '../../shared/view/replay/onlooker.ts';
import { ReplayWorld } from '../../shared/view/replay/replay-world.ts';
import type { Scene } from '../../shared/view/scene.ts';
import { readWorld } from '../../shared/view/shown-world.ts';
import { Wardrobe } from '../../shared/view/wardrobe.ts';
import { OnDemand } from '../../shared/voxels/shapes/on-demand.ts';
import { showCreatures } from '../creatures/show-creatures.ts';
import { ACTING_SCHEDULE } from '../replay-schedule.ts';
import { listProps } from '../voxels/list-props.ts';
import { showForests } from '../voxels/show-forests.ts';
import { FilmClock } from './film-clock.ts';

/** Loaders pace themselves by the clock. They are told that this long passes in each turn of waiting. */
const TURN_MS = 50;
/** The camera is told that the first frame took this long, so that it starts where it would have eased to. */
const SETTLED_SECONDS = 1000;

export class FilmSet {
  /** Frames can be asked for only from this one on. */
  nextFrame = 0;
  private readonly world: ReplayWorld;
  private readonly crew: WatchedCrew;
  private readonly wardrobe: Wardrobe;
  private readonly presentation: Presentation;
  private readonly clock = new FilmClock();
  private failure: Error | undefined;

  /** `showTerrain` is told of each change to the land's meshes, before the scene that needs it is returned. */
  constructor(
    replay: Replay,
    private readonly plan: Staging,
    workers: Crew,
    showTerrain: (result: BuildResult) => void,
  ) {
    const world = (this.world = new ReplayWorld(replay));
    const crew = (this.crew = new WatchedCrew(workers));
    // The crew and the renderer start with the land of the replay's header, and follow the stream from there.
    const stream = new TerrainStream(world.probe.terrain, crew, replay.land);
    world.goTo(plan.firstTick);
    this.wardrobe = new Wardrobe(world.library, {
      loadBody: crew.loadBody,
      warn: crew.warn,
      nowMs: () => 0,
    });
    this.presentation = createPresentation({
      ...createOnlooker(world),
      ...readWorld(world),
      stream,
      boxSettings: () => BOX_SETTINGS[plan.quality],
      forest: new Forest(replay.land.recipe, crew.findSites),
      thinningMetres: () => THINNING_METRES[plan.quality],
      isLively: true,
      menagerie: new Menagerie(crew, (error) => (this.failure = new Error(messageOf(error)))),
      bodyOf: (look) => this.wardrobe.bodyOf(look),
      models: new OnDemand({
        make: crew.makeModel,
        onFailure: ({ source }, error) =>
          crew.warn(`${source.name} could not be loaded: ${messageOf(error)}.`),
      }),
      stageTerrain: () => true,
      showTerrain,
    });
    const { controls, scene, eye } = this.presentation;
    controls.thirdPerson = !plan.isFirstPerson;
    if (plan.cameraKeys.length > 0) this.presentation.director = createCameraDirector();
    standAtSpawn(scene.camera, replay);
    copyVector(eye, scene.camera.position);
  }

  /** The scene is reused for the next frame. */
  async sceneOf(frame: number): Promise<Scene> {
    assert(frame >= this.nextFrame, 'a set is asked for its frames in order');
    while (this.nextFrame <= frame) await this.act(this.nextFrame++);
    await this.buildScenery();
    return this.presentation.scene;
  }

  private async act(frame: number): Promise<void> {
    const { world, plan, presentation, crew } = this;
    const { director, me, scene } = presentation;
    world.goTo(tickOfFrame(plan, frame));
    const players = world.profiles();
    if (director) placeOnPath(director.camera, plan.cameraKeys, world.tick);
    else me.id = (players.find(({ id }) => id === plan.player) ?? players.at(0))?.id ?? NOBODY;
    do for (const { look } of players) this.wardrobe.bodyOf(look);
    while (await crew.rest());

    const setPace = (): void =>
      void (presentation.frameSeconds = frame === 0 ? SETTLED_SECONDS : 1 / plan.fps);
    presentFrame(
      presentation,
      [setPace, ...ACTING_SCHEDULE],
      presentation.nowMs + TURN_MS,
      world.nowMs,
    );
    this.clock.advance(scene, presentation.sharedSeconds, world.probe.terrain.land.recipe.day);
    // The first turn asks for skins, and the last finds them all made.
    await this.repeatUntilLoaded(() => {
      scene.objects = [];
      showCreatures(presentation);
      presentation.seconds = 0;
      return false;
    });
  }

  private async buildScenery(): Promise<void> {
    const { presentation } = this;
    const { scene, stream, forest, eye } = presentation;
    const { objects: carried, figures: characters } = scene;
    await this.repeatUntilLoaded(() => {
      const result = stream.takeResult(() => true);
      if (result) presentation.showTerrain(result);
      stream.requestNext(presentation.boxSettings(), eye, centreBoxes);
      scene.objects = carried;
      scene.figures = [...characters];
      scene.bakes = [];
      showForests(presentation);
      listProps(presentation);
      return forest.pending > 0;
    });
    scene.morphs = createMorphs(stream.shown, eye);
  }

  /** `turn` says whether it needs another even if it has asked for nothing. */
  private async repeatUntilLoaded(turn: () => boolean): Promise<void> {
    const { presentation, crew } = this;
    for (let isBusy = true; isBusy; presentation.nowMs += TURN_MS) {
      const wantsMore = turn();
      presentation.models.update(presentation.nowMs);
      isBusy = (await crew.rest()) || wantsMore;
      if (this.failure) throw this.failure;
    }
  }
}

// The running viewer: it ties the session, its controls and the display to the clock.
import { CUTAWAY_METRES, CUT_SHIFTS } from '../../shared/view/controls.ts';
import { messageOf } from '../../shared/errors.ts';
import { copyVector } from '../../shared/maths/vector.ts';
import { describeCut } from '../../shared/replay/timeline.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import { placeOnPath, toKey } from '../../shared/view/replay/camera-path.ts';
import {
  NOBODY,
  createCameraDirector,
  createOnlooker,
  standAtSpawn,
} from '../../shared/view/replay/onlooker.ts';
import type { ReplayWorld } from '../../shared/view/replay/replay-world.ts';
import type { Camera } from '../../shared/view/scene.ts';
import { Wardrobe } from '../../shared/view/wardrobe.ts';
import { OnDemand } from '../../shared/voxels/shapes/on-demand.ts';
import { REPLAY_SCHEDULE } from '../../systems/replay-schedule.ts';
import { Display } from '../game/display.ts';
import { GameView, type ViewOptions } from '../game/game-view.ts';
import { isSoftwareGpu, keepShowing, type Gpu } from '../game/gpu-access.ts';
import { measureView } from '../game/measure-view.ts';
import { QualityGovernor } from '../game/quality-governor.ts';
import type { PageApiHost, Statistics } from '../page-api.ts';
import { settings } from '../settings/settings.ts';
import { askForName } from '../ui/ask-for-name.ts';
import { element } from '../ui/element.ts';
import { fieldOf } from '../ui/fields.ts';
import { InspectionControls } from '../ui/inspection-controls.ts';
import { Notices } from '../ui/notices.ts';
import { mountWorld, type Screen } from '../ui/screen.ts';
import { ControlBar, type BarActions } from './control-bar.ts';
import { Exports } from './exports.ts';
import { FreeCamera } from './free-camera.ts';
import { Overlays } from './overlays.ts';
import { ReplayLoaders } from './replay-loaders.ts';
import { Session } from './session.ts';
import { listenForShortcuts, type Shortcut } from './shortcuts.ts';
import { SidePanel } from './side-panel.ts';
import { readViewerState } from './viewer-state.ts';

const JUMP_TICKS = 5 * TICKS_PER_SECOND;
const MAX_MARKER_LETTERS = 200;

export class Viewer {
  readonly notices = new Notices();
  private readonly session: Session;
  private readonly surface = element('div', { className: 'surface' });
  private readonly director = createCameraDirector();
  private readonly options: Omit<ViewOptions, 'governor'>;
  private readonly exports: Exports;
  private readonly parts: { update(): void }[];
  private readonly overlays: Overlays;
  private readonly freeCamera: FreeCamera;
  private readonly inspecting: InspectionControls;
  private view: GameView | undefined;
  private showsStatistics = false;
  private lastMs = performance.now();
  private scriptMs = 0;

  constructor(
    world: ReplayWorld,
    fileName: string,
    private readonly screen: Screen,
    private readonly api: PageApiHost,
  ) {
    const session = (this.session = new Session(world, fileName.replace(/\.replay$/i, '')));
    const warn = (message: string): void => this.notices.showProblem(message);
    const loaders = new ReplayLoaders(world.replay);
    this.options = {
      ...createOnlooker(world),
      world,
      schedule: REPLAY_SCHEDULE,
      isPlayer: false,
      wardrobe: new Wardrobe(world.library, {
        loadBody: loaders.loadBody,
        warn,
        nowMs: () => performance.now(),
      }),
      models: new OnDemand({
        make: loaders.makeModel,
        onFailure: ({ source }, error) =>
          warn(`${source.name} could not be loaded: ${messageOf(error)}.`),
      }),
      showProgress: (share) => this.showProgress(share),
    };
    standAtSpawn(this.director.camera, world.replay);
    this.exports = new Exports(session, loaders, this.notices, () => this.camera);
    this.overlays = new Overlays(session);
    this.freeCamera = new FreeCamera(this.surface, this.director.camera, {
      takeOver: () => (session.viewpoint = { kind: 'free' }),
      click: (x, y) => (session.selected = this.overlays.pick(x, y)),
    });
    this.inspecting = new InspectionControls({
      isOn: fieldOf(this.options.controls, 'cutaway'),
      depth: fieldOf(this.options.controls, 'cutShift'),
      range: CUT_SHIFTS,
    });
    const actions = this.createActions();
    const shortcuts = this.listShortcuts(actions);
    const [bar, panel] = [
      new ControlBar(session, actions),
      new SidePanel(session, shortcuts, this.inspecting),
    ];
    this.parts = [bar, panel];
    const title = element(
      'div',
      { className: 'replay-title' },
      element('a', { href: '/' }, 'Leave'),
      element('bdi', {}, fileName),
    );
    const layout = element(
      'div',
      { className: 'replay-layout' },
      title,
      panel.view,
      bar.view,
      this.notices.view,
    );
    mountWorld(fileName, this.surface, this.overlays.view, layout);
    if (world.replay.isCutOff)
      warn(`This replay plays only in part: ${describeCut(world.replay)}.`);
    listenForShortcuts(shortcuts);
    addEventListener('beforeunload', (event) => session.hasUnsavedWork && event.preventDefault());
  }

  private get camera(): Camera {
    return this.view?.presentation.scene.camera ?? this.director.camera;
  }

  /** Resolves only if it fails. */
  async keepShowing(firstGpu: Gpu): Promise<void> {
    const { session, surface } = this;
    const options = {
      ...this.options,
      governor: new QualityGovernor(settings.current.quality, isSoftwareGpu(firstGpu)),
    };
    const statistics = (): Statistics => ({
      ...measureView(this.view, options),
      scriptMs: this.scriptMs,
      roundTripMs: 0,
      corrections: 0,
    });
    const onFailure = (error: unknown): void => this.fail(error);
    const onFrame = (): void => {
      requestAnimationFrame(onFrame);
      try {
        this.frame(statistics);
      } catch (error) {
        onFailure(error);
      }
    };
    this.api.connect({ state: () => readViewerState(session, this.camera), stats: statistics });
    this.showProgress(0);
    onFrame();
    await keepShowing(firstGpu, {
      show: async (gpu) => {
        const { controls, probe, props } = options;
        const display = await Display.create({
          gpu,
          surface,
          controls,
          onFailure,
          terrain: probe.terrain,
          props,
        });
        this.view = new GameView(display, options);
        this.exports.useGpu(gpu.device, () => options.governor.rung.quality);
      },
      hide: () => {
        const wasShowing = this.view !== undefined;
        this.hide();
        if (wasShowing) this.showProgress(0);
        return wasShowing;
      },
    });
  }

  private hide(): void {
    this.view?.display.destroy();
    this.view = undefined;
  }

  private fail(error: unknown): void {
    this.hide();
    this.api.fail(messageOf(error));
    this.screen.showFailure(error);
  }

  private showProgress(share: number): void {
    if (share < 1) return this.screen.showProgress('Shaping the land', share);
    this.screen.hide();
    this.api.markReady();
  }

  private frame(statistics: () => Statistics): void {
    const { session, view, director, options } = this;
    const { world, transport } = session;
    const nowMs = performance.now();
    const ms = nowMs - this.lastMs;
    this.lastMs = nowMs;
    transport.advance(ms);
    this.freeCamera.advance(ms / 1000);
    for (const part of this.parts) part.update();
    if (!view || view.display.isBusy || this.exports.isDrawing) return;

    world.goTo(transport.tick);
    const { viewpoint } = session;
    // While that player is away, the camera stays where it was.
    const followed =
      'player' in viewpoint && world.tracks.find(viewpoint.player) ? viewpoint.player : NOBODY;
    options.me.id = followed;
    options.controls.thirdPerson = viewpoint.kind === 'behind';
    if (viewpoint.kind === 'path') placeOnPath(director.camera, session.cameraKeys, world.tick);
    const { cutaway, cutShift } = options.controls;
    const cutMetres = cutaway ? CUTAWAY_METRES + cutShift : 0;
    view.update(nowMs, followed === NOBODY ? { ...director, cutMetres } : undefined, world.nowMs);
    view.presentation.scene.inspection = this.inspecting.inspection;
    const { position, yaw, pitch, fieldOfView } = this.camera;
    copyVector(Object.assign(director.camera, { yaw, pitch, fieldOfView }).position, position);
    options.models.update(nowMs);
    view.draw(this.showsStatistics ? statistics : undefined);
    this.overlays.draw(view.presentation);
    this.scriptMs = performance.now() - nowMs;
  }

  private createActions(): BarActions {
    const { session, exports } = this;
    return {
      addCameraKey: () => {
        session.setCameraKey(session.tick, toKey(this.camera, session.tick));
        const hint =
          session.cameraKeys.length > 1
            ? 'Choose “Camera path” to see it.'
            : 'Add another at a later time.';
        this.notices.flash(`Camera key set. ${hint}`);
      },
      addMarker: () => {
        session.transport.pause();
        void askForName('Add a marker', 'Look here', MAX_MARKER_LETTERS).then(
          (text) => text && session.addMarker(session.tick, text),
        );
      },
      save: () => exports.save(),
      film: () => exports.film(),
      photo: () => exports.photo(),
      playFromHere: () => exports.playFromHere(),
    };
  }

  private listShortcuts(actions: BarActions): Shortcut[] {
    const { session } = this;
    const { transport, replay } = session;
    const { controls } = this.options;
    const key = (
      code: string,
      label: string,
      use: string,
      run: () => void,
      repeats = false,
    ): Shortcut => ({ code, label, use, run, repeats });
    return [
      key('Space', 'Space', 'play, pause', () =>
        transport.direction === 0 ? transport.toggle(1) : transport.pause(),
      ),
      key('KeyR', 'R', 'play backward', () => transport.toggle(-1)),
      key('Comma', ',', 'one tick back', () => transport.step(-1), true),
      key('Period', '.', 'one tick on', () => transport.step(1), true),
      key(
        'ArrowLeft',
        '←',
        'five seconds back',
        () => transport.seek(transport.tick - JUMP_TICKS),
        true,
      ),
      key(
        'ArrowRight',
        '→',
        'five seconds on',
        () => transport.seek(transport.tick + JUMP_TICKS),
        true,
      ),
      key('Home', 'Home', 'to the start', () => transport.seek(replay.firstTick)),
      key('End', 'End', 'to the end', () => transport.seek(replay.lastTick)),
      key('Minus', '-', 'slower', () => transport.stepSpeed(-1)),
      key('Equal', '=', 'faster', () => transport.stepSpeed(1)),
      key('KeyV', 'V', 'next view', () => session.stepViewpoint()),
      key('KeyU', 'U', 'cutaway', () => (controls.cutaway = !controls.cutaway)),
      key('KeyK', 'K', 'camera key', () => actions.addCameraKey()),
      key('KeyM', 'M', 'marker', () => actions.addMarker()),
      key('KeyI', 'I', 'start the cut', () => session.setCut('firstTick')),
      key('KeyO', 'O', 'end the cut', () => session.setCut('lastTick')),
      key('F3', 'F3', 'statistics', () => (this.showsStatistics = !this.showsStatistics)),
    ];
  }
}

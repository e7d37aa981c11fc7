// What can be made of a replay in the viewer: a shorter replay, a video, a photo or a new world.
import { wrap } from 'comlink';
import { assert } from '../../shared/errors.ts';
import type { FilmPlan } from '../../shared/film/plan.ts';
import { distance } from '../../shared/maths/vector.ts';
import { toWorldName } from '../../shared/protocol/text.ts';
import { formatTime } from '../../shared/replay/timeline.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import { QUALITIES, type Quality } from '../../shared/terrain/streaming/clip-boxes.ts';
import { toKey } from '../../shared/view/replay/camera-path.ts';
import type { Camera } from '../../shared/view/scene.ts';
import type { Cut } from '../../systems/replay/rewrite.ts';
import { worldPath } from '../game/world-link.ts';
import { askWorld } from '../net/files.ts';
import { element, field, select } from '../ui/element.ts';
import { saveFile } from '../ui/local-files.ts';
import { memory } from '../ui/memory.ts';
import type { Notices } from '../ui/notices.ts';
import type { TrimWorker } from '../workers/trim-worker.ts';
import type { ReplayLoaders } from './replay-loaders.ts';
import type { Session } from './session.ts';
import { shootFilm, shootPhoto, type Shoot } from './shoot.ts';
import { showTask, type Task } from '../ui/task-dialog.ts';

const FILM_SIZES = ['320×180', '640×360', '1280×720', '1920×1080', '3840×2160'];
const PHOTO_SIZES = ['1920×1080', '2560×1440', '3840×2160', '7680×4320', '15360×8640'];
const FRAME_RATES = ['12', '24', '30', '60'];
/** A photo is acted from this long before, so that fades and feet are as they would be in playing. */
const PHOTO_LEAD_TICKS = 15;

function choice<Value extends string>(
  label: string,
  values: readonly Value[],
  first: Value,
): { view: HTMLElement; value: Value } {
  const chosen = {
    value: first,
    view: field(
      label,
      select(values, first, (value) => (chosen.value = value)),
    ),
  };
  return chosen;
}

function parseSize(label: string): { width: number; height: number } {
  const [width, height] = label.split('×').map(Number);
  return { width, height };
}

function row(...fields: { view: HTMLElement }[]): HTMLElement {
  return element('div', { className: 'row' }, ...fields.map(({ view }) => view));
}

export class Exports {
  /** While it is true, the GPU is left to the export. */
  isDrawing = false;
  private gpu: { device: GPUDevice; quality: () => Quality } | undefined;

  constructor(
    private readonly session: Session,
    private readonly loaders: ReplayLoaders,
    private readonly notices: Notices,
    private readonly camera: () => Camera,
  ) {}

  /** `quality` gives the viewer's, which exports start from. */
  useGpu(device: GPUDevice, quality: () => Quality): void {
    this.gpu = { device, quality };
  }

  save(): void {
    const { session } = this;
    const { cut, cameraKeys, markers, replay, title } = session;
    this.show({
      title: 'Save a replay',
      verb: 'Save',
      content: [element('p', {}, `${this.describeCut()}, with its camera keys and markers.`)],
      run: async (signal) => {
        const { bytes, isVerifiable } = await this.trim({ ...cut, cameraKeys, markers }, signal);
        saveFile(`${title}-cut.replay`, bytes);
        session.hasUnsavedWork = false;
        if (replay.isVerifiable && !isVerifiable)
          this.notices.showProblem(
            'The cut plays, but cannot be verified: this version of the game no longer simulates the replay as it was recorded.',
          );
      },
    });
  }

  film(): void {
    const { cut, viewpoint, cameraKeys, title, tick, players } = this.session;
    const container = choice('Format', ['MP4', 'WebM'] as const, 'MP4');
    const size = choice('Size', FILM_SIZES, '1280×720');
    const fps = choice('Frames a second', FRAME_RATES, '30');
    const quality = choice('Quality', QUALITIES, this.gpu?.quality() ?? 'high');
    const keys = cameraKeys.length > 0 ? cameraKeys : [toKey(this.camera(), tick)];
    const aim =
      'player' in viewpoint
        ? { cameraKeys: [], player: viewpoint.player, isFirstPerson: viewpoint.kind === 'eyes' }
        : { cameraKeys: keys };
    const followed = players.find(({ id }) => id === aim.player)?.name;
    const how = followed
      ? `following ${followed}`
      : keys.length > 1
        ? 'along the camera path'
        : 'from a still camera';
    this.show({
      title: 'Export a film',
      verb: 'Export',
      content: [
        element('p', {}, `${this.describeCut()}, ${how}.`),
        row(container, size),
        row(fps, quality),
      ],
      run: async (...watching) => {
        const plan = {
          ...cut,
          ...aim,
          ...parseSize(size.value),
          fps: Number(fps.value),
          quality: quality.value,
        };
        const video = await this.shoot(plan, watching, (shoot) =>
          shootFilm(shoot, container.value),
        );
        saveFile(`${title}.${container.value.toLowerCase()}`, video);
      },
    });
  }

  photo(): void {
    const size = choice('Size', PHOTO_SIZES, '3840×2160');
    const quality = choice('Quality', QUALITIES, this.gpu?.quality() ?? 'high');
    this.show({
      title: 'Take a photo',
      verb: 'Take it',
      content: [element('p', {}, 'This view, with nothing over it.'), row(size, quality)],
      run: async (...watching) => {
        const { replay, tick, title } = this.session;
        const plan = {
          ...parseSize(size.value),
          firstTick: Math.max(replay.firstTick, tick - PHOTO_LEAD_TICKS),
          lastTick: tick,
          fps: TICKS_PER_SECOND,
          quality: quality.value,
          cameraKeys: [toKey(this.camera(), tick)],
        };
        saveFile(`${title}-${tick}.png`, await this.shoot(plan, watching, shootPhoto));
      },
    });
  }

  playFromHere(): void {
    const { session } = this;
    const { world, replay, viewpoint } = session;
    const metresTo = ({ id }: { id: number }): number =>
      distance(world.tracks.find(id) ?? this.camera().position, this.camera().position);
    const followed = 'player' in viewpoint ? world.profileOf(viewpoint.player) : undefined;
    const player =
      followed ??
      world
        .profiles()
        .sort((a, b) => metresTo(a) - metresTo(b))
        .at(0);
    const value = `${replay.header.world.slice(0, 50)}-at-${Math.round(replay.secondsAt(session.tick))}s`;
    const name = element('input', { type: 'text', value, autocomplete: 'off', dir: 'auto' });
    const where = player ? `where ${player.name} is` : 'at its start';
    this.show({
      title: 'Play from here',
      verb: 'Make the world',
      content: [
        element('p', {}, `A new world of your own, as this one is now. You begin ${where}.`),
        field('Name', name),
      ],
      run: async (signal) => {
        const place = { world: toWorldName(name.value), token: memory.token };
        const { tick } = session;
        const { bytes } = await this.trim(
          { firstTick: tick, lastTick: tick, isForWatching: true },
          signal,
        );
        await askWorld(
          location.origin,
          place,
          `from-replay?player=${player?.id ?? 0}`,
          'POST',
          bytes,
        );
        if (!signal.aborted) location.assign(worldPath(place.world));
      },
    });
  }

  private show(task: Task): void {
    this.session.transport.pause();
    showTask(task);
  }

  private describeCut(): string {
    const { cut, replay } = this.session;
    const [from, to] = [cut.firstTick, cut.lastTick].map((tick) =>
      formatTime(replay.secondsAt(tick)),
    );
    return `From ${from} to ${to} (set with In and Out)`;
  }

  private trim(cut: Cut, signal: AbortSignal): ReturnType<TrimWorker> {
    const worker = new Worker(new URL('../workers/trim-worker.ts', import.meta.url), {
      type: 'module',
    });
    signal.addEventListener('abort', () => worker.terminate());
    const failed = new Promise<never>(
      (_, reject) =>
        (worker.onerror = (): void => reject(new Error('its worker could not be loaded'))),
    );
    return Promise.race([wrap<TrimWorker>(worker)(this.session.replay.bytes, cut), failed]).finally(
      () => worker.terminate(),
    );
  }

  private async shoot<Result>(
    plan: FilmPlan,
    [signal, onProgress]: Parameters<Task['run']>,
    work: (shoot: Shoot) => Promise<Result>,
  ): Promise<Result> {
    const { gpu, session, notices } = this;
    assert(gpu, 'the viewer is showing');
    this.isDrawing = true;
    return this.loaders
      .withCrew(
        (message) => notices.showProblem(message),
        signal,
        (crew) =>
          work({ device: gpu.device, replay: session.replay, plan, crew, signal, onProgress }),
      )
      .finally(() => (this.isDrawing = false));
  }
}

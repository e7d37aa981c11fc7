// What the bake panel is working on. It lasts until the page is closed, and each change to it can be undone.
import type { Bake } from '../../../shared/bake/bake.ts';
import { DEFAULT_FITTING } from '../../../shared/bake/fit/fit-motion.ts';
import { makeStill, type Fitted } from '../../../shared/bake/make-bake.ts';
import type { Partition } from '../../../shared/bake/parts/partition.ts';
import { DEFAULT_SEGMENTING, findParts } from '../../../shared/bake/parts/segment.ts';
import { OBJ_FRAMES_PER_SECOND } from '../../../shared/bake/sources/obj-source.ts';
import type { Origin, Study, StudyRequest } from '../../workers/bake-worker.ts';
import type { Workbench } from '../panel.ts';
import { Jobs } from './jobs.ts';

const USUAL_PARTS = 24;

export interface Work {
  request: StudyRequest;
  study: Study;
  /** The source's first frame, which stands where its bake will. */
  still: Bake;
  /** `settings` are as `BakeDraft.settings` was. */
  fit?: Fitted & { settings: string };
  /** The fit's bake after the magnet's pulls. */
  edited?: Bake;
}

export class BakeDraft {
  work: Work | undefined;
  partCount = USUAL_PARTS;
  readonly fitting = { ...DEFAULT_FITTING };
  readonly jobs: Jobs;
  /** What is being read, until it becomes the work's. */
  private asked: StudyRequest | undefined;
  private found: { study: Study; count: number; parts: Partition } | undefined;

  constructor(
    private readonly bench: Workbench,
    private readonly onFitted: () => void,
  ) {
    this.jobs = new Jobs(bench.host.notices);
  }

  get request(): StudyRequest | undefined {
    return (this.jobs.running && this.asked) ?? this.work?.request;
  }

  get bake(): Bake | undefined {
    return this.work?.edited ?? this.work?.fit?.bake;
  }

  /** All that a fit depends on, besides the study. */
  get settings(): string {
    return JSON.stringify([this.partCount, this.fitting]);
  }

  partsOf(study: Study): Partition {
    const { partCount: count } = this;
    if (this.found?.study !== study || this.found.count !== count)
      this.found = { study, count, parts: findParts(study.segmentation, count) };
    return this.found.parts;
  }

  open(origin: Origin, clips: string[] = []): void {
    this.read('open an animation', {
      ...DEFAULT_SEGMENTING,
      origin,
      clips,
      framesPerSecond: OBJ_FRAMES_PER_SECOND,
    });
  }

  /** Reads the same source again, in another way. */
  restudy(changes: Partial<StudyRequest>): void {
    if (this.request) this.read('find parts', { ...this.request, ...changes });
  }

  fit(): void {
    const { work, settings } = this;
    if (!work) return;
    const { animation } = work.study;
    this.asked = undefined;
    this.jobs.start({
      doing: 'Fitting bones',
      failure: 'The bones were not fitted',
      work: (worker, onProgress) =>
        worker.makeBake(animation, this.partsOf(work.study), this.fitting, onProgress),
      finish: ({ bake, error }) => {
        // The worker's copy of the mesh would have to be sent to the GPU again.
        const fit = { bake: { ...bake, mesh: animation.mesh }, error, settings };
        this.apply('fit bones', { ...work, fit, edited: undefined });
        this.onFitted();
      },
    });
  }

  apply(label: string, after: Work): void {
    const before = this.work;
    this.work = after;
    this.bench.history.record(label, {
      undo: () => (this.work = before),
      redo: () => (this.work = after),
    });
  }

  private read(label: string, request: StudyRequest): void {
    const { name } = request.origin;
    this.asked = request;
    this.jobs.start({
      doing: 'Finding parts',
      failure: `${name} was not opened`,
      work: (worker, onProgress) => worker.study(request, onProgress),
      finish: (study) => {
        const clips = study.animation.clips.map((clip) => clip.name);
        this.asked = undefined;
        this.apply(label, {
          request: { ...request, clips },
          study,
          still: makeStill(study.animation),
        });
        if (study.warnings.length > 0)
          this.bench.host.notices.showProblem(
            `${name} was opened, but ${study.warnings.join('; ')}.`,
          );
      },
    });
  }
}

// The ways out of the bake panel: to the palette, and to files.
import type { Bake } from '../../../shared/bake/bake.ts';
import { ballAround } from '../../../shared/bake/error.ts';
import { lengthOfPose } from '../../../shared/bake/make-bake.ts';
import { playFrames } from '../../../shared/bake/play.ts';
import { titleSchema } from '../../../shared/library/names.ts';
import { addToLibrary } from '../../game/add-to-library.ts';
import type { GameHost } from '../../game/game-host.ts';
import { saveFile } from '../../ui/local-files.ts';
import type { BakeDraft, Work } from './bake-draft.ts';
import { nameControl } from '../../input/control-names.ts';

/** An error as a percentage of the source's radius. */
export function formatError({ still }: Work, rms: number): string {
  return `${((100 * rms) / ballAround(still.motion.rest).radius).toFixed(2)}%`;
}

export class Outputs {
  name = '';
  /** The longest side, as it is placed. */
  metres = 1;

  constructor(
    private readonly host: GameHost,
    private readonly draft: BakeDraft,
  ) {}

  /** Takes the name and the size that a source comes with. */
  suit({ name, motion, metresPerUnit }: Bake): void {
    this.name = name;
    this.metres = Number((lengthOfPose(motion.rest) * metresPerUnit).toFixed(1));
  }

  addToPalette(): void {
    const { host } = this;
    this.encode('added', async (name, bytes) => {
      const added = await addToLibrary(host.client, bytes, (file) => ({
        type: 'addBake',
        name,
        file,
      }));
      host.takeObject(added.id);
      host.notices.flash(
        `${added.name} is in the palette (${nameControl('palette')}). Close the editor to place it.`,
      );
    });
  }

  saveBake(): void {
    this.encode('saved', (name, bytes) => saveFile(`${name}.bake`, bytes.slice()));
  }

  exportGltf(): void {
    const { draft, title } = this;
    const { work } = draft;
    if (!work) return;
    const { study, edited } = work;
    const [first, ...others] = study.animation.clips;
    const clips = [edited ? { ...first, poses: [...playFrames(edited.motion)] } : first, ...others];
    draft.jobs.start({
      doing: 'Fitting bones to the rest pose',
      failure: `${title} was not exported`,
      work: (worker, onProgress) =>
        worker.makeGlb(
          { ...study.animation, name: title, clips },
          draft.partsOf(study),
          onProgress,
        ),
      finish: ({ bytes, error }) => {
        saveFile(`${title}.glb`, bytes.slice());
        this.host.notices.flash(
          `${title}.glb has an RMS error of ${formatError(work, error.rms)} of the radius.`,
        );
      },
    });
  }

  private get title(): string {
    return titleSchema.safeParse(this.name).data ?? 'Untitled';
  }

  private encode(
    verb: string,
    use: (name: string, bytes: Uint8Array) => void | Promise<void>,
  ): void {
    const { draft, title: name } = this;
    const { bake, work } = draft;
    if (!bake || !work) return;
    const metresPerUnit = this.metres / lengthOfPose(work.still.motion.rest);
    draft.jobs.start({
      doing: 'Packing',
      failure: `${name} was not ${verb}`,
      work: (worker) => worker.encode({ ...bake, name, metresPerUnit }),
      finish: (bytes) => use(name, bytes),
    });
  }
}

// A tester's ways to replays from within a world: saving the last minutes, long recordings, and the server's list.
import { encode } from '@msgpack/msgpack';
import { BUILD } from '../../shared/build.ts';
import { messageOf } from '../../shared/errors.ts';
import { NAME_HEADER, NOT_KEPT_HEADER } from '../../shared/protocol/replays.ts';
import type { Report } from '../../shared/replay/file/documents.ts';
import { MAX_NOTE_LETTERS } from '../../shared/replay/file/limits.ts';
import { askWorld } from '../net/files.ts';
import type { GameClient } from '../net/game-client.ts';
import { showTask } from '../ui/task-dialog.ts';
import { element, field } from '../ui/element.ts';
import { saveFile } from '../ui/local-files.ts';
import type { Notices } from '../ui/notices.ts';
import { recentErrors } from '../ui/recent-errors.ts';
import { ReplayList } from '../ui/replay-list.ts';

const SCREENSHOT_PIXELS = 960;
const SCREENSHOT_QUALITY = 0.75;
const NOT_A_DESIGNER =
  'Only designers can save replays. The world’s owner can make you one, in the menu.';

/** The picture is copied before this returns. */
async function takeScreenshot(picture: HTMLCanvasElement | undefined): Promise<Blob | undefined> {
  if (!picture) return undefined;
  const scale = Math.min(1, SCREENSHOT_PIXELS / Math.max(picture.width, picture.height));
  const copy = new OffscreenCanvas(
    Math.ceil(picture.width * scale),
    Math.ceil(picture.height * scale),
  );
  copy.getContext('2d')?.drawImage(picture, 0, 0, copy.width, copy.height);
  return copy.convertToBlob({ type: 'image/jpeg', quality: SCREENSHOT_QUALITY });
}

export class ReplayDesk {
  /** As its adapter describes it. */
  gpu = '';
  private list: ReplayList | undefined;
  private problem = '';

  constructor(
    private readonly client: GameClient,
    private readonly drawPicture: () => HTMLCanvasElement | undefined,
    private readonly notices: Notices,
  ) {}

  /** Call every tick. */
  update(): void {
    const problem = this.client.link.room?.state.recordingProblem ?? '';
    if (problem !== this.problem && problem !== '') this.notices.showProblem(problem);
    this.problem = problem;
    this.list?.update();
  }

  openList(): void {
    if (!this.client.hasRole('designer')) return this.notices.flash(NOT_A_DESIGNER);
    (this.list ??= new ReplayList(this.client, () => this.saveLastMinutes())).open();
  }

  /** The moment and the picture are those of the key press, however long the note takes to write. */
  saveLastMinutes(): void {
    const { client, notices } = this;
    if (!client.hasRole('designer')) return notices.flash(NOT_A_DESIGNER);
    const tick = client.tracks.latestTick;
    const picture = element('img', { alt: '', className: 'report-picture' });
    const screenshot = takeScreenshot(this.drawPicture()).catch((error: unknown) => {
      notices.flash(`There will be no screenshot: ${messageOf(error)}`);
      return undefined;
    });
    void screenshot.then((blob) => blob && (picture.src = URL.createObjectURL(blob)));
    picture.onload = (): void => URL.revokeObjectURL(picture.src);
    const note = element('input', {
      type: 'text',
      maxLength: MAX_NOTE_LETTERS,
      autocomplete: 'off',
      dir: 'auto',
      autofocus: true,
    });
    showTask({
      title: 'Save the last five minutes',
      verb: 'Save',
      content: [picture, field('What happened? (optional)', note)],
      run: async () => {
        const jpeg = await (await screenshot)?.arrayBuffer();
        await this.send({
          tick,
          player: client.id,
          note: note.value,
          screenshot: jpeg && new Uint8Array(jpeg),
          build: BUILD,
          browser: navigator.userAgent.slice(0, 500),
          gpu: this.gpu.slice(0, 500),
          errors: recentErrors(),
        });
      },
    });
  }

  private async send(report: Report): Promise<void> {
    const body = encode(report, { ignoreUndefined: true });
    const answer = await askWorld(location.origin, this.client.link.join, 'replays', 'POST', body);
    const [name, whyNotKept] = [NAME_HEADER, NOT_KEPT_HEADER].map((header) =>
      decodeURIComponent(answer.headers.get(header) ?? ''),
    );
    saveFile(name, await answer.blob());
    this.notices.flash(`Saved ${name}. Drop it on the page to watch it.`);
    if (whyNotKept) this.notices.showProblem(`The server has kept no copy: ${whyNotKept}.`);
  }
}

// The dialog that starts and stops a long recording, and lists the replays that the server has of this world.
import { messageOf } from '../../shared/errors.ts';
import type { ListedReplay } from '../../shared/protocol/replays.ts';
import { askWorld } from '../net/files.ts';
import type { GameClient } from '../net/game-client.ts';
import { goToViewer } from '../replay/hand-over.ts';
import { button, element, releaseFocus, setText, showModal } from './element.ts';
import { saveFile } from './local-files.ts';

function formatSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export class ReplayList {
  private readonly view = element('dialog', { className: 'card prompt', ariaLabel: 'Replays' });
  private readonly record = button('', () => this.toggleRecording());
  private readonly rows = element('ul', { className: 'replays' });
  private readonly problem = element('p', { role: 'alert', className: 'problem' });

  constructor(
    private readonly client: GameClient,
    saveLastMinutes: () => void,
  ) {
    const save = (): void => {
      this.view.close();
      saveLastMinutes();
    };
    this.view.append(
      element('h2', {}, 'Replays'),
      element(
        'div',
        { className: 'row' },
        button('Save the last five minutes', save, 'primary'),
        this.record,
        button('Close', () => this.view.close()),
      ),
      this.problem,
      this.rows,
    );
    this.view.onclose = releaseFocus;
    document.body.append(this.view);
  }

  open(): void {
    showModal(this.view);
    this.update();
    this.attempt(() => this.refresh());
  }

  update(): void {
    setText(this.record, this.client.isRecording ? 'Stop recording' : 'Start recording');
  }

  private ask(path: string, method?: string): Promise<Response> {
    return askWorld(location.origin, this.client.link.join, `replays${path}`, method);
  }

  private attempt(work: () => Promise<unknown>): void {
    this.problem.textContent = '';
    work().catch(
      (error: unknown) => (this.problem.textContent = `That did not work: ${messageOf(error)}.`),
    );
  }

  private toggleRecording(): void {
    const isOn = !this.client.isRecording;
    this.client.send({ type: 'record', isOn }, (result) => {
      if (!result.ok) this.problem.textContent = result.reason;
      else if (isOn) this.view.close();
      else this.attempt(() => this.refresh());
    });
  }

  private async refresh(): Promise<void> {
    const { replays } = (await (await this.ask('')).json()) as { replays: ListedReplay[] };
    const frames = replays.map(() => element('span', { className: 'view' }));
    const rows = replays.map((replay, i) => this.createRow(replay, frames[i]));
    this.rows.replaceChildren(
      ...(rows.length > 0
        ? rows
        : [element('li', {}, 'The server has no replays of this world yet.')]),
    );
    // One at a time, as the server draws them. One that fails leaves its backdrop.
    for (const [i, { name }] of replays.entries()) {
      if (!this.view.open || !frames[i].isConnected) return;
      const png = await this.ask(`/${encodeURIComponent(name)}/thumbnail.png`)
        .then((answer) => answer.blob())
        .catch(() => undefined);
      const src = png && URL.createObjectURL(png);
      if (src)
        frames[i].append(element('img', { src, alt: '', onload: () => URL.revokeObjectURL(src) }));
    }
  }

  private createRow({ name, bytes, savedAt }: ListedReplay, frame: HTMLElement): HTMLElement {
    const path = `/${encodeURIComponent(name)}`;
    const fetchFile = async (): Promise<File> =>
      new File([await (await this.ask(path)).blob()], name);
    const act = (label: string, work: () => Promise<unknown>): HTMLElement =>
      button(label, () => this.attempt(work));
    const when = new Date(savedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
    return element(
      'li',
      {},
      frame,
      element('span', { title: name }, `${when} · ${formatSize(bytes)}`),
      element(
        'div',
        { className: 'row' },
        act('Watch', async () => goToViewer(await fetchFile())),
        act('Download', async () => saveFile(name, await fetchFile())),
        act('Delete', async () => {
          if (confirm(`Delete ${name} from the server?`))
            await this.ask(path, 'DELETE').then(() => this.refresh());
        }),
      ),
    );
  }
}

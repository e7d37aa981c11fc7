// The way from the viewer's address to watching a replay.
import { InputError, messageOf } from '../../shared/errors.ts';
import { MAX_REPLAY_BYTES } from '../../shared/replay/file/chunks.ts';
import { Replay } from '../../shared/replay/replay.ts';
import { ReplayWorld } from '../../shared/view/replay/replay-world.ts';
import { openGpu } from '../game/gpu-access.ts';
import type { PageApiHost } from '../page-api.ts';
import { button, element } from '../ui/element.ts';
import { chooseFiles, listenForDrops, readFile } from '../ui/local-files.ts';
import type { Screen } from '../ui/screen.ts';
import { VIEWER_PATH, findKeptReplay, keepReplay } from './hand-over.ts';
import './replay.css';
import { Viewer } from './viewer.ts';
import { nameControl } from '../input/control-names.ts';

function describeRefusal(file: File, error: unknown): string {
  return `${file.name} cannot be played: ${messageOf(error)}.`;
}

async function open(file: File): Promise<ReplayWorld> {
  return new ReplayWorld(new Replay(await readFile(file, MAX_REPLAY_BYTES)));
}

function askForFile(screen: Screen, problem: string, onChosen: (files: File[]) => void): void {
  screen.show(
    element('h2', {}, 'Watch a replay'),
    element(
      'p',
      {},
      `Drop a .replay file on this page. In a world, ${nameControl('saveReplay')} saves the last five minutes as one.`,
    ),
    element('p', { role: 'alert', className: 'problem' }, problem),
    element(
      'div',
      { className: 'row' },
      button('Choose a file', () => chooseFiles('.replay', onChosen), 'primary'),
      element('a', { href: '/' }, 'Front page'),
    ),
  );
}

export async function watch(screen: Screen, api: PageApiHost): Promise<void> {
  const gpu = await openGpu();
  let viewer: Viewer | undefined;
  const take = async (file: File): Promise<void> => {
    try {
      const world = await open(file);
      // One page shows one replay, so a second takes a new page.
      if (viewer) return await keepReplay(file).then(() => location.assign(VIEWER_PATH));
      document.title = `${file.name} · Overhang`;
      viewer = new Viewer(world, file.name, screen, api);
      void keepReplay(file).catch(() => undefined);
    } catch (error) {
      if (viewer) return viewer.notices.showProblem(describeRefusal(file, error));
      if (!(error instanceof InputError)) throw error;
      return askForFile(screen, describeRefusal(file, error), takeFirst);
    }
    await viewer.keepShowing(gpu);
  };
  const takeFirst = ([file]: File[]): void =>
    void take(file).catch((error: unknown) => {
      api.fail(messageOf(error));
      screen.showFailure(error);
    });
  listenForDrops(takeFirst);
  const kept = await findKeptReplay();
  if (kept) takeFirst([kept]);
  else askForFile(screen, '', takeFirst);
}

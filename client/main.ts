// The page's entry: the front page, a world or the replay viewer. The code of the last two is fetched only for them.
import { messageOf } from '../shared/errors.ts';
import { learnKeyboardLayout } from './input/control-names.ts';
import { listenForDevices } from './input/device.ts';
import { GamepadInput } from './input/gamepad.ts';
import { installPageApi } from './page-api.ts';
import { VIEWER_PATH } from './replay/hand-over.ts';
import { applySettingsToPage } from './settings/apply-to-page.ts';
import { showFrontPage } from './ui/front-page.ts';
import { listenForErrors } from './ui/recent-errors.ts';
import { Screen } from './ui/screen.ts';

listenForErrors();
applySettingsToPage();
listenForDevices();
learnKeyboardLayout();
const gamepad = new GamepadInput();
gamepad.poll();
const api = installPageApi();
const screen = new Screen(
  document.getElementById('screen') as HTMLElement,
  document.getElementById('card') as HTMLElement,
);

async function start(): Promise<void> {
  const isWorld = location.pathname.startsWith('/w/');
  if (!isWorld && !location.pathname.startsWith(VIEWER_PATH)) return showFrontPage(screen);
  screen.showProgress('Loading', 0);
  if (isWorld) await (await import('./game/play.ts')).play(screen, api, gamepad);
  else await (await import('./replay/watch.ts')).watch(screen, api);
}

start().catch((error: unknown) => {
  api.fail(messageOf(error));
  screen.showFailure(error);
});

// The page's entry: the front page, or a world. The game's code is fetched only for a world.
import { messageOf } from '../shared/errors.ts';
import { installPageApi } from './page-api.ts';
import { showFrontPage } from './ui/front-page.ts';
import { Screen } from './ui/screen.ts';

const api = installPageApi();
const screen = new Screen(
  document.getElementById('screen') as HTMLElement,
  document.getElementById('card') as HTMLElement,
);

async function start(): Promise<void> {
  if (!location.pathname.startsWith('/w/')) return showFrontPage(screen);
  screen.showProgress('Loading', 0);
  const { play } = await import('./game/play.ts');
  await play(screen, api);
}

start().catch((error: unknown) => {
  api.fail(messageOf(error));
  screen.showFailure(error);
});

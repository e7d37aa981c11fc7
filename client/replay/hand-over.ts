// Carries a replay from any page to the viewer's, where it also outlasts a reload. It never leaves the browser.
import { InputError, messageOf } from '../../shared/errors.ts';

export const VIEWER_PATH = '/replay';
const CACHE_NAME = 'overhang';
const NAME_HEADER = 'Name';

/** By its name or its first bytes, since either may have been changed on the way. */
export async function isReplayFile(file: File): Promise<boolean> {
  const start = await file
    .slice(0, 15)
    .text()
    .catch(() => '');
  return /\.replay$/i.test(file.name) || start === 'OVERHANG REPLAY';
}

export async function keepReplay(file: File): Promise<void> {
  const headers = { [NAME_HEADER]: encodeURIComponent(file.name) };
  await (await caches.open(CACHE_NAME)).put(VIEWER_PATH, new Response(file, { headers }));
}

export async function goToViewer(file: File): Promise<void> {
  await keepReplay(file).catch((error: unknown) => {
    throw new InputError(
      `this browser could not pass it on (${messageOf(error)}), so open ${location.origin}${VIEWER_PATH} and drop it there`,
    );
  });
  location.assign(VIEWER_PATH);
}

export async function findKeptReplay(): Promise<File | undefined> {
  try {
    const kept = await (await caches.open(CACHE_NAME)).match(VIEWER_PATH);
    return (
      kept && new File([await kept.blob()], decodeURIComponent(kept.headers.get(NAME_HEADER) ?? ''))
    );
  } catch {
    return undefined;
  }
}

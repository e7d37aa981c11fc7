// Reads and writes the addresses of worlds.
import { InputError } from '../../shared/errors.ts';
import { placeSchema, type Place } from '../../shared/protocol/join.ts';
import { parseNumbers, toWorldName } from '../../shared/protocol/text.ts';
import { HEIGHT_LIMIT_METRES, WORLD_LIMIT_METRES } from '../../shared/terrain/lattice.ts';
import { QUALITIES, type Quality } from '../../shared/terrain/streaming/clip-boxes.ts';
import { isQuality } from './quality-governor.ts';
import { wrap } from '../../shared/maths/scalar.ts';

export interface WorldLink {
  world: string;
  seed?: string;
  preset?: string;
  name?: string;
  at?: Place;
  quality?: Quality;
}

/** `making` counts only if the world is new. What is empty in it is left out. */
export function worldPath(world: string, making: Pick<WorldLink, 'seed' | 'preset'> = {}): string {
  const query = String(new URLSearchParams(Object.entries(making).filter(([, value]) => value)));
  return `/w/${encodeURIComponent(world)}${query && `?${query}`}`;
}

function parsePlace(text: string): Place {
  const numbers = parseNumbers(text) ?? [];
  if (numbers.length !== 2 && numbers.length !== 3)
    throw new InputError(`In the link, "at" must be X,Y,Z or X,Z, not "${text}".`);
  const place = placeSchema.safeParse({
    x: numbers[0],
    y: numbers.length === 3 ? numbers[1] : undefined,
    z: numbers.at(-1),
  });
  if (place.success) return place.data;
  throw new InputError(
    `In the link, "at" is outside the world, which reaches ${WORLD_LIMIT_METRES / 1000} km each way and ${HEIGHT_LIMIT_METRES / 1000} km up and down.`,
  );
}

function parseLook(text: string | null): Pick<Place, 'yaw' | 'pitch'> {
  if (text === null) return {};
  const numbers = parseNumbers(text);
  if (numbers?.length !== 2 || Math.abs(numbers[1]) > 90)
    throw new InputError(
      `In the link, "look" must be YAW,PITCH in degrees, with a pitch from -90 to 90, not "${text}".`,
    );
  return { yaw: wrap(numbers[0], 360), pitch: numbers[1] };
}

/** The part of a link, after its "?", that brings whoever follows it to a place. */
export function placeQuery({ x, y, z, yaw, pitch = 0, flying }: Place): string {
  const list = (numbers: (number | undefined)[], digits: number): string =>
    numbers
      .flatMap((number) => (number === undefined ? [] : Number(number.toFixed(digits))))
      .join();
  const look = yaw === undefined ? '' : `&look=${list([yaw, pitch], 1)}`;
  return `at=${list([x, y, z], 2)}${look}${flying ? '&fly=1' : ''}`;
}

function decodeName(path: string): string {
  try {
    return decodeURIComponent(path.replace(/^\/w\/|\/$/g, ''));
  } catch {
    throw new InputError(
      'The link is damaged: a "%" in the world’s name is not followed by a letter’s code.',
    );
  }
}

export function parseWorldLink({ pathname, searchParams }: URL): WorldLink {
  const at = searchParams.get('at');
  const quality = searchParams.get('quality');
  if (quality !== null && !isQuality(quality))
    throw new InputError(
      `In the link, "quality" must be one of ${QUALITIES.join(', ')}, not "${quality}".`,
    );
  return {
    world: toWorldName(decodeName(pathname)),
    seed: searchParams.get('seed') ?? undefined,
    preset: searchParams.get('preset') ?? undefined,
    name: searchParams.get('name') ?? undefined,
    at:
      at === null
        ? undefined
        : {
            ...parsePlace(at),
            ...parseLook(searchParams.get('look')),
            flying: searchParams.get('fly') === '1',
          },
    quality: quality ?? undefined,
  };
}

/** A link's place is for arriving. Reloading afterwards should come back to where the player has got to. */
export function forgetLinkPlace(): void {
  const url = new URL(location.href);
  if (!url.searchParams.has('at')) return;
  for (const name of ['at', 'look', 'fly']) url.searchParams.delete(name);
  history.replaceState(null, '', url);
}

export async function worldExists(world: string): Promise<boolean> {
  const response = await fetch(`/world-exists?${new URLSearchParams({ name: world })}`).catch(
    () => undefined,
  );
  if (!response?.ok) throw new InputError('The server cannot be reached.');
  return ((await response.json()) as { exists: boolean }).exists;
}

/** On the host's own machine, "localhost" would be no use to a friend, so the server is asked for better. */
export async function findInviteLink(
  world: string,
): Promise<{ url: string; isLocalOnly: boolean }> {
  const isLocal = ['localhost', '127.0.0.1', '[::1]'].includes(location.hostname);
  const ask = async (): Promise<string | null> =>
    ((await (await fetch('/share-origin')).json()) as { origin: string | null }).origin;
  const shared = isLocal ? await ask().catch(() => null) : location.origin;
  return { url: (shared ?? location.origin) + worldPath(world), isLocalOnly: shared === null };
}

// Reads and writes the addresses of worlds.
import { validate } from '../../shared/documents.ts';
import { InputError, messageOf } from '../../shared/errors.ts';
import { placeSchema, type Place } from '../../shared/protocol/join.ts';
import { parseNumbers, toWorldName } from '../../shared/protocol/text.ts';
import { QUALITIES, type Quality } from '../../shared/terrain/streaming/clip-boxes.ts';
import { isQuality } from './quality-governor.ts';

export interface WorldLink {
  world: string;
  seed?: string;
  name?: string;
  at?: Place;
  quality?: Quality;
}

export function worldPath(world: string, seed = ''): string {
  return `/w/${encodeURIComponent(world)}${seed === '' ? '' : `?${new URLSearchParams({ seed })}`}`;
}

function parsePlace(text: string): Place {
  const numbers = parseNumbers(text) ?? [];
  if (numbers.length !== 2 && numbers.length !== 3)
    throw new InputError(`In the link, "at" must be X,Y,Z or X,Z, not "${text}".`);
  try {
    return validate(placeSchema, {
      x: numbers[0],
      y: numbers.length === 3 ? numbers[1] : undefined,
      z: numbers.at(-1),
    });
  } catch (error) {
    throw new InputError(`In the link, "at" is outside the world (${messageOf(error)}).`);
  }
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
    name: searchParams.get('name') ?? undefined,
    at: at === null ? undefined : parsePlace(at),
    quality: quality ?? undefined,
  };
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

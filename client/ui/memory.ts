// What this browser remembers: the player's identity, name, look, quality, worlds and clay. Where storage
// is blocked, it all still works until the tab is closed.
import { lookSchema, type Look } from '../../shared/characters/look.ts';
import { createToken } from '../../shared/protocol/join.ts';
import type { Quality } from '../../shared/terrain/streaming/clip-boxes.ts';
import { isQuality } from '../game/quality-governor.ts';

const MAX_WORLDS = 24;
const unsaved = new Map<string, string>();

function read(key: string): string | undefined {
  try {
    return localStorage.getItem(`overhang.${key}`) ?? unsaved.get(key);
  } catch {
    return unsaved.get(key);
  }
}

function write(key: string, value: string): string {
  try {
    localStorage.setItem(`overhang.${key}`, value);
  } catch {
    unsaved.set(key, value);
  }
  return value;
}

export const memory = {
  get token(): string {
    return read('token') ?? write('token', createToken());
  },
  get name(): string | undefined {
    return read('name');
  },
  rememberName(name: string): void {
    write('name', name);
  },
  get look(): Look | undefined {
    try {
      return lookSchema.parse(JSON.parse(read('look') ?? ''));
    } catch {
      return undefined;
    }
  },
  rememberLook(look: Look): void {
    write('look', JSON.stringify(look));
  },
  /** Nothing means automatic. */
  get quality(): Quality | undefined {
    const quality = read('quality') ?? null;
    return isQuality(quality) ? quality : undefined;
  },
  rememberQuality(quality: Quality | undefined): void {
    write('quality', quality ?? '');
  },
  /** The latest visited first. A world's name never holds a slash. */
  get worlds(): string[] {
    return read('worlds')?.split('/') ?? [];
  },
  rememberWorld(world: string): void {
    write('worlds', [...new Set([world, ...this.worlds])].slice(0, MAX_WORLDS).join('/'));
  },
  get clay(): string | undefined {
    return read('clay');
  },
  /** Returns false if storage is full or blocked. */
  rememberClay(text: string): boolean {
    unsaved.delete('clay');
    write('clay', text);
    return !unsaved.has('clay');
  },
};

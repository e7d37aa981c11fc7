// What this browser remembers: the player's identity, name, look, settings, lessons, worlds and clay. Where storage
// is blocked, it all still works until the tab is closed.
import { lookSchema, type Look } from '../../shared/characters/look.ts';
import { createToken } from '../../shared/protocol/join.ts';

const MAX_WORLDS = 24;
const unsaved = new Map<string, string>();

function read(key: string): string | undefined {
  try {
    return unsaved.get(key) ?? localStorage.getItem(`overhang.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

function write(key: string, value: string): string {
  try {
    localStorage.setItem(`overhang.${key}`, value);
    unsaved.delete(key);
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
  /** Not yet validated. Earlier versions remembered only the quality. */
  get settings(): unknown {
    try {
      return JSON.parse(read('settings') ?? '') as unknown;
    } catch {
      return { quality: read('quality') };
    }
  },
  rememberSettings(settings: object): void {
    write('settings', JSON.stringify(settings));
  },
  /** The latest visited first. A world's name never holds a slash. */
  get worlds(): string[] {
    return read('worlds')?.split('/') ?? [];
  },
  rememberWorld(world: string): void {
    write('worlds', [...new Set([world, ...this.worlds])].slice(0, MAX_WORLDS).join('/'));
  },
  /** The names of the tutorial's lessons that are done. */
  get lessons(): string[] {
    return read('lessons')?.split(' ').filter(Boolean) ?? [];
  },
  rememberLessons(names: readonly string[]): void {
    write('lessons', names.join(' '));
  },

  get clay(): string | undefined {
    return read('clay');
  },
  /** Returns false if storage is full or blocked. */
  rememberClay(text: string): boolean {
    write('clay', text);
    return !unsaved.has('clay');
  },
};

// The player's settings, which this browser remembers. A stored value that makes no sense is passed over.
import { z } from 'zod';
import { QUALITIES, type Quality } from '../../shared/terrain/streaming/clip-boxes.ts';
import { PLAYER_FIELD_OF_VIEW } from '../../shared/view/controls.ts';
import { cleanChoices, type KeyChoices } from '../input/bindings.ts';
import { memory } from '../ui/memory.ts';

export interface Settings {
  readonly keys: KeyChoices;
  /** Multiplies how far a mouse, a stick or a finger turns the view. */
  readonly sensitivity: number;
  readonly invertLook: boolean;
  /** In degrees, from the bottom of a wide screen to its top. */
  readonly fieldOfView: number;
  /** From 0 to 1. */
  readonly volume: number;
  readonly quality: Quality | 'automatic';
  /** Multiplies the size that suits the screen. */
  readonly interfaceSize: number;
  readonly reducedMotion: boolean;
}

export const SETTING_RANGES = {
  sensitivity: { min: 0.2, max: 3, step: 0.1 },
  fieldOfView: { min: 40, max: 100, step: 1 },
  volume: { min: 0, max: 1, step: 0.05 },
  interfaceSize: { min: 0.75, max: 2, step: 0.05 },
} as const;

const DEFAULTS: Settings = {
  keys: {},
  sensitivity: 1,
  invertLook: false,
  fieldOfView: PLAYER_FIELD_OF_VIEW,
  volume: 0.7,
  quality: 'automatic',
  interfaceSize: 1,
  reducedMotion: false,
};

function within({ min, max }: { min: number; max: number }): z.ZodNumber {
  return z.number().min(min).max(max);
}

const SCHEMAS: { [Name in keyof Settings]: z.ZodType<Settings[Name]> } = {
  keys: z.unknown().transform(cleanChoices),
  sensitivity: within(SETTING_RANGES.sensitivity),
  invertLook: z.boolean(),
  fieldOfView: within(SETTING_RANGES.fieldOfView),
  volume: within(SETTING_RANGES.volume),
  quality: z.enum(['automatic', ...QUALITIES]),
  interfaceSize: within(SETTING_RANGES.interfaceSize),
  reducedMotion: z.boolean(),
};

function keepValid(values: unknown): Partial<Settings> {
  const given = Object(values) as Record<string, unknown>;
  return Object.fromEntries(
    Object.entries(SCHEMAS).flatMap(([name, schema]) => {
      const { success, data } = schema.safeParse(given[name]);
      return success && name in given ? [[name, data]] : [];
    }),
  );
}

export class SettingsStore {
  private values = DEFAULTS;
  /** Each of these lies over the one before: the system's preferences, the player's choices, and a link's. */
  private preferred: Partial<Settings> = {};
  private chosen: Partial<Settings> = {};
  private forThisVisit: Partial<Settings> = {};
  private readonly listeners: ((before: Settings) => void)[] = [];

  constructor(private readonly storage: Pick<typeof memory, 'settings' | 'rememberSettings'>) {
    this.reload();
  }

  /** Replaced on every change, and never changed in place. */
  get current(): Settings {
    return this.values;
  }

  /** Calls `listener` after any change. */
  listen(listener: (before: Settings) => void): void {
    this.listeners.push(listener);
  }

  /** Calls `listener` now, and whenever the setting changes. */
  watch<Name extends keyof Settings>(name: Name, listener: (value: Settings[Name]) => void): void {
    listener(this.values[name]);
    this.listen((before) => {
      if (before[name] !== this.values[name]) listener(this.values[name]);
    });
  }

  change(changes: Partial<Settings>): void {
    const kept = Object.entries(this.forThisVisit).filter(([name]) => !(name in changes));
    this.forThisVisit = Object.fromEntries(kept);
    this.choose({ ...this.chosen, ...keepValid(changes) });
  }

  /** Forgets all of the player's choices but their keys. */
  reset(): void {
    this.choose({ keys: this.values.keys });
  }

  /** Changes the defaults. */
  prefer(preferred: Partial<Settings>): void {
    this.preferred = preferred;
    this.combine();
  }

  /** Holds until the player changes those settings or leaves, and is not remembered. */
  impose(values: Partial<Settings>): void {
    this.forThisVisit = keepValid(values);
    this.combine();
  }

  /** Reads the storage again, which another tab may have written. */
  reload(): void {
    this.chosen = keepValid(this.storage.settings);
    this.combine();
  }

  private choose(chosen: Partial<Settings>): void {
    this.chosen = chosen;
    this.storage.rememberSettings(chosen);
    this.combine();
  }

  private combine(): void {
    const before = this.values;
    this.values = { ...DEFAULTS, ...this.preferred, ...this.chosen, ...this.forThisVisit };
    for (const listener of this.listeners) listener(before);
  }
}

export const settings = new SettingsStore(memory);

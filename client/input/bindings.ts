// Which keys do what: the table's defaults, under the player's own choices.
import { ACTION_NAMES, ACTION_TABLE, type Action } from './action-table.ts';

/** Only the actions that the player has changed, so that new actions arrive with their defaults. */
export type KeyChoices = Readonly<Partial<Record<Action, readonly string[]>>>;

export const KEYS_PER_ACTION = 2;

/** The browser keeps Esc and its shortcuts, and Tab is how a keyboard reaches the buttons. */
export function isBindable(code: string): boolean {
  return /^\w{1,24}$/.test(code) && !/^(Escape|Tab|Control|Alt|Meta|OS|Unidentified)/.test(code);
}

/** A default gives way to a choice of the same key. */
export function keysOf(choices: KeyChoices, action: Action): readonly string[] {
  const isFree = (code: string): boolean =>
    !Object.values(choices).some((chosen) => chosen.includes(code));
  return choices[action] ?? ACTION_TABLE[action].keys?.filter(isFree) ?? [];
}

export function actionOfKey(choices: KeyChoices, code: string): Action | undefined {
  return ACTION_NAMES.find((action) => keysOf(choices, action).includes(code));
}

/** Keeps what makes sense of stored choices, which may be damaged or from another version. */
export function cleanChoices(stored: unknown): KeyChoices {
  const choices: Partial<Record<Action, string[]>> = {};
  const taken = new Set<string>();
  const take = (code: unknown): code is string =>
    typeof code === 'string' && isBindable(code) && !taken.has(code) && !!taken.add(code);
  for (const action of ACTION_NAMES) {
    const keys = (Object(stored) as Record<string, unknown>)[action];
    if (!Array.isArray(keys) || action === 'menu') continue;
    const usable = keys.slice(0, KEYS_PER_ACTION).filter(take);
    if (usable.length > 0 || keys.length === 0) choices[action] = usable;
  }
  return choices;
}

export interface Rebinding {
  choices: KeyChoices;
  /** The action that had the key, which gets the replaced key in exchange if there was one. */
  displaced: Action | undefined;
}

/** Puts a key in one of an action's slots, or with no key empties the slot. No key ever does two things. */
export function rebind(
  choices: KeyChoices,
  action: Action,
  slot: number,
  code: string | undefined,
): Rebinding {
  const keys: (string | undefined)[] = [...keysOf(choices, action)];
  const replaced = keys[slot];
  const exchange = (key: string | undefined): string | undefined => (key === code ? replaced : key);
  const isKey = (key: string | undefined): key is string => key !== undefined;
  const owner = code === undefined ? undefined : actionOfKey(choices, code);
  const displaced = owner === action ? undefined : owner;
  const own = keys.map(exchange);
  own[slot] = code;
  const changed = { ...choices, [action]: own.filter(isKey) };
  if (displaced) changed[displaced] = keysOf(choices, displaced).map(exchange).filter(isKey);
  return { choices: changed, displaced };
}

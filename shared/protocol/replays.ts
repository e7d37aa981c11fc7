// What the server says over HTTP about the replays that it keeps.

export interface ListedReplay {
  name: string;
  bytes: number;
  /** When it was last written to, in milliseconds since 1970. */
  savedAt: number;
}

/** On the answer that holds the last five minutes: the file's name, and why the server kept no copy, if it did not. */
export const NAME_HEADER = 'Overhang-Name';
export const NOT_KEPT_HEADER = 'Overhang-Not-Kept';

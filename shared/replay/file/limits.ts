// The limits on what a tester's page adds to a replay.

export const MAX_NOTE_LETTERS = 2000;
export const MAX_SCREENSHOT_BYTES = 2 << 20;
export const MAX_REPORTED_ERRORS = 20;
export const MAX_ERROR_LETTERS = 1000;

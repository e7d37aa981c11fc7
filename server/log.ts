// The server's log: JSON lines on standard error, which leaves standard output to the command.
import pino from 'pino';

export const log = pino(
  { base: undefined, level: process.env.LOG_LEVEL ?? 'info' },
  pino.destination(2),
);

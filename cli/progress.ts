// Progress on standard error: a bar on a terminal, and a line for each stage anywhere else.

const BAR_WIDTH = 24;
let lastStage = '';

/** `share` runs from 0 to 1 over the whole command. 1 clears the bar. */
export function showProgress(stage: string, share: number): void {
  const filled = Math.round(share * BAR_WIDTH);
  const line = `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}] ${stage}`;
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${share < 1 ? line : ''}`);
  else if (stage !== lastStage && share < 1) process.stderr.write(`${line}\n`);
  lastStage = stage;
}

// Writes a film as a video, through FFmpeg, or as a folder of pictures. Either appears whole or not at all.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../shared/errors.ts';
import { checkWritable, draftOf, writeError } from '../files.ts';

const FRAME_NAME = /^frame-\d{6,}\.png$/;

const ENCODERS: Record<string, string | undefined> = {
  '.mp4': '-c:v libx264 -crf 18 -movflags +faststart -f mp4',
  '.webm': '-c:v libvpx-vp9 -crf 28 -b:v 0 -cpu-used 4 -row-mt 1 -f webm',
};
/** Players want even sides and BT.709 colours. */
const CONVERSION =
  '-vf pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709,format=yuv420p' +
  ' -colorspace bt709 -color_primaries bt709 -color_trc bt709';

/** Called only once the output is known to be writable. */
type DrawFrames = () => AsyncIterable<Uint8Array>;

/** Also removes the draft if the command is interrupted. */
async function withDraft(draft: string, work: () => Promise<void>): Promise<void> {
  const discard = (): Promise<void> => rm(draft, { recursive: true, force: true });
  const interrupt = (signal: NodeJS.Signals): void =>
    void discard().finally(() => process.removeAllListeners(signal).kill(process.pid, signal));
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    await work();
  } finally {
    await discard();
  }
}

async function writeVideo(
  out: string,
  encoder: string,
  fps: number,
  draw: DrawFrames,
): Promise<void> {
  await checkWritable(out);
  const draft = draftOf(out);
  const flags = `-v error -y -f image2pipe -framerate ${fps} -c:v png -i - ${CONVERSION} ${encoder}`;
  const ffmpeg = spawn(process.env.FFMPEG_PATH ?? 'ffmpeg', [...flags.split(' '), `file:${draft}`]);
  await once(ffmpeg, 'spawn').catch(() => {
    throw new InputError(
      `cannot write ${out}: videos need FFmpeg, which was not found. Install it or set FFMPEG_PATH, give --out a folder for PNG frames, or export from the viewer in a browser`,
    );
  });
  const [closed, complaint] = [once(ffmpeg, 'close'), text(ffmpeg.stderr)];
  await withDraft(draft, async () => {
    const failure = await pipeline(draw(), ffmpeg.stdin).catch((error: unknown) => error);
    const isOwn = failure instanceof Error && !('code' in failure);
    if (isOwn) ffmpeg.kill('SIGKILL');
    const [code] = (await closed) as [number | null];
    if (isOwn) throw failure;
    if (code !== 0 || failure)
      throw writeError(out, `FFmpeg says: ${(await complaint).trim().split('\n')[0]}`);
    await rename(draft, out);
  });
}

/** The frames of an earlier film are replaced. Anything else in the folder stays. */
async function writeFolder(out: string, draw: DrawFrames): Promise<void> {
  const fail = (error: unknown): Promise<never> => Promise.reject(writeError(out, error));
  const isThere = (await stat(out).catch(() => undefined)) !== undefined;
  const draft = draftOf(isThere ? join(out, 'frames') : out);
  await mkdir(draft).catch(fail);
  await withDraft(draft, async () => {
    let count = 0;
    for await (const png of draw())
      await writeFile(join(draft, `frame-${String(count++).padStart(6, '0')}.png`), png).catch(
        fail,
      );
    if (!isThere) return rename(draft, out).catch(fail);
    for (const name of await readdir(out)) if (FRAME_NAME.test(name)) await rm(join(out, name));
    for (const name of await readdir(draft)) await rename(join(draft, name), join(out, name));
  });
}

export async function writeFilm(out: string, fps: number, draw: DrawFrames): Promise<void> {
  const ending = extname(out).toLowerCase();
  const isFolder = /[/\\]$/.test(out) || (await stat(out).catch(() => undefined))?.isDirectory();
  if (isFolder || ending === '') return writeFolder(out, draw);
  const encoder = ENCODERS[ending];
  if (!encoder) throw writeError(out, 'it must end in .mp4 or .webm, or be a folder');
  await writeVideo(out, encoder, fps, draw);
}

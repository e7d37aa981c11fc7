// What every kind of source offers: a mesh, and clips that give its vertices at any time.
import type { Clip } from '../../animation/clip.ts';
import { InputError, checkCount } from '../../errors.ts';
import { partOf, type OnProgress } from '../../voxels/import/conversion.ts';
import { MAX_FRAMES, MAX_SAMPLES, type PaintedMesh } from '../bake.ts';
import { weldAnimation, type Animation } from '../weld.ts';

/** Between frames points go straight, where a joint would swing, so frames must be at least about this frequent. */
const LEAST_FRAMES_PER_SECOND = 23.5;
/** For a clip whose keys are not evenly spaced. */
const USUAL_FRAMES_PER_SECOND = 30;
/** Of the time between two keys. */
const KEY_TOLERANCE = 0.02;

export interface SourceClip {
  name: string;
  frames: number;
  framesPerSecond: number;
  /** Returns a function that gives the vertices in each frame, when asked for them in order. */
  start(): (frame: number) => Float32Array | Promise<Float32Array>;
}

export interface AnimatedSource {
  name: string;
  mesh: PaintedMesh;
  /** At least one. */
  clips: SourceClip[];
}

/** Frames fall on the keys where those are evenly spaced. A clip that is too long gets fewer a second. */
export function timeFrames({
  seconds,
  tracks,
}: Clip): Pick<SourceClip, 'frames' | 'framesPerSecond'> {
  if (seconds === 0) return { frames: 1, framesPerSecond: USUAL_FRAMES_PER_SECOND };
  const keys = tracks.reduce<Float32Array>(
    (most, { times }) => (times.length > most.length ? times : most),
    new Float32Array(0),
  );
  const gaps =
    keys.length > 1
      ? Math.round((seconds * (keys.length - 1)) / (keys[keys.length - 1] - keys[0]))
      : 0;
  const isOnBeat = (time: number): boolean => {
    const beats = (time / seconds) * gaps;
    return Math.abs(beats - Math.round(beats)) < KEY_TOLERANCE;
  };
  const wanted =
    gaps > 0 && keys.every(isOnBeat)
      ? gaps * Math.ceil((seconds * LEAST_FRAMES_PER_SECOND) / gaps)
      : Math.ceil(seconds * USUAL_FRAMES_PER_SECOND);
  const steps = Math.min(wanted, MAX_FRAMES - 1);
  return { frames: steps + 1, framesPerSecond: steps / seconds };
}

/** An exact name comes first, then an index, and then a name in any case. */
export function findClip<Named extends { name: string }>(
  clips: readonly Named[],
  wanted: string,
): Named | undefined {
  return (
    clips.find(({ name }) => name === wanted) ??
    (/^\d+$/.test(wanted) ? clips.at(Number(wanted)) : undefined) ??
    clips.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())
  );
}

export function listClipNames(clips: readonly { name: string }[]): string {
  return clips.map(({ name }, index) => `${index} "${name}"`).join(', ');
}

/** Reads the clips that are wanted, by name or index, or else the first. */
export async function sampleSource(
  source: AnimatedSource,
  wanted: readonly string[],
  onProgress?: OnProgress,
): Promise<Animation> {
  const found = wanted.map((name) => {
    const clip = findClip(source.clips, name);
    if (!clip)
      throw new InputError(
        `it has no clip "${name}"; its clips are ${listClipNames(source.clips)}`,
      );
    return clip;
  });
  const chosen = found.length > 0 ? [...new Set(found)] : [source.clips[0]];
  const frames = chosen.reduce((sum, clip) => sum + clip.frames, 0);
  checkCount((frames * source.mesh.uvs.length) / 2, MAX_SAMPLES, 'vertices over all its frames');

  const clips = [];
  for (const [index, clip] of chosen.entries()) {
    const report = partOf(onProgress, index / chosen.length, (index + 1) / chosen.length);
    const readFrame = clip.start();
    const poses: Float32Array[] = [];
    for (let frame = 0; frame < clip.frames; frame++) {
      report(frame / clip.frames);
      poses.push(await readFrame(frame));
    }
    clips.push({ name: clip.name, framesPerSecond: clip.framesPerSecond, poses });
  }
  return weldAnimation(source.name, source.mesh, clips);
}

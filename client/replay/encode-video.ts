// Encodes frames as a video file, with the browser's own codecs.
import {
  BufferTarget,
  Mp4OutputFormat,
  Output,
  Quality,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
  getFirstEncodableVideoCodec,
  type VideoCodec,
} from 'mediabunny';
import { InputError } from '../../shared/errors.ts';
import type { Still } from '../../shared/film/frame-renderer.ts';
import type { FilmPlan } from '../../shared/film/plan.ts';

/** The most widely played first. */
const CODECS: Record<'MP4' | 'WebM', VideoCodec[]> = {
  MP4: ['avc', 'hevc', 'av1', 'vp9'],
  WebM: ['vp9', 'vp8', 'av1'],
};

export async function encodeVideo(
  container: keyof typeof CODECS,
  { width, height, fps }: FilmPlan,
  frames: AsyncIterable<Still>,
): Promise<ArrayBuffer> {
  const codec = await getFirstEncodableVideoCodec(CODECS[container], { width, height });
  if (!codec) throw new InputError(`this browser cannot encode ${container} at ${width}×${height}`);
  const target = new BufferTarget();
  const output = new Output({
    target,
    format: container === 'MP4' ? new Mp4OutputFormat() : new WebMOutputFormat(),
  });
  const source = new VideoSampleSource({ codec, quality: new Quality('very-high') });
  output.addVideoTrack(source, { frameRate: fps });
  await output.start();
  try {
    let count = 0;
    for await (const { data } of frames) {
      const timing = { timestamp: count++ / fps, duration: 1 / fps };
      const sample = new VideoSample(data, {
        format: 'RGBX',
        codedWidth: width,
        codedHeight: height,
        ...timing,
      });
      await source.add(sample).finally(() => sample.close());
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  return target.buffer ?? new ArrayBuffer(0);
}

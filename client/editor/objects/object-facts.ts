// What the objects on the stage measure and cost, in words.
import { formatMetres } from '../../ui/objects/thumbnails.ts';
import type { Preview } from '../../workers/preview-worker.ts';
import type { ObjectStage } from './object-stage.ts';

function describeSize({ metres, size, voxelMetres }: Preview): string {
  const [width, height, depth] = metres.map(formatMetres);
  const centimetres = Number((voxelMetres * 100).toPrecision(2));
  return `${height} tall, ${width} by ${depth} · ${size.join(' × ')} voxels of ${centimetres} cm`;
}

export function describeObjects({ previews, isGrowing }: ObjectStage): string {
  if (previews.length === 0) return isGrowing ? 'Loading…' : 'It could not be loaded.';
  const total = (countOf: (preview: Preview) => number): string =>
    Math.round(previews.reduce((sum, preview) => sum + countOf(preview), 0)).toLocaleString('en');
  const counts = [
    `${total(({ solidVoxels }) => solidVoxels)} voxels`,
    `${total(({ surfaceVoxels }) => surfaceVoxels)} on the surface`,
    `${total(({ gpuBytes }) => gpuBytes / 1024)} kB on the GPU`,
  ];
  const first =
    previews.length > 1 ? `${previews.length} variants together` : describeSize(previews[0]);
  return `${first}\n${counts.join(' · ')}`;
}

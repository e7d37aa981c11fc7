// The pictures of the library's objects. Nothing is started until one is asked for.
import { wrap, type Remote } from 'comlink';
import { messageOf } from '../../../shared/errors.ts';
import { MAX_DOCUMENTS_PER_SHELF } from '../../../shared/library/library.ts';
import type { ObjectDocument } from '../../../shared/library/object-document.ts';
import { keyOf, wholeShape, type Shape } from '../../../shared/voxels/shapes/shape.ts';
import {
  THUMBNAIL_PIXELS,
  type Thumbnail,
} from '../../../shared/voxels/thumbnail/paint-thumbnail.ts';
import type { PreviewWorker } from '../../workers/preview-worker.ts';
import { startPreviewWorker } from '../../workers/start-preview-worker.ts';
import { element } from '../element.ts';

const MAX_KEPT = 2 * MAX_DOCUMENTS_PER_SHELF;
/** The worker has the next in hand when it finishes one, and little that may no longer be wanted. */
const MAX_UNDER_WAY = 2;
const RETRY_MS = 10_000;

interface Entry {
  thumbnail?: Thumbnail;
  failure?: { cause: string; atMs: number };
}

export function createThumbnailCanvas(): HTMLCanvasElement {
  const canvas = element('canvas', { width: THUMBNAIL_PIXELS, height: THUMBNAIL_PIXELS });
  // This keeps it on the processor, where pixels and small triangles are far quicker to put.
  canvas.getContext('2d', { willReadFrequently: true });
  return canvas;
}

export function showThumbnail(canvas: HTMLCanvasElement, { pixels }: Thumbnail): void {
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, THUMBNAIL_PIXELS), 0, 0);
}

export function formatMetres(metres: number): string {
  return `${Number(metres.toPrecision(metres < 10 ? 2 : 3))} m`;
}

export class ObjectThumbnails {
  /** By the shape's key, the least recently asked for first. */
  private readonly entries = new Map<string, Entry>();
  private worker: Remote<PreviewWorker> | undefined;
  private underWay = 0;

  /** Ask every frame. Of those that are missing, the first to be asked for is the first to be made. */
  of(document: ObjectDocument): Readonly<Entry> {
    const shape = wholeShape(document, 0);
    const key = keyOf(shape);
    let entry = this.entries.get(key);
    const isDue = !entry || performance.now() > (entry.failure?.atMs ?? Infinity) + RETRY_MS;
    if (isDue && this.underWay < MAX_UNDER_WAY) entry = this.start(shape);
    if (!entry) return {};
    this.entries.delete(key);
    this.entries.set(key, entry);
    const [oldest] = this.entries.keys();
    if (this.entries.size > MAX_KEPT) this.entries.delete(oldest);
    return entry;
  }

  private start(shape: Shape): Entry {
    const entry: Entry = {};
    this.underWay++;
    (this.worker ??= wrap<PreviewWorker>(startPreviewWorker()))
      .paintThumbnail(shape)
      .then((thumbnail) => (entry.thumbnail = thumbnail))
      .catch((error: unknown) => {
        entry.failure = { cause: messageOf(error), atMs: performance.now() };
      })
      .finally(() => this.underWay--);
    return entry;
  }
}

// The journal's pictures: a portrait of each species, and a piece of the land for each biome and landmark.
import { messageOf } from '../../shared/errors.ts';
import type { JournalEntry } from '../../shared/exploring/chapters.ts';
import { lookUp } from '../../shared/library/names.ts';
import type { ObjectDocument } from '../../shared/library/object-document.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { DIORAMA_PIXELS } from '../../shared/view/map/diorama.ts';
import { element } from '../ui/element.ts';
import {
  ObjectThumbnails,
  createThumbnailCanvas,
  showThumbnail,
} from '../ui/objects/thumbnails.ts';
import { paintSkin } from '../ui/paint-mesh.ts';
import type { Guide } from './guide.ts';
import { Survey } from './survey.ts';

/** Where a biome's commonest objects stand on its picture, as shares of it. They are drawn in this order. */
const STANDS = [
  { left: 0.26, top: -0.02, side: 0.6 },
  { left: 0.06, top: 0.2, side: 0.42 },
  { left: 0.56, top: 0.3, side: 0.34 },
];

export class JournalPictures {
  private readonly survey: Survey;
  private readonly thumbnails = new ObjectThumbnails();
  /** By subject and kind, with the land or the species that each shows. */
  private readonly pictures = new Map<string, { source: object; canvas: HTMLCanvasElement }>();
  /** The pictures whose objects are still to be drawn. */
  private readonly unplanted = new Map<HTMLCanvasElement, ObjectDocument[]>();
  private land: Land | undefined;

  constructor(private readonly guide: Guide) {
    this.survey = new Survey(
      () => guide.land(),
      (error) => guide.say(`A picture could not be drawn: ${messageOf(error)}.`),
    );
  }

  /** It is blank, and marked as busy, until it has been painted. */
  of(entry: JournalEntry): HTMLCanvasElement {
    const { subject, kind } = entry;
    const { library } = this.guide.client;
    // A new land has a new worker, and the old one's answers will never come.
    if (this.land !== this.guide.land()) this.pictures.clear();
    this.land = this.guide.land();
    const species = subject === 'species' ? lookUp(library.current.species, kind) : undefined;
    const [key, source] = [`${subject}:${kind}`, species ?? this.land];
    const known = this.pictures.get(key);
    if (known?.source === source) return known.canvas;

    const canvas = element('canvas', {
      width: DIORAMA_PIXELS,
      height: DIORAMA_PIXELS,
      ariaBusy: 'true',
    });
    // This keeps it on the processor, where small triangles are far quicker to put.
    const pen = canvas.getContext('2d', { willReadFrequently: true });
    this.pictures.set(key, { source, canvas });
    const paint = async (): Promise<ObjectDocument[]> => {
      if (species)
        paintSkin(canvas, await this.survey.ask((surveyor) => surveyor.skinSpecies(species)));
      const scenery =
        subject === 'species'
          ? undefined
          : await this.survey.ask((surveyor) => surveyor.paintFind(entry.finds[0]));
      if (scenery) pen?.putImageData(new ImageData(scenery.pixels, DIORAMA_PIXELS), 0, 0);
      return scenery?.objects.flatMap((id) => lookUp(library.current.objects, id) ?? []) ?? [];
    };
    void paint().then((objects) => this.unplanted.set(canvas, objects.slice(0, STANDS.length)));
    return canvas;
  }

  /** Call on each frame. */
  update(): void {
    for (const [canvas, objects] of this.unplanted) {
      const entries = objects.map((object) => this.thumbnails.of(object));
      if (!entries.every(({ thumbnail, failure }) => thumbnail ?? failure)) continue;
      entries.forEach(({ thumbnail }, i) => {
        const [left, top, side] = Object.values(STANDS[i]).map((share) => share * DIORAMA_PIXELS);
        const image = createThumbnailCanvas();
        if (thumbnail) showThumbnail(image, thumbnail);
        canvas.getContext('2d')?.drawImage(image, left, top, side, side);
      });
      canvas.ariaBusy = null;
      this.unplanted.delete(canvas);
    }
  }
}

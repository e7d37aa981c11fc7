// The cards that stand for voxel objects on a shelf.
import type { ObjectDocument } from '../../../shared/library/object-document.ts';
import { showThumbnail } from '../../ui/objects/thumbnails.ts';
import type { Card } from '../library/shelf-view.ts';
import type { Workbench } from '../panel.ts';

export function listObjectCards(
  { host, selection }: Workbench,
  isListed: (object: ObjectDocument) => boolean = () => true,
): Card[] {
  return Object.entries(selection.library.objects)
    .filter(([, object]) => isListed(object))
    .map(([id, object]) => {
      const { thumbnail } = host.thumbnails.of(object);
      return {
        id,
        name: object.name,
        subject: thumbnail,
        paint: (canvas) => thumbnail && showThumbnail(canvas, thumbnail),
      };
    });
}

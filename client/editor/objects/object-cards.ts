// The cards that stand for voxel objects on a shelf.
import type { ObjectDocument } from '../../../shared/library/object-document.ts';
import type { Thumbnail } from '../../../shared/voxels/thumbnail/paint-thumbnail.ts';
import { showThumbnail } from '../../ui/objects/thumbnails.ts';
import type { Card } from '../library/shelf-view.ts';
import type { Workbench } from '../panel.ts';

export function listObjectCards(
  { host, selection }: Workbench,
  isListed: (object: ObjectDocument) => boolean = () => true,
): Card<Thumbnail>[] {
  return Object.entries(selection.library.objects)
    .filter(([, object]) => isListed(object))
    .map(([id, object]) => ({
      id,
      name: object.name,
      subject: () => host.thumbnails.of(object).thumbnail,
      paint: showThumbnail,
    }));
}

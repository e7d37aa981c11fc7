// One object in the palette: its picture, name and size, and a button that exports it.
import type { ObjectDocument } from '../../../shared/library/object-document.ts';
import type { Thumbnail } from '../../../shared/voxels/thumbnail/paint-thumbnail.ts';
import { button, element, setText } from '../element.ts';
import {
  createThumbnailCanvas,
  formatMetres,
  showThumbnail,
  type ObjectThumbnails,
} from './thumbnails.ts';

export class PaletteCard {
  readonly view: HTMLElement;
  readonly chooser: HTMLButtonElement;
  private readonly exporter: HTMLButtonElement;
  private readonly canvas = createThumbnailCanvas();
  private readonly name = element('bdi');
  private readonly size = element('small');
  private painted: Thumbnail | undefined;

  constructor(choose: () => void, exportVox: () => void) {
    this.chooser = element(
      'button',
      { type: 'button', onclick: choose },
      this.canvas,
      this.name,
      this.size,
    );
    this.exporter = button('Export .vox', exportVox, 'export');
    this.view = element('li', { ariaBusy: 'true' }, this.chooser, this.exporter);
  }

  /** Tab stops at one card alone, and the arrow keys reach the rest. */
  set isTabStop(isTabStop: boolean) {
    this.chooser.tabIndex = this.exporter.tabIndex = isTabStop ? 0 : -1;
  }

  update(document: ObjectDocument, thumbnails: ObjectThumbnails, isChosen: boolean): void {
    const { thumbnail, failure } = thumbnails.of(document);
    const { name } = document;
    setText(this.name, name);
    Object.assign(this.chooser, {
      ariaLabel: name,
      ariaPressed: String(isChosen),
      title: failure ? `${name} could not be loaded: ${failure.cause}` : name,
    });
    this.exporter.ariaLabel = `Export .vox of ${name}`;
    this.view.ariaBusy = String(!thumbnail && !failure);
    if (failure) setText(this.size, 'Cannot be loaded');
    if (!thumbnail) return;
    if (thumbnail !== this.painted) showThumbnail(this.canvas, (this.painted = thumbnail));
    setText(this.size, formatMetres(Math.max(...thumbnail.metres)));
  }
}

// What the parts of the creature panel share: the draft, what is chosen in it, and the tools' settings.
import { rigOf, type Rig } from '../../../shared/creatures/posing/poser.ts';
import type { Growth } from '../../../shared/creatures/sculpting/grow.ts';
import type { Attachment, Part, Projector, Species } from '../../../shared/creatures/species.ts';
import { lookUp } from '../../../shared/library/names.ts';
import type { Skinned } from '../../../shared/view/creatures/menagerie.ts';
import { DocumentDraft } from '../document-draft.ts';
import type { Workbench } from '../panel.ts';

/** No living creature has this id. */
export const PREVIEW_ID = 0;

export class Sculptor {
  readonly draft: DocumentDraft<Species>;
  tool: 'move' | 'add' | 'paint' = 'move';
  adding: Growth | Attachment['kind'] = 'leg';
  isMirrored = true;
  paintColour = '#ffffff';
  brushMetres = 0.05;
  readonly overlays = { particles: false, ownership: false, wireframe: false };
  chosen: { shelf: 'parts' | 'attachments' | 'projectors'; id: string } = {
    shelf: 'parts',
    id: '',
  };

  constructor(readonly bench: Workbench) {
    this.draft = new DocumentDraft(bench, 'species', () => bench.selection.species);
  }

  get species(): Species {
    return this.draft.document;
  }

  get rig(): Rig {
    return rigOf(this.species);
  }

  /** What is on show, which may be a little behind the draft. */
  get skinned(): Skinned | undefined {
    return this.bench.menagerie?.find(PREVIEW_ID);
  }

  /** The root, if what was chosen is no part or has gone. */
  get partId(): string {
    const { shelf, id } = this.chosen;
    return shelf === 'parts' && lookUp(this.species.parts, id) ? id : this.rig.body.bones[0].id;
  }

  get part(): Part {
    return this.species.parts[this.partId];
  }

  get attachment(): Attachment | undefined {
    return this.chosen.shelf === 'attachments'
      ? lookUp(this.species.attachments, this.chosen.id)
      : undefined;
  }

  get projector(): Projector | undefined {
    return this.chosen.shelf === 'projectors'
      ? lookUp(this.species.projectors, this.chosen.id)
      : undefined;
  }

  get isOnPart(): boolean {
    return !this.attachment && !this.projector;
  }
}

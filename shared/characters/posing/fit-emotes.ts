// Gives a body the emotes that its world's designers have published.
import { toClip } from '../../animation/keyed-clip.ts';
import { toPlayable, type Playable } from '../../animation/play-clip.ts';
import { retargetClip } from '../../animation/retarget.ts';
import { ANY_HUMANOID, type ClipDocument } from '../../library/clip-document.ts';
import type { Library } from '../../library/library.ts';
import type { Body } from './body.ts';

type Emote = Playable & { loops: boolean };

/** The library changes many times a second during a drag, and most clips do not change with it. */
const fitted = new WeakMap<Body, WeakMap<ClipDocument, Emote>>();

/** The subject of the clips that this character plays. */
export function subjectOfCharacter({ model }: Body, id: string): string {
  return model.humanoid ? ANY_HUMANOID : `characters/${id}`;
}

function fitEmote({ model }: Body, document: ClipDocument): Emote {
  const clip = toClip(document.name, document);
  const own = model.humanoid ? retargetClip(clip, model) : clip;
  return { ...toPlayable(own, model.skeleton), loops: document.loops };
}

export function fitEmotes(body: Body, id: string, clips: Library['clips']): void {
  const known = fitted.get(body) ?? new WeakMap<ClipDocument, Emote>();
  fitted.set(body, known);
  const emotes = new Map<number, Emote>();
  for (const document of Object.values(clips)) {
    if (document.emote === undefined || document.subject !== subjectOfCharacter(body, id)) continue;
    const emote = known.get(document) ?? fitEmote(body, document);
    known.set(document, emote);
    emotes.set(document.emote, emote);
  }
  body.emotes = emotes;
}

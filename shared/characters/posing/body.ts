// A character model made ready to be shown. Every figure that wears it shares one body.
import type { Playable } from '../../animation/play-clip.ts';
import type { Rig } from '../../library/character-document.ts';
import type { CharacterModel } from '../model/model.ts';
import type { Binding, Skin } from '../skinning/binding.ts';
import type { Style } from '../styles/style.ts';

/** A decoded texture: RGBA bytes for each mip level, the largest first. */
export interface Image {
  width: number;
  height: number;
  mips: Uint8Array<ArrayBuffer>[];
}

/** Plain data, so that a worker can make it. */
export interface Body {
  /** Its vertices are in the order of the coarsest level that uses them. */
  readonly model: CharacterModel;
  /** For each level: how many of the first vertices it needs. */
  readonly levelVertices: readonly number[];
  /** For each texture. One that could not be decoded is left out of the picture. */
  readonly images: readonly (Image | undefined)[];
  /** Whether any of it takes the player's colours. */
  readonly isTinted: boolean;
  /** By the name of an action or a face pose. */
  readonly actions: ReadonlyMap<string, Playable>;
  /** The model's own clips, which players can use as emotes. */
  readonly ownClips: readonly Playable[];
  /** The world's emotes that it can play, by slot. */
  emotes: ReadonlyMap<number, Playable & { loops: boolean }>;
  /** The model's weights, as designers have painted them. */
  readonly skin: Required<Skin>;
  readonly binding: Binding;
  /** What the skin and the binding have been fitted to. */
  rig: Rig;
  /** By spline. */
  styles: (Style | undefined)[];
  /** Goes up whenever the skin or the binding changes. */
  revision: number;
}

// Keeps each level's morph on the eye. When a box arrives late, or a level arrives at all, the
// morph catches up over a moment, so that the new detail grows in and does not pop.
import { lerp } from '../../shared/maths/scalar.ts';
import { AXES } from '../../shared/maths/vector.ts';
import { createMorphs, morphCentreFor } from '../../shared/terrain/streaming/morph.ts';
import { easing, type Presentation } from '../../shared/view/presentation.ts';

const FOLLOW_SECONDS = 0.08;
const GROW_SECONDS = 0.4;

export function easeMorphs(presentation: Presentation): void {
  const { scene, stream, eye, frameSeconds } = presentation;
  const follow = easing(frameSeconds, FOLLOW_SECONDS);
  const morphs = createMorphs(stream.shown, eye);
  for (const morph of morphs) {
    const old = scene.morphs.find(({ box }) => box.level === morph.box.level);
    morph.grown = old ? Math.min(1, old.grown + frameSeconds / GROW_SECONDS) : 0;
    if (!old) continue;
    const { centre } = morph;
    for (const axis of AXES) centre[axis] = lerp(old.centre[axis], centre[axis], follow);
    // Lagging behind a box that has moved on would cut the morph short at its trailing edge.
    for (const axis of AXES) centre[axis] = morphCentreFor(morph.box, centre, axis);
  }
  scene.morphs = morphs;
}

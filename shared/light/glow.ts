// What an object's document says of the light that it sheds on its surroundings. See docs/light.md.
import { between, colourSchema } from '../library/document-parts.ts';

export const glowFields = {
  /** How strong the light is. It also reaches farther from a larger object. Without it there is none. */
  glow: between(0, 1).optional(),
  /** Without it the light is a warm white. */
  glowColour: colourSchema.optional(),
};

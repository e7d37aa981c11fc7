import type { Library } from '../../library/library.ts';
import { lookUp } from '../../library/names.ts';
import { wholeShape, type Shape } from '../shapes/shape.ts';
import { isProp, type Thing } from './prop.ts';

/** A prop has its own shape, and a site follows the library. Nothing if the library lacks its object. */
export function shapeOf(thing: Thing, { objects }: Library): Shape | undefined {
  if (isProp(thing)) return thing.shape;
  const source = lookUp(objects, thing.object);
  return source && wholeShape(source, thing.variant);
}

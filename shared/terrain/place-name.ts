// Makes up names for places, which players can say to each other.
import { randomFrom } from '../maths/hash.ts';

const SYLLABLES = [
  'Al Ar Bel Bran Cal Cor Dal Dun El Fal Fen Gal Hal Is Kel Kor Lan Lor Mar Mel Nor Or Pel Quil Ros Sel Sol Tal Thal Ul Vel Wen Yar Zel',
  'a e i o ma me mi va ve vi do da ra ri so',
  'n ra th l na ris wyn ck dor mir ven lis ro sk mar nd',
].map((list) => list.split(' '));

export function placeName(hash: number): string {
  return SYLLABLES.map((list, draw) => list[Math.floor(randomFrom(hash, draw) * list.length)]).join(
    '',
  );
}

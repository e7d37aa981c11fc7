// About how fast a term changes from place to place. Dividing the gap between a comparison's sides by
// that gives about the distance to its surface, which is what meshing, walking and digging expect.
//
// It is an estimate and not a derivative: the parts of a sum are taken to vary at right angles, and a
// wave is given its typical slope. So it is often a constant, and is never 0 by accident.
import type { Term, Terms } from './terms.ts';

/** The mean squares of the slopes of a sine and of noise. */
const SINE_SLOPE = 0.5;
const NOISE_SLOPE = 0.4;

/** Returns the square of the steepness, as a term. `slopeOfInput` takes a step's number. */
export function createSteepness(
  terms: Terms,
  slopeOfInput: (step: number) => number,
): (term: Term) => Term {
  const { apply } = terms;
  const known = new Map<Term, Term>();
  const square = (a: Term | number): Term => apply('multiply', a, a);
  /** The share of an operand whose changes are multiplied by `factor`. */
  const through = (operand: Term, factor: Term | number): Term =>
    apply('multiply', steepness(operand), square(factor));
  const sumOf = ({ operands }: Term): Term =>
    operands.map(steepness).reduce((sum, own) => apply('add', sum, own));

  function derive(term: Term): Term {
    const [a, b, c] = term.operands;
    switch (term.operator) {
      case 'x':
      case 'y':
      case 'z':
        return terms.constant(1);
      case 'input':
        return square(slopeOfInput(term.value));
      case 'add':
      case 'subtract':
        return sumOf(term);
      case 'multiply':
        if (a === b) return through(a, apply('multiply', a, 2));
        return apply('add', through(a, b), through(b, a));
      case 'divide':
        return apply('divide', apply('add', steepness(a), through(b, term)), square(b));
      case 'min':
      case 'max':
        return apply('max', steepness(a), steepness(b));
      case 'choose':
        return apply('max', steepness(b), steepness(c));
      case 'abs':
      case 'modulo':
        return steepness(a);
      case 'sqrt':
        return apply('divide', steepness(a), apply('multiply', apply('abs', a), 4));
      case 'sin':
        return apply('multiply', steepness(a), SINE_SLOPE);
      case 'noise':
        return apply('multiply', sumOf(term), NOISE_SLOPE);
      case 'exp':
        return through(a, term);
      case 'log':
        return apply('divide', steepness(a), square(a));
      case 'power': {
        const byBase = through(a, apply('multiply', b, apply('divide', term, a)));
        return apply('add', byBase, through(b, apply('multiply', term, apply('log', a))));
      }
      case 'atan2':
        return apply('divide', sumOf(term), apply('add', square(a), square(b)));
      default:
        // The rest are level between their jumps.
        return terms.constant(0);
    }
  }

  function steepness(term: Term): Term {
    const result = known.get(term) ?? derive(term);
    known.set(term, result);
    return result;
  }
  return steepness;
}

import { InputError } from '../../errors.ts';

/** A stretch of a formula's text, in UTF-16 units from 0. It has no length at the very end. */
export interface Span {
  readonly position: number;
  readonly length: number;
}

/** A mistake in a formula, and where it is. */
export class FormulaError extends InputError implements Span {
  readonly position: number;
  readonly length: number;

  /** `path` names the formula's place in its recipe. */
  constructor(
    readonly reason: string,
    { position, length }: Span,
    readonly path?: string,
  ) {
    super(`${path ? `${path}: ` : ''}at character ${position + 1}, ${reason}`);
    this.position = position;
    this.length = length;
  }
}

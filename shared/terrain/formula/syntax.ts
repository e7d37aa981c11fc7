// A parsed formula. It is a tree of known nodes, and is never run as code.
import type { Span } from './formula-error.ts';

/** Operators are calls too, named by their usual spelling. */
export interface Call extends Span {
  readonly kind: 'call';
  readonly name: string;
  readonly operands: readonly Syntax[];
  /** Whether it gives yes or no. In arithmetic those count as 1 and 0. */
  readonly isYesNo: boolean;
}

export type Syntax =
  | Call
  | (Span & { readonly kind: 'number'; readonly value: number })
  | (Span & { readonly kind: 'axis'; readonly name: 'x' | 'y' | 'z' })
  | (Span & { readonly kind: 'field'; readonly name: string });

export const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
const LOGIC = ['and', 'or', 'not'];

export function isYesNo(node: Syntax): node is Call & { isYesNo: true } {
  return node.kind === 'call' && node.isYesNo;
}

export function spanOver(first: Span, last: Span): Span {
  return { position: first.position, length: last.position + last.length - first.position };
}

export function createCall(name: string, operands: Syntax[], { position, length }: Span): Call {
  const givesYesNo =
    COMPARISONS.includes(name) ||
    LOGIC.includes(name) ||
    (name === 'xor' && operands.every(isYesNo));
  return { kind: 'call', name, operands, isYesNo: givesYesNo, position, length };
}

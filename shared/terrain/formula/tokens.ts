// Cuts a formula into numbers, names and symbols.
import { FormulaError, type Span } from './formula-error.ts';

const MAX_FORMULA_LETTERS = 2000;

export interface Token extends Span {
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  /** A symbol is given in its usual spelling. */
  readonly text: string;
}

const SPACE = /[\s\u200b]*/y;
const PATTERNS = [
  ['number', /(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/iy],
  ['name', /π|[\p{L}_][\p{L}\p{M}\d_]*/uy],
  ['symbol', /[<>=!]=|<[<>]|>>|&&|\|\||\*\*|[-+*/%^&|!<>=(),²³−–×·÷≤≥≠⊕]/y],
] as const;

/** What other languages write, and what comes with text that is pasted from a paper. */
const SPELLINGS = new Map(
  Object.entries({
    '-': '− –',
    '*': '× ·',
    '/': '÷',
    '^': '**',
    '<=': '≤',
    '>=': '≥',
    '==': '=',
    '!=': '≠ <>',
    mod: 'mod %',
    xor: 'xor ⊕',
    and: 'and &&',
    or: 'or ||',
    not: 'not !',
  }).flatMap(([usual, others]) => others.split(' ').map((other) => [other, usual] as const)),
);

function matchAt(pattern: RegExp, text: string, position: number): string {
  pattern.lastIndex = position;
  return pattern.exec(text)?.[0] ?? '';
}

function readToken(text: string, position: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    const found = matchAt(pattern, text, position);
    if (found === '') continue;
    const usual = SPELLINGS.get(found.toLowerCase());
    return { kind: usual ? 'symbol' : kind, text: usual ?? found, position, length: found.length };
  }
  const [letter] = text.slice(position);
  const span = { position, length: letter.length };
  throw new FormulaError(`"${letter}" has no meaning in a formula`, span);
}

/** The last token is always the end. */
export function readTokens(text: string): Token[] {
  if (text.length > MAX_FORMULA_LETTERS) {
    const excess = { position: MAX_FORMULA_LETTERS, length: text.length - MAX_FORMULA_LETTERS };
    throw new FormulaError(`it passes the limit of ${MAX_FORMULA_LETTERS} characters`, excess);
  }
  const tokens: Token[] = [];
  let position = matchAt(SPACE, text, 0).length;
  while (position < text.length) {
    const token = readToken(text, position);
    tokens.push(token);
    position += token.length;
    position += matchAt(SPACE, text, position).length;
  }
  return [...tokens, { kind: 'end', text: '', position: text.trimEnd().length, length: 0 }];
}

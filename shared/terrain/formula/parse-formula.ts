// Reads a typed formula by recursive descent. Every mistake that the text alone can hold is found here.
import { FormulaError, type Span } from './formula-error.ts';
import { FUNCTIONS } from './functions.ts';
import { COMPARISONS, createCall, isYesNo, spanOver, type Syntax } from './syntax.ts';
import { LARGEST } from './terms.ts';
import { readTokens, type Token } from './tokens.ts';

const MAX_DEPTH = 48;
/** From the loosest to the tightest. Bits bind tighter than comparisons, as they do in Python. */
const ARITHMETIC = [['|'], ['xor'], ['&'], ['<<', '>>'], ['+', '-'], ['*', '/', 'mod']];
const SUPERSCRIPTS = ['²', '³'];
const CONSTANTS = new Map(Object.entries({ pi: Math.PI, π: Math.PI, tau: 2 * Math.PI, e: Math.E }));

function isAxis(name: string): name is 'x' | 'y' | 'z' {
  return name === 'x' || name === 'y' || name === 'z';
}

function join(name: string, left: Syntax, right: Syntax): Syntax {
  return createCall(name, [left, right], spanOver(left, right));
}

function needYesNo(operand: Syntax, operator: string): Syntax {
  if (isYesNo(operand)) return operand;
  throw new FormulaError(`"${operator}" needs a comparison here, such as x < 5`, operand);
}

class Parser {
  private next = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly isField: (name: string) => boolean,
  ) {}

  whole(): Syntax {
    if (this.peek().kind === 'end') throw new FormulaError('the formula is empty', this.peek());
    const formula = this.either();
    if (this.peek().kind !== 'end') throw this.unexpected();
    return formula;
  }

  private peek(): Token {
    return this.tokens[this.next];
  }

  private take(...symbols: string[]): Token | undefined {
    const token = this.peek();
    if (token.kind !== 'symbol' || !symbols.includes(token.text)) return undefined;
    this.next++;
    return token;
  }

  /** For what follows a complete value and cannot continue it. */
  private unexpected(): FormulaError {
    const token = this.peek();
    if (token.text === ')') return new FormulaError('this bracket was never opened', token);
    if (token.text === ',')
      return new FormulaError('a comma can only part the values of a function', token);
    return new FormulaError(`an operator is missing before "${token.text}"`, token);
  }

  private close(opening: Token): Token {
    const closing = this.take(')');
    if (closing) return closing;
    if (this.peek().kind !== 'end') throw this.unexpected();
    throw new FormulaError('this bracket is never closed', opening);
  }

  private nested(read: () => Syntax): Syntax {
    if (++this.depth > MAX_DEPTH)
      throw new FormulaError(`it is nested more than ${MAX_DEPTH} deep`, this.peek());
    const node = read();
    this.depth--;
    return node;
  }

  private logic(name: string, read: () => Syntax): Syntax {
    let left = read();
    while (this.take(name)) left = join(name, needYesNo(left, name), needYesNo(read(), name));
    return left;
  }

  private either(): Syntax {
    return this.logic('or', () => this.logic('and', () => this.denial()));
  }

  private denial(): Syntax {
    const not = this.take('not');
    if (!not) return this.comparison();
    const operand = this.nested(() => this.denial());
    return createCall('not', [needYesNo(operand, 'not')], spanOver(not, operand));
  }

  /** `0 < y < 9` means `0 < y and y < 9`. */
  private comparison(): Syntax {
    let left = this.arithmetic(0);
    let chain: Syntax | undefined;
    for (let sign = this.take(...COMPARISONS); sign; sign = this.take(...COMPARISONS)) {
      const right = this.arithmetic(0);
      const link = join(sign.text, left, right);
      chain = chain ? join('and', chain, link) : link;
      left = right;
    }
    return chain ?? left;
  }

  private arithmetic(rank: number): Syntax {
    if (rank === ARITHMETIC.length) return this.signed();
    const signs = ARITHMETIC[rank];
    let left = this.arithmetic(rank + 1);
    for (let sign = this.take(...signs); sign; sign = this.take(...signs))
      left = join(sign.text, left, this.arithmetic(rank + 1));
    return left;
  }

  private signed(): Syntax {
    return this.nested(() => {
      const sign = this.take('-', '+');
      if (!sign) return this.power();
      const operand = this.signed();
      return sign.text === '+' ? operand : createCall('negate', [operand], spanOver(sign, operand));
    });
  }

  private power(): Syntax {
    const isNumber = this.peek().kind === 'number';
    const base = this.value();
    if (this.take('^')) return join('^', base, this.signed());
    const raised = this.take(...SUPERSCRIPTS);
    if (raised) {
      const value = 2 + SUPERSCRIPTS.indexOf(raised.text);
      return join('^', base, { ...spanOver(raised, raised), kind: 'number', value });
    }
    // As on paper, `2x` is a product, and `sin 2x` is the sine of it.
    const { kind, text } = this.peek();
    return isNumber && (kind === 'name' || text === '(') ? join('*', base, this.signed()) : base;
  }

  private value(): Syntax {
    const token = this.tokens[this.next++];
    const { kind, text, position, length } = token;
    if (kind === 'number') {
      if (Number(text) > LARGEST) throw new FormulaError('this number is too large', token);
      return { kind, value: Number(text), position, length };
    }
    if (kind === 'name') return this.named(token);
    if (text === 'mod' && this.peek().text === '(') return this.call(token, text);
    if (kind === 'end') throw new FormulaError('a value is missing at the end', token);
    if (text !== '(') throw new FormulaError(`a value is missing before "${text}"`, token);
    return { ...this.either(), ...spanOver(token, this.close(token)) };
  }

  private named(token: Token): Syntax {
    const { text, position, length } = token;
    const name = text.toLowerCase();
    const isCalled = FUNCTIONS.has(name) && this.peek().text === '(';
    // An accent may have been typed as one character in one place, and as two in another.
    const field = [text, text.normalize('NFC'), text.normalize('NFD')].find(this.isField);
    if (!isAxis(text) && !isCalled && field !== undefined)
      return { kind: 'field', name: field, position, length };
    if (isAxis(name)) return { kind: 'axis', name, position, length };
    const value = CONSTANTS.get(name);
    if (value !== undefined) return { kind: 'number', value, position, length };
    if (FUNCTIONS.has(name)) return this.call(token, name);
    const sought = this.peek().text === '(' ? 'function' : 'field or function';
    throw new FormulaError(`there is no ${sought} named "${text}"`, token);
  }

  private call(token: Token, name: string): Syntax {
    const opening = this.take('(');
    const operands = [opening ? this.either() : this.signed()];
    while (opening && this.take(',')) operands.push(this.either());
    const last: Span = opening ? this.close(opening) : operands[0];
    const [least, most] = FUNCTIONS.get(name)?.counts ?? [0, 0];
    if (operands.length >= least && operands.length <= most)
      return createCall(name, operands, spanOver(token, last));
    const range = least === most ? '' : most === Infinity ? ' or more' : ` to ${most}`;
    const values = most === 1 ? 'value' : 'values';
    const reason = `"${name}" takes ${least}${range} ${values}, not ${operands.length}`;
    throw new FormulaError(reason, token);
  }
}

/** Throws a FormulaError. */
export function parseFormula(text: string, isField: (name: string) => boolean): Syntax {
  return new Parser(readTokens(text), isField).whole();
}

// A cursor over a Source, for the formats that consist of words and numbers.
//
// Every method that reads skips blanks and comments first. Tables of a million rows pass through
// `tryNumber`, so it takes short numbers straight from the character codes.

import { parseRatio } from '../../numbers/parse.js';
import { type Entry, decimalEntry, longDecimalEntry } from '../entries.js';
import { countHeapItem } from '../../tasks/heap.js';
import { type Source, quoted } from './source.js';

const [NEWLINE, SPACE, COMMA, MINUS, POINT, ZERO, NINE, SEMICOLON] = Array.from('\n ,-.09;', (character) =>
  character.charCodeAt(0),
);

/** So many digits always make a safe integer. */
const SHORT_DIGITS = 15;
/** Longer numbers are rare, and go to the parser that checks the limits. */
const PLAIN_DIGITS = 40;

const NUMBER = /[-+]?(?:\d+\/[-+]?\d+|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)(?![\w.+-]|\/(?!\*))/y;
const WORD = /[A-Za-z_][\w-]*/y;

export interface Syntax {
  /** A sticky pattern for one comment, without the line end that closes it. */
  comment?: RegExp;
  /** Whether a line end is a token, and no blank. */
  hasLineEnds?: boolean;
  /** Whether decimals are written 2,5. Then those with an exponent are not read. */
  hasDecimalComma?: boolean;
}

export class Scanner {
  private readonly text: string;
  private readonly comment: RegExp | undefined;
  private readonly stop: number;
  private readonly decimalMark: number;

  constructor(
    readonly source: Source,
    syntax: Syntax = {},
    public at = 0,
  ) {
    this.text = source.text;
    this.comment = syntax.comment;
    this.stop = syntax.hasLineEnds === true ? NEWLINE : -1;
    this.decimalMark = syntax.hasDecimalComma === true ? COMMA : POINT;
  }

  /** Moves to the next token, and returns its offset. */
  next(): number {
    countHeapItem();
    const { text } = this;
    for (let at = this.at; ; at++) {
      if (at >= text.length) return (this.at = text.length);
      const code = text.charCodeAt(at);
      if (code <= SPACE && code !== this.stop) continue;
      if (code === MINUS || (code >= ZERO && code <= NINE) || this.comment === undefined) return (this.at = at);
      this.comment.lastIndex = at;
      if (!this.comment.test(text)) return (this.at = at);
      at = this.comment.lastIndex - 1;
    }
  }

  isAtEnd(): boolean {
    return this.next() === this.text.length;
  }

  /** What the sticky `pattern` matches at the next token, which stays unread. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.next();
    return pattern.exec(this.text)?.[0];
  }

  /** Reads what the sticky `pattern` matches, if it does. */
  take(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    if (found !== undefined) this.at += found.length;
    return found;
  }

  takeSymbol(symbol: string): boolean {
    const isThere = this.text.startsWith(symbol, this.next());
    if (isThere) this.at += symbol.length;
    return isThere;
  }

  expectSymbol(symbol: string): void {
    if (!this.takeSymbol(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  peekWord(): string | undefined {
    return this.peek(WORD);
  }

  takeWord(): string | undefined {
    return this.take(WORD);
  }

  /** Reads `keyword`, given in lower case, if it comes next in any letter case. */
  takeKeyword(keyword: string): boolean {
    const isThere = this.peekWord()?.toLowerCase() === keyword;
    if (isThere) this.at += keyword.length;
    return isThere;
  }

  expectEnd(): void {
    if (!this.isAtEnd()) throw this.unexpected('the end of the input');
  }

  skipLine(): void {
    this.at = this.source.lineEnd(this.at);
  }

  /** The number that starts exactly at the cursor: an integer, a fraction or a decimal. */
  tryNumber(): Entry | undefined {
    const { text } = this;
    const isNegative = text.charCodeAt(this.at) === MINUS;
    const first = isNegative ? this.at + 1 : this.at;
    let value = 0;
    let mark = -1;
    let code = NEWLINE;
    let at = first;
    for (; at < text.length; at++) {
      code = text.charCodeAt(at);
      if (code >= ZERO && code <= NINE) value = value * 10 + (code - ZERO);
      else if (code === this.decimalMark && mark < 0 && at > first) mark = at;
      else break;
    }
    const hasEnded = code <= SPACE || code === COMMA || code === SEMICOLON;
    if (!hasEnded || at === first || at - first > PLAIN_DIGITS) return this.tryAnyNumber();
    const start = this.at;
    this.at = at;
    if (at - first > SHORT_DIGITS) {
      if (mark < 0) return longDecimalEntry(text.slice(start, at), 0);
      return longDecimalEntry(text.slice(start, mark) + text.slice(mark + 1, at), at - mark - 1);
    }
    if (isNegative) value = 0 - value;
    return mark < 0 ? value : decimalEntry(value, at - mark - 1);
  }

  private tryAnyNumber(): Entry | undefined {
    NUMBER.lastIndex = this.at;
    const token = NUMBER.exec(this.text)?.[0];
    if (token === undefined || (this.decimalMark !== POINT && token.includes('.'))) return undefined;
    const value = this.source.placing(this.at, () => parseRatio(token));
    this.at += token.length;
    return value;
  }

  number(expected = 'a number'): Entry {
    this.next();
    const value = this.tryNumber();
    if (value === undefined) throw this.unexpected(expected);
    return value;
  }

  /** A whole number from `least` to `most`, such as a size or an index. */
  count(expected: string, least = 0, most = Infinity): number {
    const start = this.next();
    const value = Number(this.take(/\+?\d+(?!\w|\.(?!\.)|\/\d)/y));
    if (value >= least && value <= most) return value;
    this.at = start;
    throw this.unexpected(most < Infinity ? `${expected} from ${least} to ${most}` : expected);
  }

  /** The error for a next token that is not the `expected` one. */
  unexpected(expected: string, hint = ''): Error {
    const token = this.peek(/\S+/y);
    const end = this.isAtEnd() ? 'the end of the input' : 'the end of the line';
    return this.source.error(
      `expected ${expected}, found ${token === undefined ? end : quoted(token)}${hint}`,
      this.at,
    );
  }
}

// JSON with every digit kept, for our own format and polymake's.

import { parse } from 'lossless-json';
import { InputError } from '../errors.js';
import { LIMITS } from '../numbers/limits.js';
import { countHeapItem } from '../tasks/heap.js';
import { type Source, printable, quoted } from './text/source.js';

/** Object keys and array indices, from the root down. */
type Path = readonly (string | number)[];

/** A string, which may lack its closing quote, or a character of structure. */
const TOKEN = /"[^"\\]*(?:\\[^][^"\\]*)*"?|[[\]{},:]/g;

/** Calls `visit` with the path and offset of each value, until it returns true. The text may be unsound. */
function findValue(text: string, visit: (path: Path, offset: number) => boolean): number | undefined {
  const path: (string | number)[] = [];
  let previous = '';
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const top = path.length - 1;
    const step = path.at(-1);
    if (token === '[' || token === '{') path.push(token === '[' ? 0 : '');
    else if (token === ']' || token === '}') path.pop();
    else if (token === ':' && top >= 0) path[top] = previous.slice(1, -1);
    else if (token === ',' && typeof step === 'number') path[top] = step + 1;
    const opensValue = token === '[' || token === '{' || token === ':' || (token === ',' && typeof step === 'number');
    if (opensValue && visit(path, index + 1)) return index + 1;
    previous = token;
  }
  return undefined;
}

/** Where the value at `path` starts. */
function offsetOf(source: Source, path: Path): number | undefined {
  const offset = findValue(
    source.text,
    (other) => other.length === path.length && other.every((step, depth) => step === path[depth]),
  );
  return offset === undefined ? undefined : offset + source.text.slice(offset).search(/\S|$/);
}

/** A JSON number that a double holds exactly stays a number; any other becomes its text. */
function keepDigits(digits: string): number | string {
  countHeapItem();
  return /^-?\d{1,15}$/.test(digits) ? Number(digits) : digits;
}

function parseJson(source: Source): unknown {
  const tooDeep = findValue(source.text, (path) => path.length > LIMITS.nesting);
  if (tooDeep !== undefined) throw source.error(`brackets nest deeper than the limit of ${LIMITS.nesting}`, tooDeep);
  try {
    // People put comments above their data. Blanks in their place keep the offsets.
    return parse(
      source.text.replace(/^[ \t]*\/\/.*/gm, (comment) => ' '.repeat(comment.length)),
      null,
      keepDigits,
    );
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const [, message = error.message, position = '0'] = /^([^]*) at position (\d+)$/.exec(error.message) ?? [];
    const token = /[^\s,\]}]{2,}/y;
    token.lastIndex = Number(position);
    const word = token.exec(source.text)?.[0];
    throw source.error(
      `not JSON: ${printable(message)}${word === undefined ? '' : ` (${quoted(word)})`}`,
      Number(position),
    );
  }
}

/** A value in a JSON file, which can say on what line it stands. */
export class JsonNode {
  private constructor(
    private readonly source: Source,
    private readonly locate: (path: Path) => number,
    readonly value: unknown,
    private readonly parent?: JsonNode,
    private readonly step: string | number = '',
  ) {}

  static parse(source: Source): JsonNode {
    return new JsonNode(source, (path) => offsetOf(source, path) ?? 0, parseJson(source));
  }

  /** For the same data from another syntax, with the offsets of its lists and objects. */
  static of(source: Source, value: object, offsets: WeakMap<object, number>): JsonNode {
    const locate = (path: Path): number => {
      let offset = offsets.get(value) ?? 0;
      let inner: unknown = value;
      for (const step of path) {
        inner = (inner as Record<string | number, unknown> | undefined)?.[step];
        offset = offsets.get(inner as object) ?? offset;
      }
      return offset;
    };
    return new JsonNode(source, locate, value);
  }

  private get path(): Path {
    return this.parent ? [...this.parent.path, this.step] : [];
  }

  /** An error about this value, or about the one at the path `below` it. */
  error(reason: string, ...below: Path): InputError {
    const path = [...this.path, ...below];
    const [row, column] = path.filter((step) => typeof step === 'number').map((index) => index + 1);
    const part = path.findLast((step) => typeof step === 'string');
    const line = this.source.lineAt(this.locate(path));
    return new InputError(reason, { file: this.source.name, line, part: part && printable(part), row, column });
  }

  /** Runs a check that knows no files, and gives its error this value's place. */
  placing<T>(check: () => T): T {
    try {
      return check();
    } catch (error) {
      throw error instanceof InputError ? this.error(error.reason) : error;
    }
  }

  isObject(): boolean {
    return typeof this.value === 'object' && this.value !== null && !Array.isArray(this.value);
  }

  keys(): string[] {
    return this.isObject() ? Object.keys(this.value as object) : [];
  }

  /** The member with this key, unless it is absent or null. */
  find(key: string): JsonNode | undefined {
    const members = this.value as Record<string, unknown>;
    const member = this.isObject() && Object.hasOwn(members, key) ? members[key] : null;
    return member === null ? undefined : new JsonNode(this.source, this.locate, member, this, key);
  }

  get(key: string): JsonNode {
    const member = this.find(key);
    if (member === undefined) throw this.error(`expected an object with a value for ${quoted(key)}`);
    return member;
  }

  items(): JsonNode[] {
    if (!Array.isArray(this.value)) throw this.error('expected a list');
    return this.value.map((item, index) => new JsonNode(this.source, this.locate, item, this, index));
  }

  text(): string {
    if (typeof this.value !== 'string') throw this.error('expected a string');
    return this.value;
  }

  /** A whole number from 0 to `most`. */
  count(most: number): number {
    const isNumeric = typeof this.value === 'number' || typeof this.value === 'string';
    const digits = isNumeric ? /^\d+(?=(?:\.0*)?$)/.exec(String(this.value))?.[0] : undefined;
    if (Number(digits) <= most) return Number(digits);
    throw this.error(`expected a whole number from 0 to the limit of ${most}`);
  }
}

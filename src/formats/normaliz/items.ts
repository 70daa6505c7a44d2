// The syntax of a Normaliz file: from its text to a list of typed matrices.
//
// A file is `amb_space d` and then keywords, each with its data. In the style of Normaliz 2 it is a
// series of "rows columns entries type".

import { LIMITS, checkShape } from '../../numbers/limits.js';
import { type Entry, isWhole } from '../entries.js';
import { isAtNumber, readMatrix, readShape } from '../text/matrix.js';
import { Scanner } from '../text/scanner.js';
import { type Source, quoted } from '../text/source.js';
import { nearestKeyword, suggestion } from '../text/suggest.js';
import { readConstraints } from './constraints.js';
import { GOALS, GRADING_GOALS, PARAMETERS } from './goals.js';
import { knownWidth, readAnyMatrix, readAnyVector } from './matrices.js';
import {
  INPUT_TYPES,
  type InputType,
  type Item,
  NUMBERED_TYPES,
  type NormalizInput,
  SYNONYMS,
  refusalOf,
  typeNamed,
} from './types.js';

const COMMENT = /\/\*[^]*?\*\//y;
const DATA = /[-+.\d[]|(?:unit_vector|unit_matrix|sparse|transpose)\b/iy;
const SHORTCUTS = ['nonnegative', 'total_degree', 'constraints', 'hom_constraints', 'polynomial', 'no_pos_orth_def'];
const KEYWORDS = [...Object.keys(INPUT_TYPES), ...SYNONYMS.keys(), ...SHORTCUTS, ...PARAMETERS, ...GOALS];
const GOAL_KEYWORDS = new Set(GOALS.map((goal) => goal.toLowerCase()));

class ItemReader {
  private readonly scanner: Scanner;
  private readonly items: Item[] = [];
  private dimension: number | undefined;
  private rowCount = 0;
  /** In lower case. */
  private readonly goals = new Set<string>();

  constructor(private readonly source: Source) {
    this.scanner = new Scanner(source, { comment: COMMENT });
  }

  read(): NormalizInput {
    if (isAtNumber(this.scanner)) this.readOldStyle();
    else this.readNewStyle();
    const { dimension, items, goals } = this;
    if (dimension === undefined) throw this.source.error('no matrix or vector gives the ambient dimension', 0);
    // Equations that count as inequalities keep the positive orthant from being assumed.
    if (goals.has('convert_equations') && items.some(({ type }) => type.endsWith('equations')))
      this.add({ type: 'inequalities', rows: [], offset: 0 });
    return { dimension, items, keepsGrading: GRADING_GOALS.some((goal) => goals.has(goal.toLowerCase())) };
  }

  private readNewStyle(): void {
    const { scanner } = this;
    if (!scanner.takeKeyword('amb_space')) throw scanner.unexpected('"amb_space"');
    if (!scanner.takeKeyword('auto')) this.dimension = scanner.count('"auto" or a dimension', 0, LIMITS.dimension);
    while (!scanner.isAtEnd()) this.readItem();
  }

  /** Like Normaliz, this stops at the first word where a matrix could begin. */
  private readOldStyle(): void {
    const { scanner, source } = this;
    while (isAtNumber(this.scanner)) {
      const offset = scanner.next();
      const rows = readMatrix(scanner, readShape(scanner), true);
      const type = isAtNumber(this.scanner)
        ? NUMBERED_TYPES[scanner.count('an input type', 0, NUMBERED_TYPES.length - 1)]
        : this.typeOf(this.readKeyword());
      this.add({ type, rows, offset });
    }
    if (!scanner.isAtEnd())
      source.note(`the text from line ${source.lineAt(scanner.at)} on is no matrix, and was not read`);
  }

  private readKeyword(): string {
    const word = this.scanner.takeWord();
    if (word !== undefined) return word;
    throw this.scanner.unexpected(
      'a keyword',
      this.scanner.peek(/\/\*/y) === undefined ? '' : '; this comment has no end',
    );
  }

  /** The type that `word`, which was just read, names. */
  private typeOf(word: string): InputType {
    const keyword = word.toLowerCase();
    const type = typeNamed(keyword);
    if (type !== undefined) return type;
    const refusal = refusalOf(keyword);
    const message =
      refusal === undefined
        ? `unknown keyword ${quoted(word)}${suggestion(word, KEYWORDS)}`
        : `${keyword} is not supported: ${refusal}`;
    throw this.source.error(message, this.scanner.at - word.length);
  }

  private readItem(): void {
    const { scanner } = this;
    const offset = scanner.next();
    const word = this.readKeyword();
    const keyword = word.toLowerCase();
    const end = scanner.at;
    if (this.isGoal(word)) this.goals.add(keyword);
    else if (PARAMETERS.includes(keyword)) scanner.number();
    else if (keyword === 'no_pos_orth_def') this.add({ type: 'inequalities', rows: [], offset });
    else if (SHORTCUTS.includes(keyword)) this.readShortcut(keyword, offset);
    else {
      scanner.at = end;
      this.readMatrixItem(this.typeOf(word), offset);
    }
  }

  /** `Grading` and `Equations` are goals unless data follow. So is a word of that look from a later Normaliz. */
  private isGoal(word: string): boolean {
    const keyword = word.toLowerCase();
    const standsAlone = this.scanner.peek(DATA) === undefined;
    if (typeNamed(keyword) !== undefined) return standsAlone && GOALS.includes(word);
    if (GOAL_KEYWORDS.has(keyword)) return true;
    const isNew = standsAlone && /^(?:[A-Z][a-z\d]+){2,}$/.test(word) && nearestKeyword(word, KEYWORDS) === undefined;
    if (isNew) this.source.note(`${quoted(word)} is unknown, and was taken for a computation goal`);
    return isNew;
  }

  private readMatrixItem(type: InputType, offset: number): void {
    const { isVector = false, extraColumns = 0 } = INPUT_TYPES[type];
    const width = this.dimension === undefined ? undefined : this.dimension + extraColumns;
    if (width === -1) throw this.source.error(`${type} needs an ambient dimension of at least 1`, offset);
    const rows = isVector ? [readAnyVector(this.scanner, width)] : readAnyMatrix(this.scanner, width);
    this.add({ type, rows, offset });
  }

  private readShortcut(keyword: string, offset: number): void {
    const { scanner } = this;
    if (keyword === 'polynomial') {
      scanner.take(/[^;]*/y);
      scanner.expectSymbol(';');
      this.source.note('polynomial is a weight for integrals and weighted series, which no command computes');
      return;
    }
    const dimension = knownWidth(scanner, this.dimension);
    const ones = new Array<Entry>(dimension).fill(1);
    if (keyword === 'nonnegative') this.add({ type: 'signs', rows: [ones], offset });
    else if (keyword === 'total_degree') this.add({ type: 'grading', rows: [ones], offset });
    else readConstraints(scanner, dimension, keyword === 'hom_constraints', (item) => this.add(item));
  }

  private add(item: Item): void {
    const { type, rows, offset } = item;
    const { extraColumns = 0, isWhole: mustBeWhole = false, isVector = false } = INPUT_TYPES[type];
    const refuse = (message: string): Error => this.source.error(`${type} ${message}`, offset);
    this.items.push(item);
    if (rows.length === 0) return;
    const found = rows[0].length;
    const dimension = (this.dimension ??= Math.max(0, found - extraColumns));
    if (found !== dimension + extraColumns) throw refuse(`needs ${dimension + extraColumns} columns, found ${found}`);
    if (isVector && rows.length > 1) throw refuse(`is one row, found ${rows.length}`);
    if (mustBeWhole && !rows.every((row) => row.every(isWhole))) throw refuse('needs whole numbers, found a fraction');
    this.rowCount += type.endsWith('signs') ? dimension : rows.length;
    this.source.placing(offset, () => checkShape(this.rowCount, dimension));
  }
}

export function readItems(source: Source): NormalizInput {
  return new ItemReader(source).read();
}

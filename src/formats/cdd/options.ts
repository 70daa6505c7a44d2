// What stands before `begin` and after `end` in a file of cddlib or lrs.
//
// Both programs look for their options word by word, and pass over all else. So a line may hold several options, and one
// may stand in the middle of prose. Options that ask for a computation are accepted: the command decides what is computed.

import { InputError } from '../../errors.js';
import type { Objective } from '../document.js';
import { type RowList, ratioOf } from '../entries.js';
import { isAtNumber, readIndices } from '../text/matrix.js';
import { Scanner } from '../text/scanner.js';
import { type Source, quoted } from '../text/source.js';
import { nearestKeyword, suggestion } from '../text/suggest.js';

/** lrs prints its cobases, as "V#1 R#0 ...", between the rows. */
export const COMMENT = /[*#%].*|[VF]#\d.*/y;

const REPRESENTATION = /[hv][-_ ]?representation\b:?|hull(?=[ \t]*(?:$|[*#%]))/imy;
/** A word that is followed by numbers, by another option or by nothing. */
const OPTION =
  /[a-z][\w-]*(?:[ \t]*[:=])?(?=[ \t]*[-+.]?\d|[ \t]*(?:$|[*#%])|[ \t]+(?:[hv]-repr|linearity|nonnegative|m..imi[sz]e|begin\s))(?<![\w-](?=[\w-]))/imy;
/** One with its numbers, or `nonnegative` right after a name. */
const OPTION_IN_PROSE =
  /(?<!\S)(?:linearity|equality|partial_enum|m(?:ax|in)imi[sz]e)(?=[ \t]+[-+]?\d)|(?<=^\S+[ \t]+)nonnegative(?=[ \t]*$|[ \t]+(?:linearity|[hv]-repr|begin))/i;
const KEYWORDS = ['H-representation', 'V-representation', 'linearity', 'nonnegative', 'maximize', 'minimize'];

/** Options whose result is another polyhedron. */
const TRANSFORMING = /^(?:project|eliminate|extract|voronoi|truncate|strict_inequality)$/;
/** Options that choose an algorithm, or what to print. */
const STEERING = new RegExp(
  `^(?:${`adjacency allbases bound cache condensed_listing countonly criss-cross debug digits dual-simplex dualperturb
    dynout_off estimates facet_listing find_interior geometric getvolume incidence input_adjacency input_incidence lexmax
    lexmin lineshelling logfile_o(?:n|ff) lponly max(?:cobases|cutoff|depth|incidence|index|output) min(?:cutoff|depth|index)
    mixcutoff nondegenerate printcobasis printslack random redund(?:_list)? restart round_output_off seed show_tableau
    startingcobasis stdout_off testlin threads tope_listing triangulation verbose verify_input vertex_listing volume
    zero_tolerance`.replace(/\s+/g, '|')})$`,
);

export class Options {
  hasGenerators: boolean | undefined;
  /** The offset of `nonnegative`. */
  nonnegative: number | undefined;
  objective: Objective | undefined;
  /** Each row of the linearity, with the offset of the option that names it. */
  readonly linear = new Map<number, number>();
  private readonly scanner: Scanner;

  /** The matrix lies between the offsets `begin` and `end`. */
  constructor(
    private readonly source: Source,
    private readonly rows: RowList,
    private readonly begin: number,
    end: number,
  ) {
    const scanner = (this.scanner = new Scanner(source, { comment: COMMENT }));
    while (scanner.next() < begin) this.readNext();
    // cddexec --repall goes on to print its input, which is the same polyhedron.
    for (scanner.at = end; !scanner.isAtEnd() && !scanner.takeSymbol('The first (input) representation');)
      this.readNext();

    const head = source.text.slice(0, begin);
    this.hasGenerators ??= /^[^*#%\n]*\bV-representation/im.test(head) || undefined;
    const hidden = /^[ \t]*[*#%].*[ \t]linearity[ \t]+[1-9]/m.exec(head);
    if (hidden) source.note('the linearity in this comment was not read, although cddlib would read it', hidden.index);
  }

  private get isHead(): boolean {
    return this.scanner.at <= this.begin;
  }

  /** Reads an option, or prose up to the next option in it. */
  private readNext(): void {
    const { scanner, source } = this;
    const offset = scanner.at;
    const representation = scanner.take(REPRESENTATION);
    if (representation !== undefined) return this.setRepresentation(representation.toLowerCase(), offset);
    const word = scanner.take(OPTION)?.replace(/[ \t:=]+$/, '');
    if (word !== undefined && this.readOption(word, offset)) return;

    scanner.at = offset;
    const prose = source.restOfLine(offset).replace(/[*#%].*/, '');
    const inner = OPTION_IN_PROSE.exec(prose);
    if (!this.isHead || /^[-+.\d\s/]*$/.test(prose))
      source.note('text outside the matrix that is no option was passed over', offset);
    if (!inner && this.isHead && /\snonnegative(?!\S)/.test(prose))
      source.note('"nonnegative" within a sentence was passed over, although lrs would read it', offset);
    if (inner) {
      scanner.at = offset + inner.index + inner[0].length;
      this.tolerantly(`"${inner[0]}"`, () => this.readOption(inner[0], offset));
    } else scanner.skipLine();
  }

  private setRepresentation(word: string, offset: number): void {
    const hasGenerators = word === 'hull' || word.startsWith('v');
    if (this.isHead || this.hasGenerators === undefined) this.hasGenerators = hasGenerators;
    else if (word !== 'hull')
      throw this.source.error('a second representation follows the first; a file holds one', offset);
    else if (!this.hasGenerators)
      this.source.note('"hull" contradicts "H-representation", and was passed over', offset);
  }

  /** Reads what belongs to the option `word`, and returns whether it is one. */
  private readOption(word: string, offset: number): boolean {
    const { source } = this;
    const keyword = word.toLowerCase();
    if (/^(?:linearity|equality|partial_enum)$/.test(keyword)) this.readLinearity(offset);
    else if (/^m(?:ax|in)imi[sz]e$/.test(keyword)) this.tolerantly('the objective', () => this.readObjective(keyword));
    else if (keyword === 'nonnegative') {
      if (!this.isHead)
        throw source.error('"nonnegative" must come before "begin"; after "end", lrs and cdd disagree', offset);
      this.nonnegative = offset;
    } else if (TRANSFORMING.test(keyword) || STEERING.test(keyword)) {
      if (TRANSFORMING.test(keyword))
        source.note(`the option "${keyword}" asks for another computation; the object is the matrix as it stands`);
      this.skipNumbers();
    } else if (nearestKeyword(keyword, KEYWORDS) !== undefined) {
      throw source.error(`unknown option ${quoted(word)}${suggestion(word, KEYWORDS)}`, offset);
    } else return false;
    return true;
  }

  private skipNumbers(): void {
    while (isAtNumber(this.scanner)) this.scanner.take(/\S+/y);
  }

  private readLinearity(offset: number): void {
    // lrs announces lines before it finds that a polyhedron is empty.
    if (this.rows.count === 0) return this.skipNumbers();
    const indices = readIndices(this.scanner, 'row', this.rows.count);
    if (this.linear.size > 0 && indices.some((index) => !this.linear.has(index)))
      this.source.note('a second linearity was added to the first', offset);
    for (const index of indices) this.linear.set(index, offset);
  }

  private readObjective(keyword: string): void {
    const { scanner, source } = this;
    const { width } = this.rows;
    const offset = scanner.at;
    if (this.isHead && /^\*\w+:lrslib/m.test(source.text.slice(0, offset))) {
      source.note('the objective was not read: lrs prints it scaled, and may change its sign');
      return this.skipNumbers();
    }
    const form = Array.from({ length: width }, () => ratioOf(scanner.number(`${width} numbers for the objective`)));
    if (isAtNumber(scanner)) throw scanner.unexpected(`only ${width} numbers for the objective`);
    if (this.objective) source.note('this objective replaces an earlier one', offset);
    this.objective = { sense: keyword.startsWith('max') ? 'maximize' : 'minimize', form, integers: [] };
  }

  /** A faulty objective does not stop the commands that have no use for one, and prose may only look like an option. */
  private tolerantly(subject: string, read: () => void): void {
    const { scanner, source } = this;
    const start = scanner.at;
    try {
      read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      source.note(`${subject} on line ${source.lineAt(start)} was not read: ${error.reason}`);
      scanner.at = start;
      this.skipNumbers();
    }
  }
}

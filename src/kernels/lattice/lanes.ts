// Fits a system's rows into the lanes of assembly/lattice/system.ts, and proves that nothing there overflows.
//
// Narrow lanes are taken for as long as they hold each level's rows exactly, and its cuts closely. Wide lanes take any
// row, rounded if need be: the kernel then hands the few ranges that the rounding leaves in doubt to the twin. A
// rounded cut is just another cut.
import type { Vector } from '../../linalg/vectors.js';
import { abs, bitLength } from '../../numbers/integers.js';
import { maxOf } from '../../numbers/lists.js';
import type { Settings } from '../../tasks/context.js';
import { overflow } from '../runtime/overflow.js';
import { type RoundedForm, boxBound, magnitudeOn, radiusOf, roundForm } from './bounds.js';
import type { Level, LiftingSystem } from './steps.js';

const NARROW_BITS = 24;
/** Rounding rows is of use only if the lanes have this many bits more than the box. */
const SPARE_BITS = 8;

/** The lanes of one level. */
interface Group {
  readonly laneBytes: 4 | 8;
  readonly uppers: readonly RoundedForm[];
  readonly lowers: readonly RoundedForm[];
}

export interface Lanes {
  readonly groups: readonly Group[];
  /** Whether some row, not just a cut, was rounded. */
  readonly isRounded: boolean;
  /** Whether the products of the closed form for polygons fit as well. */
  readonly holdPolygons: boolean;
}

export function fitLanes({ levels }: LiftingSystem, settings: Settings): Lanes {
  const radii = levels.map(radiusOf);
  const wideBits = settings.overflowBits - 1;
  if (bitsOfBox(radii) + 3 > wideBits) overflow();
  let mayBeNarrow = settings.routes.latticeLanes !== 'wide';
  let isRounded = false;
  const groups = levels.map((level, index): Group => {
    const narrow = mayBeNarrow && narrowForms(level, radii.slice(0, index + 1), Math.min(NARROW_BITS, wideBits));
    mayBeNarrow = narrow !== false;
    const forms = narrow || [
      ...level.rows.map((row) => roundForm(row, radii, wideBits)),
      ...level.cuts.map((cut) => unchecked(roundForm(cut, radii, wideBits).form)),
    ];
    isRounded ||= forms.some(({ margin }) => margin > 0n);
    function side(sign: bigint): RoundedForm[] {
      const chosen = forms.filter(({ form }) => form[index + 1] * sign > 0n);
      // The box's own bound serves as padding, and the closed form for polygons needs it among the last level's lines.
      const bound = unchecked(boxBound(level, index, sign));
      if (index === levels.length - 1) chosen.push(bound);
      while (narrow && chosen.length % 4 !== 0) chosen.push(bound);
      return chosen;
    }
    return { laneBytes: narrow ? 4 : 8, uppers: side(-1n), lowers: side(1n) };
  });
  if (isRounded && bitsOfBox(radii) + SPARE_BITS > wideBits) overflow();
  const { uppers, lowers } = groups[groups.length - 1];
  const lines = [...uppers, ...lowers].map(({ form }) => form);
  const factor = maxOf([...lines.flatMap((line) => line.slice(-2).map(abs)), 2n * radii[radii.length - 2] + 1n]);
  const product = factor * maxOf(lines.map((line) => magnitudeOn(line, radii)));
  return { groups, isRounded, holdPolygons: !isRounded && bitLength(product) < wideBits - 1 };
}

/** Rounding moves a cut by about one lattice step if the box has half the bits of a lane, and far less below. */
function narrowForms({ rows, cuts }: Level, radii: Vector, bits: number): RoundedForm[] | false {
  const boxBits = bitsOfBox(radii);
  if (boxBits + 3 > bits || (cuts.length > 0 && 2 * boxBits > bits)) return false;
  if (rows.some((row) => bitLength(magnitudeOn(row, radii)) > bits)) return false;
  return [...rows, ...cuts.map((cut) => roundForm(cut, radii, bits).form)].map(unchecked);
}

/** A form that leaves no doubt: it is exact, or no point depends on it. */
function unchecked(form: Vector): RoundedForm {
  return { form, margin: 0n };
}

function bitsOfBox(radii: Vector): number {
  return bitLength(radii.reduce((sum, radius) => sum + radius));
}

export function bytesOf(groups: readonly Group[]): number {
  return groups.reduce((sum, { laneBytes, uppers, lowers }) => sum + laneBytes * (uppers.length + lowers.length), 0);
}

/** The tables of assembly/lattice/system.ts. */
export function laneTables({ groups }: Lanes): Int32Array {
  const tableBytes = bytesOf(groups);
  const narrow = new Int32Array(((2 + 2 * groups.length) * tableBytes) / 4);
  const wide = new BigInt64Array(narrow.buffer);
  let lane = 0;
  for (const { laneBytes, uppers, lowers } of groups) {
    const set = (table: number, value: bigint): void => {
      if (laneBytes === 4) narrow[(table * tableBytes + lane) / 4] = Number(value);
      else wide[(table * tableBytes + lane) / 8] = value;
    };
    for (const { form, margin } of [...uppers, ...lowers]) {
      set(0, abs(form[form.length - 1]));
      set(1, margin);
      for (let j = 1; j < form.length; j++) set(1 + j, form[j]);
      set(2 + groups.length, form[0]);
      lane += laneBytes;
    }
  }
  return narrow;
}

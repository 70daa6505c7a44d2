// Fits a tower's rows into the lanes of assembly/lattice/tower.ts, and proves that nothing there overflows.
//
// Narrow lanes are taken where they hold all the rows exactly. Wide lanes take any row, rounded if need be: the kernel
// then hands the few ranges that the rounding leaves in doubt to the twin. A rounded cut is just another cut.
import { type Vector } from '../../linalg/vectors.js';
import { abs, bitLength } from '../../numbers/integers.js';
import { type Settings, forcedRoute } from '../../tasks/context.js';
import { type RoundedForm, boxBound, magnitudeOn, radiusOf, roundForm } from '../lattice-bounds.js';
import type { Tower } from '../lattice.js';

const NARROW_BITS = 24;
/** Rounding is of use only if the lanes have this many bits more than the box. */
const SPARE_BITS = 8;

export interface Lanes {
  readonly narrow: boolean;
  readonly isRounded: boolean;
  /** Whether the products of the closed form for polygons fit as well. */
  readonly holdPolygons: boolean;
  /** For each level, its upper and its lower bounds. */
  readonly groups: readonly (readonly [uppers: RoundedForm[], lowers: RoundedForm[]])[];
}

export function fitLanes({ levels }: Tower, settings: Settings): Lanes | undefined {
  const radii = levels.map(radiusOf);
  const boxBits = bitLength(radii.reduce((sum, radius) => sum + radius));
  const wideBits = settings.overflowBits - 1;
  if (boxBits + 3 > wideBits) return undefined;
  const rowBits = bitLength(largest(levels.flatMap(({ rows }) => rows.map((row) => magnitudeOn(row, radii)))));
  const isRounded = rowBits > wideBits;
  if (isRounded && boxBits + SPARE_BITS > wideBits) return undefined;
  const hasCuts = levels.some(({ cuts }) => cuts.length > 0);
  const narrow =
    Math.max(rowBits, boxBits + (hasCuts ? SPARE_BITS : 3)) <= Math.min(NARROW_BITS, wideBits) &&
    !forcedRoute(settings, 'latticeLanes', ['wide']);
  const bits = narrow ? Math.min(NARROW_BITS, wideBits) : wideBits;

  const side = (forms: RoundedForm[], index: number, sign: bigint): RoundedForm[] => {
    const chosen = forms.filter(({ form }) => form[index + 1] * sign > 0n);
    // The box's own bound serves as padding, and the closed form for polygons needs it among the last level's lines.
    const bound = { form: boxBound(levels[index], index, sign), margin: 0n };
    if (index === levels.length - 1) chosen.push(bound);
    while (narrow && chosen.length % 4 !== 0) chosen.push(bound);
    return chosen;
  };
  const groups = levels.map((level, index): [RoundedForm[], RoundedForm[]] => {
    const forms = [
      ...level.rows.map((row) => roundForm(row, radii, bits)),
      ...level.cuts.map((cut) => ({ form: roundForm(cut, radii, bits).form, margin: 0n })),
    ];
    return [side(forms, index, -1n), side(forms, index, 1n)];
  });
  const lines = groups[groups.length - 1].flat().map(({ form }) => form);
  const factor = largest([...lines.flatMap((line) => line.slice(-2).map(abs)), 2n * radii[radii.length - 2] + 1n]);
  const product = factor * largest(lines.map((line) => magnitudeOn(line, radii)));
  return { narrow, isRounded, holdPolygons: !isRounded && bitLength(product) < wideBits - 1, groups };
}

function largest(values: Vector): bigint {
  return values.reduce((most, value) => (value > most ? value : most), 0n);
}

/** The tables of assembly/lattice/tower.ts. */
export function laneTables({ narrow, groups }: Lanes): Int32Array | BigInt64Array {
  const lanes = groups.flat(2);
  const dimension = groups.length;
  const tables = new (narrow ? Int32Array : BigInt64Array)((2 + 2 * dimension) * lanes.length);
  lanes.forEach(({ form, margin }, lane) => {
    const set = (table: number, value: bigint): void => {
      tables[table * lanes.length + lane] = narrow ? Number(value) : value;
    };
    set(0, abs(form[form.length - 1]));
    set(1, margin);
    for (let j = 1; j < form.length; j++) set(1 + j, form[j]);
    set(2 + dimension, form[0]);
  });
  return tables;
}

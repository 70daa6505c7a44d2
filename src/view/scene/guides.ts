// What a picture has beside its objects: a numbered grid in the plane, and in space the box that clips them.
import { ceilDivide, floorDivide } from '../../numbers/integers.js';
import { type Point, UPRIGHT, plus } from '../space.js';
import { type Box, placementIn, sizeOf } from './box.js';
import type { Edge, Guides, Tick } from './model.js';

const MOST_GRID_LINES = 14n;
const LONGEST_NUMBER = 9;
/** How far grid lines stand out, in a picture of size 2. */
const OVERHANG = 0.09;

function line(from: Point, to: Point, role: 'grid' | 'axis'): Edge {
  return { from, to, role, sides: [] };
}

/** 1, 2 or 5 times a power of ten. */
function spacingFor(size: bigint): bigint {
  const least = ceilDivide(size, MOST_GRID_LINES);
  const power = 10n ** BigInt(`${least}`.length - 1);
  return [1n, 2n, 5n].map((factor) => factor * power).find((spacing) => spacing >= least) ?? 10n * power;
}

/** `value / unit` as a decimal. A long one is written with an exponent if that is exact, and else loses its middle. */
function numberText(value: bigint, unit: bigint): string {
  if (value < 0n) return `−${numberText(-value, unit)}`;
  const places = `${unit}`.length - 1;
  const text = `${value / unit}.${`${value % unit}`.padStart(places, '0')}`.replace(/\.?0*$/, '');
  if (text.length <= LONGEST_NUMBER) return text;
  const digits = `${value}`.replace(/0+$/, '');
  if (digits.length <= 4) return `${digits}e${`${value}`.length - digits.length - places}`;
  return `${text.slice(0, 3)}…${text.slice(-4)}`;
}

export function gridOf(box: Box, names: readonly string[]): Guides {
  const place = placementIn(box);
  const spacing = spacingFor(sizeOf(box));
  const edges: Edge[] = [];
  const ticks: Tick[] = [];
  const low = box.low.map((end) => floorDivide(end, spacing) * spacing);
  const high = box.high.map((end) => ceilDivide(end, spacing) * spacing);
  names.forEach((name, axis) => {
    const across = UPRIGHT[1 - axis];
    for (let value = low[axis]; value <= high[axis]; value += spacing) {
      const from = plus(place([box.unit, ...low.with(axis, value)]), across, -OVERHANG);
      const to = plus(place([box.unit, ...high.with(axis, value)]), across, OVERHANG);
      edges.push(line(from, to, value === 0n ? 'axis' : 'grid'));
      ticks.push({ at: from, text: numberText(value, box.unit), side: axis === 0 ? 'below' : 'left' });
    }
    const end = low.map((start, other) =>
      other === axis ? high[axis] : start <= 0n && high[other] >= 0n ? 0n : start,
    );
    const at = plus(place([box.unit, ...end]), UPRIGHT[axis], OVERHANG);
    ticks.unshift({ at, text: name, side: axis === 0 ? 'right' : 'above' });
  });
  return { edges, ticks };
}

/** The twelve edges of a box in space. */
export function cageOf(box: Box): Guides {
  const place = placementIn(box);
  const corner = (bits: number): Point =>
    place([box.unit, ...box.low.map((end, axis) => (bits & (1 << axis) ? box.high[axis] : end))]);
  const edges = [0, 1, 2, 3, 4, 5, 6].flatMap((bits) =>
    [1, 2, 4].filter((bit) => !(bits & bit)).map((bit) => line(corner(bits), corner(bits | bit), 'grid')),
  );
  return { edges, ticks: [] };
}

// The twin of assembly/lattice/polygon.ts, which explains the method.
import { ceilDivide, floorDivide } from '../../numbers/integers.js';

/** The bound `(offset + slope * x) / divisor`, with a positive divisor. */
export interface Line {
  readonly offset: bigint;
  readonly slope: bigint;
  readonly divisor: bigint;
}

/** The lattice points with `first <= x <= last`, z at most all `uppers`, and -z at most all `lowers`. */
export function countPolygon(uppers: readonly Line[], lowers: readonly Line[], first: bigint, last: bigint): bigint {
  let count = 0n;
  for (let x = first; x <= last;) {
    const [upper, upperSteps] = lowestLine(uppers, x, last - x);
    const [lower, steps] = lowestLine(lowers, x, upperSteps);
    count += countPiece(upper, lower, steps);
    x += steps + 1n;
  }
  return count;
}

/** The lowest line at x, moved so that x becomes 0, and for how many of the next `steps` values it stays lowest. */
function lowestLine(lines: readonly Line[], x: bigint, steps: bigint): [Line, bigint] {
  const moved = lines.map(({ offset, slope, divisor }) => ({ offset: offset + slope * x, slope, divisor }));
  const lowest = moved.reduce((best, line) => (line.offset * best.divisor < best.offset * line.divisor ? line : best));
  for (const { offset, slope, divisor } of moved) {
    const approach = lowest.slope * divisor - slope * lowest.divisor;
    const gap = offset * lowest.divisor - lowest.offset * divisor;
    if (approach > 0n && gap < approach * steps) steps = gap / approach;
  }
  return [lowest, steps];
}

/** The points between two lines over 0, ..., steps. */
function countPiece(upper: Line, lower: Line, steps: bigint): bigint {
  const gap = upper.offset * lower.divisor + lower.offset * upper.divisor;
  const growth = upper.slope * lower.divisor + lower.slope * upper.divisor;
  if (gap < 0n && growth <= 0n) return 0n;
  const skipped = gap < 0n ? ceilDivide(-gap, growth) : 0n;
  const length = (gap + growth * steps < 0n && growth < 0n ? gap / -growth : steps) - skipped + 1n;
  if (length <= 0n) return 0n;
  return [upper, lower].reduce(
    (count, { offset, slope, divisor }) => count + floorSum(length, slope, offset + slope * skipped, divisor),
    length,
  );
}

/** The sum of floor((rise * t + offset) / run) over 0 <= t < length. */
function floorSum(length: bigint, rise: bigint, offset: bigint, run: bigint): bigint {
  let sum = 0n;
  while (length > 0n) {
    const wholeRise = floorDivide(rise, run);
    const wholeOffset = floorDivide(offset, run);
    sum += (wholeRise * length * (length - 1n)) / 2n + wholeOffset * length;
    rise -= wholeRise * run;
    const top = rise * length + offset - wholeOffset * run;
    [length, offset, rise, run] = [top / run, top % run, run, rise];
  }
  return sum;
}

// The twin of assembly/slacks.
import { type IntegerMatrix, type Vector, compareVectors, dot, scaled } from '../../linalg/vectors.js';
import { type Rows, filterRows, rowAt, toMatrix } from '../../numbers/rows.js';
import type { SlackFilter, SlackSteps } from './steps.js';

export class BigintSlacks implements SlackSteps {
  private readonly greatestThresholds: Vector;
  private lastTest = 0;

  constructor(private readonly filter: SlackFilter) {
    this.greatestThresholds = filter.rows.map((_, row) =>
      filter.thresholds.reduce((most, test) => (test[row] > most ? test[row] : most), 0n),
    );
  }

  dropDeep(points: Rows): Rows {
    return filterRows(points, (index) => !this.isDeep(rowAt(points, index)));
  }

  dropMidpoints(points: Rows): Rows {
    const slacks = toMatrix(points).map((point) => this.filter.rows.map((row) => dot(row, point)));
    return filterRows(points, (index) => !isMidpoint(slacks[index], slacks));
  }

  private isDeep(point: Vector): boolean {
    const { rows, thresholds } = this.filter;
    const near: [row: number, slack: bigint][] = [];
    for (let row = 0; row < rows.length; row++) {
      const slack = dot(rows[row], point);
      if (slack < this.greatestThresholds[row]) near.push([row, slack]);
    }
    for (let tried = 0; tried < thresholds.length; tried++) {
      const test = thresholds[this.lastTest];
      if (near.every(([row, slack]) => slack >= test[row])) return true;
      this.lastTest = (this.lastTest + 1) % thresholds.length;
    }
    return false;
  }
}

function isMidpoint(own: Vector, slacks: IntegerMatrix): boolean {
  const twice = scaled(own, 2n);
  let blocking = 0;
  for (const other of slacks) {
    if (other[blocking] > twice[blocking]) continue;
    const row = other.findIndex((slack, index) => slack > twice[index]);
    if (row >= 0) blocking = row;
    else if (compareVectors(other, own) !== 0) return true;
  }
  return false;
}

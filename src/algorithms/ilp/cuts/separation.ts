// One round of cuts: collects what the separators find, and keeps those that cut deep in different directions.
import type { Task } from '../../../tasks/task.js';
import { roundedRow } from '../../lp/doubles.js';
import { aggregatedCuts } from './aggregation.js';
import { coverCut } from './covers.js';
import { gomoryCuts } from './gomory.js';
import { type Cut, type Vertex, normOf } from './vertex.js';

const MOST_CUTS = 150;
const MOST_GOMORY_CUTS = 6;
const LEAST_EFFICACY = 1e-5;
/** Of two cuts whose normals have a greater cosine, only the deeper is kept. */
const MOST_COSINE = 0.9;
const ROWS_A_STEP = 256;

export function* separate(vertex: Vertex): Task<Cut[]> {
  const { kernel, aggregator, program, height } = vertex;
  const cuts = gomoryCuts(vertex, MOST_GOMORY_CUTS, 100 + Math.floor(program.dimension / 5));
  const rows: number[] = [];
  for (let row = 0; row < height; row++) {
    if (row % ROWS_A_STEP === 0) yield;
    if (!kernel.steps.isPromising(aggregator, row)) continue;
    rows.push(row);
    cuts.push(...[1, -1].flatMap((sign) => coverCut(vertex, row, sign) ?? []));
  }
  return select(vertex, cuts.concat(aggregatedCuts(vertex, rows, MOST_CUTS)));
}

function select(vertex: Vertex, cuts: readonly Cut[]): Cut[] {
  const ranked = cuts
    .map((cut) => ({ cut, efficacy: vertex.efficacyOf(cut), row: roundedRow(cut.row) }))
    .filter(({ efficacy }) => efficacy > LEAST_EFFICACY)
    .sort((a, b) => b.efficacy - a.efficacy);
  const chosen: Cut[] = [];
  /** By coordinate: the chosen cuts that involve it, each followed by the entry of its unit normal. */
  const normals = new Map<number, number[]>();
  const cosines = new Float64Array(MOST_CUTS);
  for (const { cut, row } of ranked) {
    const norm = normOf(row);
    cosines.fill(0);
    row.indices.forEach((id, entry) => {
      const others = normals.get(id) ?? [];
      for (let at = 0; at < others.length; at += 2) cosines[others[at]] += (others[at + 1] * row.values[entry]) / norm;
    });
    if (cosines.some((cosine) => cosine > MOST_COSINE)) continue;
    row.indices.forEach((id, entry) => {
      if (!normals.has(id)) normals.set(id, []);
      normals.get(id)!.push(chosen.length, row.values[entry] / norm);
    });
    if (chosen.push(cut) === MOST_CUTS) break;
  }
  return chosen;
}

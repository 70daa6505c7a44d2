// The steps of one cut of the dual algorithm for Hilbert bases; src/algorithms/hilbert/completion.ts has the terms.
import type { Rows } from '../../numbers/rows.js';

/** `found` elements wait too. They come from `pair` in the present round, so no admitted element reduces them. */
export const STANDINGS = ['waiting', 'found', 'admitted'] as const;
export type Standing = (typeof STANDINGS)[number];

export interface CompletionSteps {
  /** Ignores the elements that it has been given before. */
  add(elements: Rows, standing: Standing): void;
  /** Admits the next round. Returns how many elements are admitted in all, or -1 if none was waiting. */
  admit(): number;
  /** The new sums of the admitted elements from `from` to `next`, which is `to` if the budget allows. */
  pair(from: number, to: number, budget: number): { found: Rows; next: number };
  /** In the order of their admission, from a place in it on. */
  takeAdmitted(withNegative: boolean, from?: number): Rows;
  takeWaiting(): Rows;
}

/** All there is to know about a completion between two steps. */
export interface CompletionState {
  readonly admitted: Rows;
  readonly waiting: Rows;
  /** Whether to leave out sums whose first value is above 1. */
  readonly truncated: boolean;
}

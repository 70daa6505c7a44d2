// The current simplicial cone, with its inverse.
//
// Each of its `dimension` slots holds a generator and a form. The form is the determinant on that generator and 0 on
// the others. The next simplex mostly shares generators with this one, so it is reached by exchanging the rest, one
// fraction-free pivot each (Edmonds 1967). Slots start out with unit vectors.
import { Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { bitLength, inverseOfOdd } from '../arith/word';
import { bitsOfRow, dimension, fitsProduct, generatorCount, limit, valueAt } from './generators';

const UNIT_VECTOR = -1;

/** Positive. */
export let determinant: i64;
export let members = unset<Pointer<i32>>();

let forms = unset<Pointer<i64>>();
let formBits = unset<Pointer<i32>>();
/** The forms' values on the generator that enters. */
let values = unset<Pointer<i64>>();
/** For each slot, whether its generator has to leave. */
let leaving = unset<Pointer<bool>>();
/** For each generator, its slot or -1. */
let slots = unset<Pointer<i32>>();

export function startSimplex(): void {
  members = Pointer.allocate<i32>(dimension);
  forms = Pointer.allocate<i64>(dimension * dimension);
  formBits = Pointer.allocate<i32>(dimension);
  values = Pointer.allocate<i64>(dimension);
  leaving = Pointer.allocate<bool>(dimension);
  slots = Pointer.allocate<i32>(generatorCount);
  for (let generator = 0; generator < generatorCount; generator++) slots[generator] = -1;
  for (let slot = 0; slot < dimension; slot++) members[slot] = UNIT_VECTOR;
  resetSimplex();
}

export function resetSimplex(): void {
  determinant = 1;
  for (let slot = 0; slot < dimension; slot++) {
    vacate(slot);
    for (let i = 0; i < dimension; i++) formOf(slot)[i] = <i64>(i == slot);
    formBits[slot] = 1;
  }
}

export function formOf(slot: i32): Pointer<i64> {
  return forms.from(slot * dimension);
}

/** The generator's slot, or -1. */
export function slotOf(generator: i32): i32 {
  return slots[generator];
}

/** Moves to a simplex of some of the given generators, which span the space. Returns false if that might overflow. */
export function adopt(generators: Pointer<i32>, count: i32): bool {
  let missing = dimension;
  for (let slot = 0; slot < dimension; slot++) leaving[slot] = true;
  for (let i = 0; i < count; i++) {
    if (slots[generators[i]] < 0) continue;
    leaving[slots[generators[i]]] = false;
    missing--;
  }
  for (let i = 0; missing > 0 && i < count; i++) {
    const generator = generators[i];
    if (slots[generator] >= 0) continue;
    let bits = 0;
    for (let slot = 0; slot < dimension; slot++) bits = max(bits, formBits[slot]);
    if (!fitsProduct(generator, bits)) return false;
    const slot = chooseSlot(generator);
    if (slot < 0) continue;
    if (!exchange(slot, generator, bits)) return false;
    missing--;
  }
  return true;
}

function vacate(slot: i32): void {
  if (members[slot] != UNIT_VECTOR) slots[members[slot]] = -1;
  members[slot] = UNIT_VECTOR;
}

/** The slot that gives the least determinant, or -1 if the generator depends on those that stay. */
function chooseSlot(generator: i32): i32 {
  let best = -1;
  for (let slot = 0; slot < dimension; slot++) {
    const value = valueAt(formOf(slot), generator);
    values[slot] = value;
    if (leaving[slot] && value != 0 && (best < 0 || abs(value) < abs(values[best]))) best = slot;
  }
  return best;
}

/**
 * Each other form f becomes (pivot * f - value * pivotForm) / determinant, and the division is exact. It is done by a
 * multiplication modulo 2^64 and a shift, so only the quotient times the determinant's even part has to fit.
 */
function exchange(pivotSlot: i32, generator: i32, bits: i32): bool {
  const twos = <i32>ctz(determinant);
  if (bits + bitsOfRow(values) + 2 - bitLength(determinant) + twos > limit) return false;
  const inverse = inverseOfOdd(determinant >> twos);
  const pivotForm = formOf(pivotSlot);
  const pivot = abs(values[pivotSlot]);
  if (values[pivotSlot] < 0) for (let i = 0; i < dimension; i++) pivotForm[i] = -pivotForm[i];
  const scale = pivot * inverse;
  for (let slot = 0; slot < dimension; slot++) {
    if (slot == pivotSlot || (values[slot] == 0 && pivot == determinant)) continue;
    const form = formOf(slot);
    const factor = values[slot] * inverse;
    let magnitudes: i64 = 0;
    for (let i = 0; i < dimension; i++) {
      const entry = (scale * form[i] - factor * pivotForm[i]) >> twos;
      form[i] = entry;
      magnitudes |= abs(entry);
    }
    formBits[slot] = bitLength(magnitudes);
  }
  determinant = pivot;
  vacate(pivotSlot);
  members[pivotSlot] = generator;
  slots[generator] = pivotSlot;
  leaving[pivotSlot] = false;
  return true;
}

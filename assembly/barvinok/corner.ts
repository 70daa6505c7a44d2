// The sizes of a computation, and the record of a corner. src/kernels/barvinok/steps.ts explains both.
import { Pointer } from '../arith/array';
import { allocateArray, unset } from '../arith/memory';
import { Parallelepiped } from '../linalg/parallelepiped';
import { ResidueGroup } from '../linalg/residues';
import { Field } from './field';

export let dimension = 0;
export let apexCount = 0;
export let primeCount = 0;
/** The bytes of one corner. */
export let cornerSize: usize = 0;
/** Of the corner that is being split or evaluated. */
export let group = unset<ResidueGroup>();
export let parallelepiped = unset<Parallelepiped>();

let fields: usize = 0;

export function startCorners(rank: i32, apexes: i32, primes: Pointer<u32>, count: i32, words: i32): void {
  dimension = rank;
  apexCount = apexes;
  primeCount = count;
  cornerSize = 4 * <usize>words;
  group = ResidueGroup.create(rank);
  parallelepiped = Parallelepiped.create();
  fields = allocateArray(count, offsetof<Field>());
  for (let prime = 0; prime < count; prime++) fieldOf(prime).open(primes[prime]);
}

export function fieldOf(prime: i32): Field {
  return changetype<Field>(fields + <usize>prime * offsetof<Field>());
}

/** The lists follow these fields. */
@unmanaged
export class Corner {
  sign: i32 = 0;
  index: i32 = 0;
  generatorCount: i32 = 0;

  @inline slopes(prime: i32): Pointer<u32> {
    return Pointer.at<u32>(changetype<usize>(this) + offsetof<Corner>()).from(prime * (dimension + apexCount));
  }

  @inline heights(prime: i32): Pointer<u32> {
    return this.slopes(prime).from(dimension);
  }

  @inline offsets(apex: i32): Pointer<i32> {
    return Pointer.at<i32>(this.slopes(primeCount).address).from(apex * dimension);
  }

  @inline generator(k: i32): Pointer<i32> {
    return this.offsets(apexCount + k);
  }

  /** Makes `group` this corner's. */
  loadGroup(): void {
    group.open(this.index, dimension);
    for (let k = 0; k < this.generatorCount; k++) group.add(this.generator(k));
    if (group.size != this.index) unreachable();
  }
}

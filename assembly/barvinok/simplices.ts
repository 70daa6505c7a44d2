// From a simplex of normals to its corner.
import { Pointer } from '../arith/array';
import { Long } from '../arith/long';
import { unset } from '../arith/memory';
import { Rows } from '../arith/rows';
import { modulo } from '../arith/word';
import { Generators } from '../linalg/generators';
import { SimplicialCone } from '../linalg/simplicial-cone';
import { Corner, apexCount, dimension, fieldOf, group, primeCount } from './corner';

let cone = unset<SimplicialCone>();
let offsets = unset<Rows>();
let scratch = unset<Long>();
/** The offsets modulo each prime, as its field's elements. */
let reducedOffsets = unset<Pointer<u32>>();

/** The last generator is the direction. */
export function startSimplices(generators: Rows, offsetRows: Rows): void {
  cone = SimplicialCone.create(Generators.create(generators, dimension, 0));
  offsets = offsetRows;
  scratch = Long.allocate(64);
  reducedOffsets = Pointer.allocate<u32>(offsets.count, primeCount);
  for (let prime = 0, at = 0; prime < primeCount; prime++) {
    const field = fieldOf(prime);
    for (let row = 0; row < offsets.count; row++) reducedOffsets[at++] = field.element(offsetModulo(row, field.prime));
  }
}

function offsetModulo(row: i32, modulus: i32): i32 {
  const offset = offsets.entry(row, 0, scratch);
  let remainder: u64 = 0;
  for (let limb = offset.length - 1; limb >= 0; limb--) remainder = ((remainder << 32) | offset.limb(limb)) % modulus;
  return modulo(<i64>remainder * offset.sign, modulus);
}

/** Returns the index. */
export function moveTo(normals: Pointer<i32>): i64 {
  cone.moveTo(normals, dimension);
  return cone.determinant;
}

/** Of the simplex that was moved to. */
export function writeCorner(corner: Corner): void {
  const values = cone.evaluate(cone.generators.count - 1);
  for (let slot = 0; slot < dimension; slot++) values[slot] = cone.coordinate(slot, values[slot]);
  for (let prime = 0; prime < primeCount; prime++) {
    const field = fieldOf(prime);
    const slopes = corner.slopes(prime);
    for (let slot = 0; slot < dimension; slot++) slopes[slot] = modulo(values[slot], field.prime);
    for (let apex = 0; apex < apexCount; apex++) {
      const reduced = reducedOffsets.from(prime * offsets.count + apex);
      let height: u64 = 0;
      for (let slot = 0; slot < dimension; slot++) {
        height = field.addProduct(height, slopes[slot], reduced[cone.rays[slot] * apexCount]);
      }
      corner.heights(prime)[apex] = field.reduce(height);
    }
  }
  corner.sign = 1;
  corner.index = <i32>cone.determinant;
  corner.generatorCount = 0;
  if (corner.index > 1) writeLattice(corner);
}

function writeLattice(corner: Corner): void {
  for (let apex = 0; apex < apexCount; apex++) {
    for (let slot = 0; slot < dimension; slot++) {
      corner.offsets(apex)[slot] = offsetModulo(cone.rays[slot] * apexCount + apex, corner.index);
    }
  }
  group.load(cone);
  corner.generatorCount = group.count;
  for (let k = 0; k < group.count; k++) {
    const generator = corner.generator(k);
    for (let slot = 0; slot < dimension; slot++) generator[slot] = 0;
    for (let column = 0; column < group.width; column++)
      generator[group.slots[column]] = <i32>group.generator(k)[column];
  }
}

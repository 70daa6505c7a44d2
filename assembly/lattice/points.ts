// Writes the points of a walk in the caller's coordinates, as rows of i32.
//
// The image of a prefix is a running sum too, four entries at a time. Sums may wrap on the way; the caller has checked
// that every finished entry fits. Rows are packed, so a store may spill into the next row, which is written after it.
import { Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { dimension } from './system';

let width = 0;
let directions = unset<Pointer<i32>>();
/** For each level, the image of its current prefix. */
let origins = unset<Pointer<i32>>();
let output = unset<Pointer<i32>>();
let capacity = 0;
let written = 0;

/** `image` is the origin and each level's direction, in rows padded to a multiple of four. Returns the output. */
export function startPoints(image: usize, rowWidth: i32, rowCapacity: i32): usize {
  width = rowWidth;
  capacity = rowCapacity;
  written = 0;
  directions = Pointer.at<i32>(image).from(stride());
  origins = Pointer.allocate<i32>(dimension, stride());
  memory.copy(origins.address, image, stride() << 2);
  output = Pointer.allocate<i32>(capacity + 1, stride());
  return output.address;
}

/** The number of rows in the output, which starts afresh. */
export function takePoints(): i32 {
  const count = written;
  written = 0;
  return count;
}

export function room(): i32 {
  return capacity - written;
}

function stride(): i32 {
  return (width + 3) & ~3;
}

/** The image of the current prefix of a level, followed by `value`. */
function storeImage(target: Pointer<i32>, level: i32, value: i64): void {
  const origin = origins.from(level * stride());
  const direction = directions.from(level * stride());
  const factor = i32x4.splat(<i32>value);
  for (let i = 0; i < width; i += 4) {
    const step = i32x4.mul(v128.load(direction.from(i).address), factor);
    v128.store(target.from(i).address, i32x4.add(v128.load(origin.from(i).address), step));
  }
}

export function moveOrigin(level: i32, value: i64): void {
  storeImage(origins.from((level + 1) * stride()), level, value);
}

export function writePoint(lastValue: i64): void {
  storeImage(output.from(written++ * width), dimension - 1, lastValue);
}

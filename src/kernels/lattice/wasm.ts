// Loads a system into assembly/lattice, and carries paths in and out.
//
// A row that had to be rounded leaves the ranges below a few prefixes in doubt. The kernel skips such a prefix, and it
// comes back as a path of its own. Walking that path overflows, so the twin redoes just these ranges.
import { bitLength } from '../../numbers/integers.js';
import { type Rows, noRows } from '../../numbers/rows.js';
import type { Exports } from '../generated/lattice.js';
import type { Kernel } from '../runtime/loader.js';
import { overflow } from '../runtime/overflow.js';
import { imageBits, longestScan } from './bounds.js';
import { bytesOf, fitLanes, laneTables } from './lanes.js';
import type { LatticeSteps, LiftingSystem, OutputMode, Path, Step } from './steps.js';

/** In lanes evaluated. */
const STEP = 1 << 23;
const OUTPUT_WORDS = 1 << 17;
const MEMO_BYTES = 2 ** 29;
/** Over a wider box, the twin's closed form for polygons beats scanning them here. */
const WIDEST_SCAN = 1n << 15n;

function isOnePrefix(path: Path): boolean {
  return path.every(({ next, last }, depth) => (depth < path.length - 1 ? next > last : next === last));
}

export class WasmWalker implements LatticeSteps {
  /** The address of each level's span. */
  private readonly spans: number[];
  private readonly doubtful: number;
  /** The address of the count, or of the points. */
  private readonly output: number;
  /** The words of the count, or of one point. */
  private readonly width: number;
  private readonly bits: number;

  constructor(
    private readonly kernel: Kernel<Exports>,
    system: LiftingSystem,
    private readonly mode: OutputMode,
  ) {
    const { levels, image } = system;
    const { exports, settings } = kernel;
    const lanes = fitLanes(system, settings);
    const narrowBytes = bytesOf(lanes.groups.filter(({ laneBytes }) => laneBytes === 4));
    exports.startSystem(levels.length, narrowBytes, bytesOf(lanes.groups), kernel.put(laneTables(lanes)));
    this.spans = levels.map(({ low, high, key }, index) => {
      const { laneBytes, uppers, lowers } = lanes.groups[index];
      // A count that left out doubtful prefixes must not be remembered.
      const keyForm = key && !lanes.isRounded ? kernel.put(BigInt64Array.from(key)) : 0;
      return exports.describeLevel(index, low, high, laneBytes * uppers.length, laneBytes * lowers.length, keyForm);
    });
    const scanLimit = lanes.holdPolygons ? BigInt(longestScan(levels[levels.length - 1].rows.length)) : WIDEST_SCAN;
    this.doubtful = exports.startWalk(scanLimit);
    if (mode === 'count') {
      // A plane's count has one word. `holdPolygons` implies that it fits.
      const [lines, length] = levels.slice(-2).map(({ low, high }) => high - low + 1n);
      if (!lanes.holdPolygons && (lines > WIDEST_SCAN || bitLength(lines * length) > 62)) overflow();
      this.bits = bitLength(levels.reduce((volume, { low, high }) => volume * (high - low + 1n), 1n));
      this.width = (this.bits >> 6) + 1;
      // With its slots and the blocks that it has outgrown, a table of 2^k records takes this much for each.
      const room = Math.min(MEMO_BYTES, settings.maxMemory / 2) / (16 * (1 + this.width) + 22);
      this.output = exports.startCounts(this.width, 2 ** Math.floor(Math.log2(room)) - 1);
    } else {
      this.bits = imageBits(system);
      if (this.bits > 31) overflow();
      this.width = image[0].length;
      const padding = new Array<number>(-this.width & 3).fill(0);
      const rows = kernel.put(Int32Array.from(image.flatMap((row) => [...row.map(Number), ...padding])));
      this.output = exports.startPoints(rows, this.width, Math.ceil(OUTPUT_WORDS / (1 + this.width)) + 1);
    }
  }

  walk(path: Path): Step {
    const { kernel, spans, mode } = this;
    path.forEach(({ next, last, size }, level) => kernel.views.i64.set([next, last, size], spans[level] >> 3));
    const depth =
      mode === 'count'
        ? kernel.exports.count(path.length - 1, STEP)
        : kernel.exports.list(path.length - 1, STEP, mode === 'ends');
    const doubtful = this.takeDoubtful();
    if (doubtful[0]?.length === path.length && isOnePrefix(path)) overflow();
    const rest = spans.slice(0, depth + 1).map((address) => {
      const [next, last, size] = kernel.views.i64.subarray(address >> 3);
      return { next, last, size };
    });
    const isCount = mode === 'count';
    return {
      count: isCount ? this.takeCount() : 0n,
      points: isCount ? noRows(0) : this.viewPoints(),
      rest: [...doubtful, rest],
    };
  }

  private takeCount(): bigint {
    const words = this.kernel.views.i64.subarray(this.output >> 3, (this.output >> 3) + this.width);
    return words.reduceRight((count, word) => (count << 64n) + BigInt.asUintN(64, word), 0n);
  }

  private viewPoints(): Rows {
    const { kernel, width, bits } = this;
    const count = kernel.exports.takePoints();
    return {
      count,
      width,
      bits,
      words: kernel.views.i32.subarray(this.output >> 2, (this.output >> 2) + count * width),
    };
  }

  /** A size of 0 gives a path no share of the progress. */
  private takeDoubtful(): Path[] {
    const [items, length] = this.kernel.takeWords(this.doubtful, 2);
    const list = this.kernel.views.i64.subarray(items >> 3, (items >> 3) + length);
    const paths: Path[] = [];
    for (let at = 0; at < length; at += 1 + Number(list[at])) {
      const prefix = [...list.subarray(at + 1, at + 1 + Number(list[at]))];
      paths.push(prefix.map((last, j) => ({ next: j < prefix.length - 1 ? last + 1n : last, last, size: 0n })));
    }
    return paths;
  }
}

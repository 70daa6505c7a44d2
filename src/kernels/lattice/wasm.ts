// Drives the walk of assembly/lattice/walk.ts: loads a system, and carries paths in and out.
import { bitLength } from '../../numbers/integers.js';
import { type Rows, noRows } from '../../numbers/rows.js';
import type { Settings } from '../../tasks/context.js';
import { type Exports, kernelModule } from '../generated/lattice.js';
import { type Kernel, openKernel } from '../runtime/loader.js';
import { imageBits, longestScan } from './bounds.js';
import type { OutputMode, Path, Step, LiftingSystem } from './index.js';
import { type Lanes, bytesOf, fitLanes, laneTables } from './lanes.js';

/** In lanes evaluated. */
const STEP = 1 << 23;
const OUTPUT_WORDS = 1 << 17;
const MEMO_BYTES = 2 ** 29;
/** Over a wider box, the twin's closed form for polygons beats scanning them here. */
const WIDEST_SCAN = 1n << 15n;

/** Undefined where the twin has to do all the work. */
export function openWasmWalker(system: LiftingSystem, mode: OutputMode, settings: Settings): WasmWalker | undefined {
  const lanes = settings.backend === 'js' ? undefined : fitLanes(system, settings);
  if (!lanes) return undefined;
  if (mode === 'count') {
    // A plane's count has one word. `holdPolygons` implies that it fits.
    const [lines, length] = system.levels.slice(-2).map(({ low, high }) => high - low + 1n);
    if (!lanes.holdPolygons && (lines > WIDEST_SCAN || bitLength(lines * length) > 62)) return undefined;
  } else if (imageBits(system) > 31) {
    return undefined;
  }
  const kernel = openKernel(kernelModule, settings);
  return kernel && new WasmWalker(kernel, system, mode, lanes, settings);
}

class WasmWalker {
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
    lanes: Lanes,
    settings: Settings,
  ) {
    const { levels, image } = system;
    const { exports } = kernel;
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
      this.bits = bitLength(levels.reduce((volume, { low, high }) => volume * (high - low + 1n), 1n));
      this.width = (this.bits >> 6) + 1;
      this.output = exports.startCounts(this.width, Math.min(MEMO_BYTES, settings.maxMemory / 2));
    } else {
      this.bits = imageBits(system);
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
    const { i64 } = kernel.views;
    return {
      count: mode === 'count' ? this.takeCount() : 0n,
      points: mode === 'count' ? noRows(0) : this.viewPoints(),
      rest: spans.slice(0, depth + 1).map((address) => {
        const [next, last, size] = i64.subarray(address >> 3);
        return { next, last, size };
      }),
      doubtful: this.takeDoubtful(),
    };
  }

  close(): void {
    this.kernel.close();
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

  private takeDoubtful(): bigint[][] {
    const [items, length] = this.kernel.takeWords(this.doubtful, 2);
    const list = this.kernel.views.i64.subarray(items >> 3, (items >> 3) + length);
    const prefixes: bigint[][] = [];
    for (let at = 0; at < length; at += 1 + Number(list[at])) {
      prefixes.push([...list.subarray(at + 1, at + 1 + Number(list[at]))]);
    }
    return prefixes;
  }
}

// The hull kernel in WebAssembly, and its hand-over of single operations to bigint.
import { dot } from '../../linalg/vectors.js';
import { sign } from '../../numbers/integers.js';
import { RowsBuilder, rowsOf, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Exports, kernelModule } from '../generated/hull.js';
import { type Kernel, openKernel } from '../runtime/loader.js';
import type { BoundarySteps, DoubleDescriptionSteps, HullStart, RawHull } from './index.js';
import { RawIncidenceBuilder } from './raw-incidence.js';
import { rayBetween } from './rays.js';

function openHull({ constraints }: HullStart, context: Context): Kernel<Exports> | undefined {
  let handedBack = 0;

  function operandsAt(pointer: number): bigint[][] {
    context.used.add('bigint');
    return toMatrix(kernel!.viewRows(pointer));
  }

  const kernel = openKernel(kernelModule, context, {
    signInBigint(pointer: number): number {
      const [constraint, ray] = operandsAt(pointer);
      return sign(dot(constraint, ray));
    },
    combineInBigint(pointer: number): number {
      const [constraint, inside, outside] = operandsAt(pointer);
      const ray = rayBetween(inside, dot(constraint, inside), outside, dot(constraint, outside));
      if (handedBack) kernel!.releaseRows(handedBack);
      return (handedBack = kernel!.putRows(rowsOf([ray], ray.length)));
    },
  });
  if (!kernel) return undefined;
  context.used.add('wasm');
  kernel.exports.loadConstraints(kernel.putRows(constraints), context.overflowBits);
  return kernel;
}

const SLOTS_A_STEP = 1024;

function* collect(
  kernel: Kernel<Exports>,
  write: Exports['writeDoubleDescription'],
  { constraints }: HullStart,
): Task<RawHull> {
  const output = kernel.exports.startOutput();
  const [writer, endList, memberList] = kernel.takeWords(output, 3);
  const slots = kernel.exports.slotCount();
  const rays = new RowsBuilder(constraints.width, slots);
  const incidence = new RawIncidenceBuilder(slots, constraints);
  for (let from = 0; from < slots; from += SLOTS_A_STEP) {
    write(output, from, Math.min(from + SLOTS_A_STEP, slots));
    rays.append(kernel.viewRows(writer));
    incidence.append(kernel.viewList(memberList), kernel.viewList(endList));
    yield;
  }
  return { rays: rays.finish(), incidence: incidence.finish() };
}

export function openWasmBoundary(start: HullStart, farthestBelow: number, context: Context): BoundarySteps | undefined {
  const kernel = openHull(start, context);
  if (!kernel) return undefined;
  const { exports } = kernel;
  exports.startBoundary(kernel.putRows(start.rays), start.orientation, farthestBelow);
  return {
    advance: (budget) => exports.advanceBoundary(budget) !== 0,
    degeneracy: exports.degeneracy,
    result: () => collect(kernel, exports.writeBoundary, start),
    close: () => kernel.close(),
  };
}

export function openWasmDoubleDescription(start: HullStart, context: Context): DoubleDescriptionSteps | undefined {
  const kernel = openHull(start, context);
  if (!kernel) return undefined;
  const { exports } = kernel;
  exports.startDoubleDescription(kernel.putRows(start.rays));
  return {
    countOutside(constraints, samples) {
      const [indices, result] = [kernel.put(constraints), kernel.allocate(4 * constraints.length)];
      exports.countOutside(indices, constraints.length, Math.ceil(exports.slotCount() / samples), result);
      const counts = kernel.takeWords(result, constraints.length);
      kernel.release(indices);
      kernel.release(result);
      return counts;
    },
    startInsertion(constraint) {
      if (exports.classify(constraint) === 0) return undefined;
      const [count, sourceCount, partnerCount, words, sets] = kernel.takeWords(exports.prepareSearch(), 5);
      return {
        sets: { count, words: 2 * words, bits: kernel.takeWords(sets, 2 * words * count) },
        minShared: start.constraints.width - 2,
        partnerCount,
        sources: { from: partnerCount, to: partnerCount + sourceCount },
      };
    },
    combinePairs(pairs) {
      const pointer = kernel.put(pairs);
      exports.combinePairs(pointer, pairs.length / 2);
      kernel.release(pointer);
    },
    finishInsertion: exports.finishInsertion,
    result: () => collect(kernel, exports.writeDoubleDescription, start),
    close: () => kernel.close(),
  };
}

// The elements lie in the narrowest lanes that hold them. When one comes that needs more, all move to wider lanes.
import type { Exports } from '../generated/completion.js';
import type { Kernel } from '../runtime/loader.js';
import { overflow } from '../runtime/overflow.js';
import { type CompletionSteps, STANDINGS } from './steps.js';

/** The bits of an element on each lane width. One more is for sums, and one is the guard. */
const LANE_CAPACITIES = [6, 14, 30, 62];

export function wasmCompletion(kernel: Kernel<Exports>, width: number, truncated: boolean): CompletionSteps {
  const { exports, settings } = kernel;
  // The degree of a sum adds up twice `width` values.
  const room = settings.overflowBits - 2 - Math.ceil(Math.log2(width));
  let [capacity, output] = [0, 0];

  function start(bits: number): void {
    if (bits > room) overflow();
    capacity = Math.min(room, ...LANE_CAPACITIES.filter((lane) => lane >= bits));
    output = kernel.open(settings).exports.startCompletion(width, capacity, truncated);
  }

  const steps: CompletionSteps = {
    add(elements, standing) {
      if (elements.count === 0) return;
      if (elements.bits > capacity) {
        const [admitted, waiting] = [steps.takeAdmitted(true), steps.takeWaiting()];
        start(elements.bits);
        steps.add(admitted, 'admitted');
        steps.add(waiting, 'waiting');
      }
      kernel.withRows(elements, (rows) => exports.addElements(rows, STANDINGS.indexOf(standing)));
    },
    admit: exports.admit,
    pair: (from, to, budget) => ({ next: exports.pairAdmitted(from, to, budget), found: kernel.takeRows(output) }),
    takeAdmitted(withNegative, from = 0) {
      exports.writeAdmitted(withNegative, from);
      return kernel.takeRows(output);
    },
    takeWaiting() {
      exports.writeWaiting();
      return kernel.takeRows(output);
    },
  };
  start(0);
  return steps;
}

import { seededRandom } from '../../../numbers/random.js';
import { type Backend, type Settings, checkMemory } from '../../../tasks/context.js';
import { kernelModule } from '../../generated/faces.js';
import { type Open, openSteps } from '../../runtime/hand-over.js';
import { BigintSetList } from './bigint.js';
import { LONGEST_RANGE, type SetList, type SetListStart } from './steps.js';
import { wasmSetList } from './wasm.js';

export { LONGEST_RANGE, type SetList };

/** The seed gives the keys. These steps do not count as a back end that ran. */
export function openSetList(room: Omit<SetListStart, 'keys'>, seed: number, settings: Settings): Open<SetList> {
  const expectedBytes = 24 * room.capacity + 4 * room.length;
  checkMemory(expectedBytes, settings);
  const random = seededRandom(seed);
  const start = { ...room, keys: new Int32Array(2 * room.sets.universe).map(() => random() * 2 ** 32) };
  const context = { ...settings, used: new Set<Backend>() };
  return openSteps(kernelModule, context, {
    expectedBytes,
    wasm: (kernel) => wasmSetList(kernel, start),
    bigint: () => new BigintSetList(start),
  });
}

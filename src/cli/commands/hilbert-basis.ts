import { InputError } from '../../errors.js';
import { hilbertBasis, latticeLineality } from '../../geometry/properties/hilbert-basis.js';
import { rowsOf } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Command } from '../command.js';

export interface AlgorithmFlags {
  readonly algorithm?: string;
}

/** The context in which `--algorithm` is forced. */
export function withAlgorithm(context: Context, { algorithm = 'auto' }: AlgorithmFlags): Context {
  if (algorithm === 'auto') return context;
  if (algorithm !== 'primal' && algorithm !== 'dual') throw new InputError('--algorithm is auto, primal or dual');
  return { ...context, routes: { ...context.routes, hilbert: algorithm } };
}

const command: Command<AlgorithmFlags> = function* ({ body, flags }, context) {
  return [
    { key: 'hilbertBasis', rows: yield* hilbertBasis(body, withAlgorithm(context, flags)) },
    { key: 'lineality', rows: rowsOf(yield* latticeLineality(body, context), body.definition.width), optional: true },
  ];
};

export default command;

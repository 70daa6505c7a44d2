// The flag --redis, which sends a command's jobs to a cluster.
import { readAddress } from '../cluster/address.js';
import { Submission } from '../cluster/submission.js';
import { InputError } from '../errors.js';
import type { Definition } from '../geometry/definition.js';
import { sayNote } from './stderr.js';

interface Flags {
  readonly redis?: string;
  readonly shard?: string;
  readonly stream?: boolean;
  readonly limit?: string;
}

export function submissionOf(command: string, definition: Definition, flags: Flags): Promise<Submission> {
  const { redis, shard, stream, limit } = flags;
  if (stream || limit !== undefined) throw new InputError('a stream runs on one thread; leave out --redis');
  return Submission.open(readAddress(redis), definition, `${command} ${shard ?? ''}`, sayNote);
}

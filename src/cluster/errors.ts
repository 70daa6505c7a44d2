import { LatticehullError } from '../errors.js';

/**
 * The Redis server is missing, lost or refuses a command; workers keep failing on a job; or `bullmq` is not installed. The message
 * never shows a password. What the workers have finished stays on the server, so the same call resumes.
 *
 * @example
 * ```js
 * new ClusterError('the server is lost') instanceof LatticehullError; // true
 * ```
 */
export class ClusterError extends LatticehullError {
  override name = 'ClusterError';
}

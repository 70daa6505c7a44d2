// Every kind of job, so that another thread can find its code by name.
import { completionJobs } from '../algorithms/hilbert/completion.js';
import { pyramidJobs } from '../algorithms/hilbert/pyramids.js';
import { reductionJobs } from '../algorithms/hilbert/reduction.js';
import { liftingJobs } from '../algorithms/lattice/lifting.js';
import { faceJobs } from '../algorithms/faces/face-lattice.js';
import { seriesJobs } from '../algorithms/series/half-open.js';
import { volumeJobs } from '../algorithms/volume/simplex-sums.js';
import { pairSearch } from '../kernels/adjacency/index.js';
import type { JobKind } from '../tasks/jobs.js';

export const KINDS: readonly JobKind<unknown, unknown, unknown>[] = [
  pairSearch,
  liftingJobs,
  pyramidJobs,
  reductionJobs,
  completionJobs,
  volumeJobs,
  seriesJobs,
  faceJobs,
];

// What a scene is asked to show, once the arguments of the library, the command line or the playground are checked.
import type { Body } from '../../geometry/body.js';
import type { Goal } from '../../geometry/properties/goal.js';

export interface Subject {
  readonly body: Body;
  readonly name?: string;
  readonly color?: string;
  readonly labels?: boolean | readonly string[];
  readonly latticePoints?: boolean;
  readonly integerHull?: boolean;
  readonly hilbertBasis?: boolean;
  readonly objective?: Pick<Goal, 'sense' | 'form'>;
}

export interface SceneRequest {
  /** At least one, and all in the same space. */
  readonly subjects: readonly Subject[];
  readonly title?: string;
  readonly variables?: readonly string[];
  readonly coordinates?: readonly number[];
  readonly reach?: number;
  readonly maxPoints?: number;
}

// The multiplicity of a graded cone: the volume of its section, in which a unimodular simplex has 1.
import { transposeIncidence } from '../../numbers/incidence.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { Context } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import type { Diagram } from '../triangulation/diagram.js';
import { pull } from '../triangulation/pulling.js';
import type { GradedCone } from './cone.js';
import { volumeByDescent } from './descent.js';
import { forcedVolumeRoute, isSignedSumHopeless, routeOnDiagram, volumeTurns } from './routes.js';
import { volumeBySigns, volumeByTriangulation } from './simplex-sums.js';

function* ownDiagram({ rays, incidence }: GradedCone, context: Context): Task<Diagram> {
  return yield* pull(transposeIncidence(incidence), rays.width, context);
}

function* signedVolume(cone: GradedCone, context: Context): Task<Ratio | undefined> {
  const dual = yield* pull(cone.incidence, cone.rays.width, context);
  return isSignedSumHopeless(dual) ? undefined : yield* volumeBySigns(cone, dual, context);
}

/** Once the cone's own diagram is there, what is left costs little more than that did. So that ends the race. */
export function* multiplicity(cone: GradedCone, context: Context): Task<Ratio> {
  const forced = forcedVolumeRoute(context);
  const turns = volumeTurns(cone.incidence);
  const primal = { task: ownDiagram(cone, context), ...turns.primal };
  const dual = { task: signedVolume(cone, context), ...turns.dual };
  const found = yield* inTurns<Diagram | Ratio>(forced ? [forced === 'signed' ? dual : primal] : [primal, dual]);
  if ('numerator' in found) return found;
  const evaluate = (forced ?? routeOnDiagram(found)) === 'descent' ? volumeByDescent : volumeByTriangulation;
  return yield* evaluate(cone, found, context);
}

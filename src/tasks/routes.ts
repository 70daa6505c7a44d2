// Every choice between routes to the same result. Rules in each algorithm's folder make these choices, unless a context
// forces one, as tests do to reach every route on small inputs.

const CHOICES = {
  // For every property. `recursive` takes each face as a large one, and each hull as too large to list.
  symmetry: ['never', 'always', 'recursive'],

  hull: ['farthest', 'shuffled', 'sorted', 'lexMin', 'maxCutoff', 'reverse'],
  redundancy: ['hull', 'programs'],
  containment: ['hull', 'programs'],
  projection: ['vertices', 'elimination', 'programs'],
  graph: ['bits', 'lists'],
  faces: ['primal', 'dual'],

  latticeBasis: ['given', 'banded', 'reduced'],
  latticeCuts: ['never', 'always'],
  latticeMemo: ['never', 'always'],
  latticeLanes: ['wide'],
  latticeSearch: ['branch', 'walk'],
  count: ['walk', 'cones'],
  coneSplit: ['search', 'reduction'],
  coneDirection: ['short'],
  boundary: ['filtering', 'facets'],
  cubeCorners: ['never'],
  integerHull: ['filtering', 'programs'],

  hilbert: ['primal', 'dual'],
  hilbertBottom: ['never', 'always'],
  hilbertPlacing: ['hull'],
  hilbertSplit: ['never', 'always'],
  hilbertScreen: ['never', 'always'],

  volume: ['triangulation', 'descent', 'signed', 'search'],
  series: ['simplices', 'dilations', 'cones'],
  seriesSplit: ['always'],

  presolve: ['always'],
  generators: ['combination', 'facets'],
  branching: ['coordinates', 'directions'],
  slices: ['always'],
  bounding: ['always'],
  nodes: ['depth-first'],
  rounds: ['never', 'always'],

  sharing: ['always'],
} as const;

export type Choice = keyof typeof CHOICES;
export type Route<C extends Choice> = (typeof CHOICES)[C][number];
export type Routes = { readonly [C in Choice]?: Route<C> };

/** For routes that the compiler has not seen: those of a test, or from another machine. */
export function checkRoutes(routes: Readonly<Record<string, string | undefined>>): Routes {
  const table: Readonly<Record<string, readonly string[]>> = CHOICES;
  for (const [choice, route] of Object.entries(routes)) {
    const isKnown = Object.hasOwn(table, choice) && (route === undefined || table[choice].includes(route));
    if (!isKnown) throw new TypeError(`there is no route "${route}" for the choice "${choice}"`);
  }
  return routes;
}

// The tutorial's answers as text, from whichever build of the library is passed in.
export function tutorial({ Matrix, Polytope, cube, randSphere }) {
  const scaled = randSphere(3, 20, { seed: 1 }).transform(Matrix.diagonal([1, 2, 2, 2]));
  const hull = Polytope.fromPoints(scaled.latticePoints());
  const optima = [hull.maximize([0, 1, 1, 1]), hull.minimize([0, 1, 1, 1])];
  const tables = [cube(3, 0).vertices(), scaled.vertices(), scaled.facets(), hull.vertices(), hull.hilbertBasis()];
  return {
    answers: [
      ...tables.map((rows) => `${Matrix.from(rows)}`),
      ...optima.map((best) => `${best.value.toFraction()} on ${best.vertexIndices()}`),
    ],
    backends: hull.backendsUsed(),
  };
}

// Normaliz's `open_facets` (its manual, section 3.14): a simplicial cone at a vertex, some of whose facets move inward
// to the next lattice hyperplane, so that their lattice points are left out.

import { rank, rightInverse } from '../../linalg/echelon.js';
import { saturation } from '../../linalg/lattices.js';
import { type IntegerMatrix, type Vector, addMultiple, content, dot, primitive, scaled } from '../../linalg/vectors.js';

/**
 * The moved cone's homogeneous vertex; undefined if the rays are dependent. `isOpen` is about the facet opposite each ray.
 *
 * Column j of the generators' inverse is a form f with f(ray j) = D that is 0 on the others. Divided by its gcd g on the
 * lattice, it is the facet's primitive form. Adding g/D times ray j raises that by 1, and leaves the other facets alone.
 */
export function movedVertex(vertex: Vector, rays: IntegerMatrix, isOpen: readonly boolean[]): Vector | undefined {
  const generators = [...rays, vertex];
  if (rank(generators) < generators.length) return undefined;
  const lattice = saturation(generators, vertex.length);
  const { numerators, denominator } = rightInverse(generators, vertex.length);
  const moved = scaled(vertex, denominator);
  rays.forEach((ray, index) => {
    const form = numerators.map((row) => row[index]);
    if (isOpen[index]) addMultiple(moved, vertex[0] * content(lattice.map((vector) => dot(form, vector))), ray);
  });
  return primitive(moved);
}

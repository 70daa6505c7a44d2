// polymake's tutorial "ILP and Hilbert bases" in latticehull. docs/tutorial.md explains each step.
import { mkdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Matrix, Polytope, cube, randSphere } from 'latticehull';
import { scene, toHTML } from 'latticehull/view';

const PAGE = 'build/tutorial.html';

const heading = (text) => console.log(`\n${text}\n${'-'.repeat(text.length)}`);
const table = (name, rows) => console.log(`${name} (${rows.length}):\n${Matrix.from(rows)}`);

heading('1. A cube from its eight points');
// As in polymake, each row leads with 1.
const points = [0, 1].flatMap((z) => [0, 1].flatMap((y) => [0, 1].map((x) => [1, x, y, z])));
const p = Polytope.fromHomogeneous({ points });
table('facets, each row b a1 a2 a3 for b + a.x >= 0', p.facets());
console.log('simple:', p.isSimple());
console.log('equal to cube(3, 0):', p.equals(cube(3, 0)));

heading('2. Twenty random points, exactly on the unit sphere');
const sphere = randSphere(3, 20, { seed: 1 });
table('vertices', sphere.vertices());
console.log('facets:', sphere.facets().length);
table('lattice points', sphere.latticePoints());

heading('3. The sphere, scaled by 2');
const doubling = Matrix.diagonal([1, 2, 2, 2]);
console.log(`the map on rows 1 x y z:\n${doubling}`);
const scaled = sphere.transform(doubling);
console.log('lattice points:', scaled.latticePoints().length);

heading('4. Its integer hull');
const hull = Polytope.fromPoints(scaled.latticePoints());
table('vertices', hull.vertices());
table('facets', hull.facets());
console.log('equal to scaled.integerHull():', hull.equals(scaled.integerHull()));

heading('5. The linear program x + y + z on the integer hull');
const objective = [0, 1, 1, 1];
for (const [name, best] of Object.entries({ maximum: hull.maximize(objective), minimum: hull.minimize(objective) })) {
  const point = best.point.map((entry) => entry.toFraction()).join(', ');
  console.log(`${name}: ${best.value.toFraction()} at (${point}), on the face {${best.vertexIndices().join(' ')}}`);
}

heading('6. The Hilbert basis of the cone over the integer hull');
table('Hilbert basis', hull.hilbertBasis());

const pictures = [
  scene(sphere, { title: 'Twenty points on the unit sphere' }),
  scene(scaled, { title: 'Scaled by 2, with its lattice points', latticePoints: true, labels: false }),
  scene(hull, { title: 'The integer hull', latticePoints: true }),
  scene(hull, { title: 'The minimal and the maximal face', maximize: objective }),
];
mkdirSync('build', { recursive: true });
writeFileSync(PAGE, await toHTML(pictures, { title: 'Integer programs and Hilbert bases' }));
console.log(`\nThe four pictures are in ${PAGE}. Open ${pathToFileURL(PAGE)}`);

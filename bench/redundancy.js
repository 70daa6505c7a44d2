// The irredundant ones among rows and points whose hull is out of reach.
import { fieldRace } from './field.js';
import { draws, list } from './inputs.js';

/**
 * Random points of the unit cube, with 15 decimals. Each is a vertex if it is the farthest of all in its own direction
 * from the centre, which is checked here with room for rounding.
 */
function randomPoints(count, dimension) {
  const draw = draws(dimension);
  const points = list(count, () => list(dimension, () => draw(0, 10 ** 8 - 1) * 10 ** 7 + draw(0, 10 ** 7 - 1)));
  const product = (a, b) => a.reduce((total, entry, i) => total + (entry / 1e15 - 0.5) * (b[i] / 1e15 - 0.5), 0);
  const isExposed = (point) =>
    points.every((other) => other === point || product(point, other) < 0.99 * product(point, point));
  if (!points.every(isExposed)) throw new Error('the number of vertices is not known');
  const rows = points.map((point) => `1 ${point.map((entry) => `${entry}/${10 ** 15}`).join(' ')}\n`);
  return {
    name: `${count} random points in ${dimension}D`,
    file: 'points.ext',
    content: `V-representation\nbegin\n${count} ${dimension + 1} rational\n${rows.join('')}end\n`,
    command: 'vertices',
    peer: 'redund',
    expect: { vertices: `${count} rows` },
  };
}

export default fieldRace('redundancy', [randomPoints(200, 46)]);

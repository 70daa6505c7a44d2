// Drops interior points from a cloud of doubles, before anything is made exact.
//
// A point is in the interior of the hull if each of the 2^d open orthants around it holds another. That takes only
// comparisons, so it is as true of the decimals that the doubles print as. A grid over all coordinates but the last,
// the *height*, finds most such points: each cell learns, for each diagonal direction, the highest and the lowest point
// in the cells strictly beyond it.

const POINTS_A_CELL = 4;

/** Each point's cell. A larger index along an axis means a larger coordinate, as rounding is monotone. */
function cellsOf(coordinates: Float64Array, dimension: number, side: number): Int32Array {
  const cells = new Int32Array(coordinates.length / dimension);
  for (let axis = 0; axis < dimension - 1; axis++) {
    let [least, most] = [Infinity, -Infinity];
    for (let at = axis; at < coordinates.length; at += dimension) {
      if (coordinates[at] < least) least = coordinates[at];
      if (coordinates[at] > most) most = coordinates[at];
    }
    const scale = (side - 0.5) / (most - least);
    const isUsable = scale > 0 && scale < Infinity;
    for (let index = 0; index < cells.length; index++) {
      cells[index] =
        side * cells[index] + (isUsable ? Math.floor((coordinates[index * dimension + axis] - least) * scale) : 0);
    }
  }
  return cells;
}

/** For each cell, the least over all diagonal directions of the greatest value strictly beyond it. */
function leastBeyond(values: Float64Array, side: number, stride = 1): Float64Array {
  if (stride === values.length) return values;
  const [forwards, backwards] = [stride, -stride].map((step) => {
    const beyond = new Float64Array(values.length).fill(-Infinity);
    for (let visited = 0; visited < values.length; visited++) {
      const cell = step > 0 ? visited : values.length - 1 - visited;
      if (Math.floor(visited / stride) % side > 0) beyond[cell] = Math.max(beyond[cell - step], values[cell - step]);
    }
    return leastBeyond(beyond, side, stride * side);
  });
  for (let cell = 0; cell < values.length; cell++) forwards[cell] = Math.min(forwards[cell], backwards[cell]);
  return forwards;
}

/** The ascending indices of the points that may be vertices. The coordinates are finite, and the dimension at least 2. */
export function outerPoints(coordinates: Float64Array, dimension: number): Int32Array {
  const count = coordinates.length / dimension;
  const side = Math.max(2, Math.floor((count / POINTS_A_CELL / dimension) ** (1 / (dimension - 1))));
  const cells = cellsOf(coordinates, dimension, side);
  const [heights, depths] = [0, 1].map(() => new Float64Array(side ** (dimension - 1)).fill(-Infinity));
  for (let index = 0; index < count; index++) {
    const height = coordinates[(index + 1) * dimension - 1];
    if (height > heights[cells[index]]) heights[cells[index]] = height;
    if (-height > depths[cells[index]]) depths[cells[index]] = -height;
  }
  const [ceilings, floors] = [leastBeyond(heights, side), leastBeyond(depths, side)];
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const height = coordinates[(index + 1) * dimension - 1];
    if (height >= ceilings[cells[index]] || -height >= floors[cells[index]]) cells[kept++] = index;
  }
  return cells.slice(0, kept);
}

// The first view of a scene. Of some views near the textbook one, with z upwards and x to the front, it takes the one in
// which no facet is seen edge-on and no point hides another.
import { throughEye } from '../camera.js';
import { type Orientation, type Point, UPRIGHT, distance, extremes, inner, middle } from '../space.js';
import { plus, pointAt, rotate, times, turnOnScreen } from '../space.js';
import type { Framing, Guides, Shape } from './model.js';

const FROM_THE_FRONT: Orientation = [UPRIGHT[1], UPRIGHT[2], UPRIGHT[0]];
const AZIMUTHS = [24, 19, 29, 14, 34, 56, 61, 66, 71, -19, -24, -29, -61, -66, -71];
const ELEVATIONS = [19, 15, 23, 27, 11];
/** In a larger scene something always overlaps, so only so many facets and points are looked at. */
const SAMPLE = 80;

function sampleOf(shapes: readonly Shape[]): Point[] {
  const points = shapes.flatMap(({ vertices, clouds }) => [
    ...vertices.slice(0, SAMPLE).map(({ at }) => at),
    ...clouds.flatMap(({ positions, texts }) =>
      texts.length > SAMPLE ? [] : texts.map((_, index) => pointAt(positions, index)),
    ),
  ]);
  return [...new Map(points.map((point) => [point.join(), point])).values()].slice(0, SAMPLE);
}

/** How badly points overlap in the picture. */
function crowding(points: readonly Point[]): number {
  let sum = 0;
  points.forEach(([x, y], index) => {
    for (const [u, v] of points.slice(0, index)) sum += Math.exp(-((x - u) ** 2 + (y - v) ** 2) / 0.003);
  });
  return sum;
}

export function framingOf(shapes: readonly Shape[], guides: Guides, isSpatial: boolean): Framing {
  const corners = [guides, ...shapes].flatMap(({ edges }) => edges.flatMap(({ from, to }) => [from, to]));
  for (const { low, edges, vertices } of shapes) if (edges.length === 0 && vertices.length > 0) corners.push(low);
  const centre = middle(corners);
  const radius = corners.reduce((most, corner) => Math.max(most, distance(corner, centre)), 0) || 1;
  const seen = (orientation: Orientation, point: Point): Point => {
    const turned = rotate(orientation, times(plus(point, centre, -1), 1 / radius));
    return isSpatial ? throughEye(turned) : turned;
  };

  const sample = sampleOf(shapes);
  function clutter(orientation: Orientation): number {
    let sum = crowding(sample.map((point) => seen(orientation, point)));
    for (const { facets, isSolid } of shapes) {
      for (const { normal } of facets.slice(0, SAMPLE)) {
        sum += Math.exp(-((inner(normal, orientation[2]) / (isSolid ? 0.2 : 0.7)) ** 2));
      }
    }
    return sum;
  }

  const degree = Math.PI / 180;
  const views = (isSpatial ? AZIMUTHS : []).flatMap((azimuth, rank) =>
    ELEVATIONS.map((elevation, place) => {
      const orientation = turnOnScreen(FROM_THE_FRONT, -azimuth * degree, elevation * degree);
      return { orientation, cost: clutter(orientation) + 0.03 * (rank + place) };
    }),
  );
  const orientation = views.sort((a, b) => a.cost - b.cost)[0]?.orientation ?? UPRIGHT;
  return { centre, radius, orientation, window: extremes(corners.map((corner) => seen(orientation, corner))) };
}

// Finds what lies under the pointer: a vertex or lattice point if one is close, else an edge, else the nearest facet.
import type { Camera } from '../camera.js';
import type { Cloud } from '../scene/model.js';
import { type Point, clamp, inner, plus, pointAt } from '../space.js';

export interface Target {
  readonly text: string;
  /** One pixel for a point, two for an edge, and more for a facet. */
  readonly outline: readonly Point[];
}

interface Hit extends Target {
  /** The least wins. */
  readonly miss: number;
}

/** In pixels. */
const REACH = 9;

const NOUNS: Readonly<Record<Cloud['role'], string>> = {
  interior: 'Interior lattice point',
  boundary: 'Boundary lattice point',
  basis: 'Hilbert basis element',
};

function* pointsAt([x, y]: Point, camera: Camera): Generator<Hit> {
  // Of points that coincide on the screen, the nearer wins, and of equal ones a vertex or a basis element.
  const missOf = (pixel: Point): number => Math.hypot(pixel[0] - x, pixel[1] - y) - pixel[2];
  const isClose = (pixel: Point): boolean => Math.abs(pixel[0] - x) < REACH && Math.abs(pixel[1] - y) < REACH;
  for (const { shape, lens } of camera.shown) {
    for (const { at, text } of shape.vertices) {
      const pixel = lens.project(at);
      if (isClose(pixel)) yield { text, outline: [pixel], miss: missOf(pixel) - 2 };
    }
    for (const { role, positions, texts } of shape.clouds) {
      for (let index = 0; index < texts.length; index++) {
        const pixel = lens.project(pointAt(positions, index));
        if (!isClose(pixel)) continue;
        const miss = missOf(pixel) - (role === 'basis' ? 2 : 0);
        yield { text: `${NOUNS[role]} ${texts[index]}`, outline: [pixel], miss };
      }
    }
  }
}

function* edgesAt(pointer: Point, camera: Camera): Generator<Hit> {
  for (const { shape, lens } of camera.shown) {
    for (const { from, to, text } of shape.edges) {
      if (!text) continue;
      const outline = [from, to].map((end): Point => lens.project(end)).map(([x, y]): Point => [x, y, 0]);
      const [span, offset] = [plus(outline[1], outline[0], -1), plus(pointer, outline[0], -1)];
      const miss = Math.hypot(...plus(offset, span, -clamp(inner(offset, span) / inner(span, span), 0, 1)));
      if (miss < REACH) yield { text, outline, miss };
    }
  }
}

/** Twice the signed area of a triangle on the screen. */
function area(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** The nearness of a polygon at a pixel; undefined if it does not cover the pixel. */
function nearnessAt(pointer: Point, [a, ...rest]: readonly Point[]): number | undefined {
  for (let index = 1; index < rest.length; index++) {
    const [b, c] = [rest[index - 1], rest[index]];
    const whole = area(a, b, c);
    const shares: Point = [area(pointer, b, c) / whole, area(a, pointer, c) / whole, area(a, b, pointer) / whole];
    if (whole !== 0 && shares.every((share) => share >= 0)) return inner(shares, [a[2], b[2], c[2]]);
  }
  return undefined;
}

function* facetsAt(pointer: Point, camera: Camera): Generator<Hit> {
  for (const { shape, lens } of camera.shown) {
    for (const { corners, text } of shape.facets) {
      if (!text) continue;
      const outline = corners.map((corner) => lens.project(corner));
      const nearness = nearnessAt(pointer, outline);
      if (nearness !== undefined) yield { text, outline, miss: -nearness };
    }
  }
}

export function pick(pointer: Point, camera: Camera): Target | undefined {
  for (const search of [pointsAt, edgesAt, facetsAt]) {
    let best: Hit | undefined;
    for (const hit of search(pointer, camera)) if (!best || hit.miss < best.miss) best = hit;
    if (best) return best;
  }
  return undefined;
}

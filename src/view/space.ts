// Points and rotations in floating point. They place things in a picture, and never decide an answer.

export type Point = readonly [x: number, y: number, z: number];

/** A rotation, as the directions that it turns to the right, upwards, and towards the eye. */
export type Orientation = readonly [right: Point, up: Point, near: Point];

export const ORIGIN: Point = [0, 0, 0];

export const UPRIGHT: Orientation = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function inner(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** `a + factor * b`. */
export function plus(a: Point, b: Point, factor = 1): Point {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function times(point: Point, factor: number): Point {
  return plus(ORIGIN, point, factor);
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(...plus(a, b, -1));
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

/** One of a flat list of points. */
export function pointAt(positions: readonly number[], index: number): Point {
  return [positions[3 * index], positions[3 * index + 1], positions[3 * index + 2]];
}

/** The least and the greatest corner of the box around some points. */
export function extremes(points: readonly Point[]): [low: Point, high: Point] {
  const fold = (pick: (a: number, b: number) => number): Point =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])], points[0] ?? ORIGIN);
  return [fold(Math.min), fold(Math.max)];
}

export function middle(points: readonly Point[]): Point {
  return times(plus(...extremes(points)), 0.5);
}

export function rotate([right, up, near]: Orientation, point: Point): Point {
  return [inner(right, point), inner(up, point), inner(near, point)];
}

function turnPair(a: Point, b: Point, angle: number): [Point, Point] {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return [plus(times(a, cosine), b, -sine), plus(times(b, cosine), a, sine)];
}

/** Turns what is seen about the screen's vertical axis, and then about its horizontal one. */
export function turnOnScreen([right, up, near]: Orientation, sideways: number, downwards: number): Orientation {
  [near, right] = turnPair(near, right, sideways);
  [up, near] = turnPair(up, near, downwards);
  return [right, up, near];
}

/** Turns what is seen about its own x, y or z axis. */
export function turnAboutAxis(orientation: Orientation, axis: number, angle: number): Orientation {
  const [first, second] = [UPRIGHT[(axis + 1) % 3], UPRIGHT[(axis + 2) % 3]];
  const [a, b] = turnPair(first, second, angle);
  const turn = (row: Point): Point =>
    plus(plus(times(UPRIGHT[axis], row[axis]), a, inner(row, first)), b, inner(row, second));
  return [turn(orientation[0]), turn(orientation[1]), turn(orientation[2])];
}

// From a scene's positions to pixels. The eye's coordinates have x to the right, y upwards and z towards the eye, and
// hold the whole scene in the unit ball. Zooming magnifies the picture, so the eye never enters an object.
import { type Facet, type Scene, type Shape, isSpatial } from './scene/model.js';
import { ORIGIN, type Orientation, type Point, distance, inner, middle, plus, rotate, times } from './space.js';

/** All that the controls set. */
export interface Pose {
  orientation: Orientation;
  zoom: number;
  /** In pixels, to the right and down. */
  pan: readonly [number, number];
  isPerspective: boolean;
  /** Both from 0 to 1. */
  transparency: number;
  explosion: number;
  /** For each shape. */
  isShown: boolean[];
  isLabelled: boolean[];
}

export function firstPose(scene: Scene): Pose {
  // The more there is to see inside, the clearer the facets start.
  const contents = Number(scene.shapes.length > 1) + Number(scene.shapes.some(({ clouds }) => clouds.length > 0));
  return {
    orientation: scene.framing.orientation,
    zoom: 1,
    pan: [0, 0],
    isPerspective: true,
    transparency: [0.5, 0.7, 0.78][contents],
    explosion: 0,
    isShown: scene.shapes.map(() => true),
    isLabelled: scene.shapes.map(({ isLabelled }) => isLabelled),
  };
}

/** The reciprocal of the eye's distance. */
const CONVERGENCE = 1 / 6;
/** Room for labels, in pixels. */
const MARGIN = 34;

export function throughEye([x, y, z]: Point, convergence = CONVERGENCE): Point {
  return [x / (1 - convergence * z), y / (1 - convergence * z), z];
}

/** Where a full explosion moves each shape: away from the centre, or side by side if two share their own. */
function flightsOf({ shapes, framing }: Scene): Point[] {
  const centres = shapes.map(({ low, high }) => middle([low, high]));
  const isCrowded = centres.some((a, index) =>
    centres.slice(0, index).some((b) => distance(a, b) < framing.radius / 4),
  );
  return centres.map((centre, index) =>
    isCrowded
      ? times(framing.orientation[0], 2 * framing.radius * (index - (shapes.length - 1) / 2))
      : times(plus(centre, framing.centre, -1), 2),
  );
}

/** Maps the positions of one shape. */
export class Lens {
  private isInside?: boolean;

  constructor(
    readonly camera: Camera,
    /** Added to each position first. */
    readonly shift: Point,
  ) {}

  /** A direction in the eye's coordinates. */
  turn(direction: Point): Point {
    return rotate(this.camera.pose.orientation, direction);
  }

  private toEye(position: Point): Point {
    return times(this.turn(plus(position, this.shift)), this.camera.shrink);
  }

  /** Pixels from the left and from the top, and the nearness to the eye. */
  project(position: Point): Point {
    const { convergence, scale, centre } = this.camera;
    const [x, y, z] = throughEye(this.toEye(position), convergence);
    return [centre[0] + scale * x, centre[1] - scale * y, z];
  }

  isFacing(normal: Point, position: Point): boolean {
    return inner(this.turn(normal), plus([0, 0, 1], this.toEye(position), -this.camera.convergence)) > 0;
  }

  /** Whether the eye looks into a clipped shape through its cut alone, so that no part of it hides another. */
  looksInto(shape: Shape): boolean {
    const covers = ({ role, normal, corners }: Facet): boolean => role !== 'cut' && this.isFacing(normal, corners[0]);
    return (this.isInside ??= !shape.facets.some(covers));
  }

  /** Whether a vertex or an edge is behind its shape. */
  isHidden(position: Point, sides: readonly number[], shape: Shape): boolean {
    if (sides.length === 0 || this.looksInto(shape)) return false;
    return !sides.some((side) => this.isFacing(shape.facets[side].normal, position));
  }
}

export class Camera {
  /** From positions to the eye's coordinates, and from those to pixels. */
  readonly shrink: number;
  readonly scale: number;
  readonly convergence: number;
  /** The pixel of the scene's centre. */
  readonly centre: readonly [number, number];
  /** The lens of the guides, and that of each shape. */
  readonly still: Lens;
  readonly lenses: readonly Lens[];

  constructor(
    readonly scene: Scene,
    readonly pose: Pose,
    readonly width: number,
    readonly height: number,
  ) {
    const { centre, radius, window } = scene.framing;
    const flights = flightsOf(scene).map((flight) => times(flight, pose.explosion));
    const farthest = flights.reduce((most, flight) => Math.max(most, distance(flight, ORIGIN)), 0);
    this.shrink = 1 / (radius + farthest);
    this.convergence = pose.isPerspective ? CONVERGENCE : 0;

    const [wide, tall] = plus(window[1], window[0], -1);
    const longestTick = Math.max(0, ...scene.guides.ticks.map(({ text }) => Math.min(text.length, 12)));
    const room = [width - 2 * (MARGIN + 5 * longestTick), height - 2 * MARGIN].map((length) => Math.max(length, 20));
    // A spatial scene keeps room to turn.
    const least = isSpatial(scene) ? 1.55 : 0.5;
    this.scale = pose.zoom * Math.min(room[0] / Math.max(wide, least), room[1] / Math.max(tall, least));
    const [x, y] = times(middle(window), this.scale * radius * this.shrink);
    this.centre = [width / 2 + pose.pan[0] - x, height / 2 + pose.pan[1] + y];

    this.still = new Lens(this, times(centre, -1));
    this.lenses = flights.map((flight) => new Lens(this, plus(flight, centre, -1)));
  }

  /** The pixels between neighbouring lattice points. */
  get spacing(): number {
    return this.scene.step * this.shrink * this.scale;
  }

  /** The shapes that are not hidden. */
  get shown(): { shape: Shape; lens: Lens; index: number }[] {
    const all = this.scene.shapes.map((shape, index) => ({ shape, lens: this.lenses[index], index }));
    return all.filter(({ index }) => this.pose.isShown[index]);
  }
}

// One object on its way into a scene, with its layers. An integer hull is a figure of its own.
import { DomainError } from '../../errors.js';
import { bodyOf } from '../../geometry/body.js';
import { isEmpty } from '../../geometry/properties/description.js';
import { hilbertBasis } from '../../geometry/properties/hilbert-basis.js';
import { rays, vertices } from '../../geometry/properties/hull.js';
import { integerHull } from '../../geometry/properties/integer-hull.js';
import { type IntegerMatrix, type Vector, unitVector } from '../../linalg/vectors.js';
import { formatRatio } from '../../numbers/ratio.js';
import { toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Point } from '../space.js';
import { HULL_COLOR, ROLE_COLORS } from '../theme.js';
import type { Box } from './box.js';
import { type Chart, drawnPart, visibleChart } from './chart.js';
import { latticePointsOf } from './lattice.js';
import type { Cloud, Edge, KeyEntry, Shape } from './model.js';
import { type Slope, slopeOf } from './objective.js';
import type { Outline } from './outline.js';
import type { Subject } from './request.js';
import { surfaceOf } from './surface.js';
import { countText, formText, pointText } from './text.js';

export interface Figure {
  readonly subject: Subject & { readonly name: string; readonly color: string };
  readonly isHull?: boolean;
  /** The object itself, and what is drawn of it. They differ where that is a shadow. */
  readonly whole: Chart;
  readonly visible: Chart;
  /** A cone's Hilbert basis, as homogeneous points. */
  readonly basis: IntegerMatrix;
}

/** What the figures of a scene share, and where they leave their lines for its key and its notes. */
export interface Canvas {
  readonly clip: Box;
  readonly place: (point: Vector) => Point;
  readonly maxPoints: number;
  readonly key: KeyEntry[];
  readonly notes: string[];
}

/** More numbers than this would hide the picture, so they show only on request. */
const MOST_LABELS = 60;
const MOST_SPOKES = 24;

/** Takes the subject's chart as a polytope. */
export function* figuresOf(subject: Figure['subject'], whole: Chart, context: Context): Task<Figure[]> {
  const isCone = subject.body.definition.kind === 'cone';
  if (subject.hilbertBasis && !isCone) {
    throw new DomainError('a Hilbert basis is drawn in a cone; that of a polytope lies in the cone over it');
  }
  const vectors = subject.hilbertBasis ? toMatrix(yield* hilbertBasis(subject.body, context)) : [];
  const basis = vectors.map((vector) => [1n, ...vector]);
  const figure = { subject, whole, visible: yield* visibleChart(whole, context), basis };
  if (!subject.integerHull || isCone) return [figure];
  const body = bodyOf(yield* integerHull(whole.body, context));
  const hull = { body, name: 'integer hull', color: HULL_COLOR, labels: false, objective: subject.objective };
  const [inner] = yield* figuresOf(hull, { ...whole, body }, context);
  return [figure, { ...inner, isHull: true }];
}

/** The points that the clipping box must hold. For a cone they include its short rays, which set its scale. */
export function* landmarksOf({ subject, whole, visible, basis }: Figure, context: Context): Task<Vector[]> {
  const own = toMatrix(yield* vertices(visible.body, context));
  const directions = subject.body.definition.kind === 'cone' ? toMatrix(yield* rays(visible.body, context)) : [];
  const tips = directions.filter((ray) => ray.every((entry) => entry * entry <= 64n)).map((ray) => ray.with(0, 1n));
  return [...[...own, ...tips].map((row) => drawnPart(row, visible)), ...basis.map((row) => drawnPart(row, whole))];
}

function cloudOf(role: Cloud['role'], noun: string, points: IntegerMatrix, chart: Chart, canvas: Canvas): Cloud[] {
  if (points.length === 0) return [];
  const text = `${countText(points.length)} ${noun}${points.length === 1 ? '' : 's'}`;
  canvas.key.push({ mark: 'dot', color: ROLE_COLORS[role], text });
  const positions = points.flatMap((point) => canvas.place(drawnPart(point, chart)));
  return [{ role, positions, texts: points.map(pointText) }];
}

function* latticeClouds({ subject, whole }: Figure, canvas: Canvas, context: Context): Task<Cloud[]> {
  if (!subject.latticePoints || (yield* isEmpty(whole.body, context))) return [];
  const points = yield* latticePointsOf(whole, canvas.clip, canvas.maxPoints, context);
  if (!points) {
    canvas.notes.push('Lattice points are left out: the box does not bound the coordinates that are not drawn.');
    return [];
  }
  const { interior, boundary, isComplete } = points;
  if (!isComplete) canvas.notes.push(`Only the first ${countText(canvas.maxPoints)} lattice points are drawn.`);
  if (interior.length + boundary.length === 0) canvas.notes.push('There is no lattice point to draw.');
  return [
    ...cloudOf('interior', 'interior lattice point', interior, whole, canvas),
    ...cloudOf('boundary', 'boundary lattice point', boundary, whole, canvas),
  ];
}

function basisLayer({ whole, basis }: Figure, canvas: Canvas): { clouds: Cloud[]; spokes: Edge[] } {
  const shown = basis.slice(0, canvas.maxPoints);
  if (shown.length < basis.length) {
    canvas.notes.push(`Only ${countText(shown.length)} of ${countText(basis.length)} basis elements are drawn.`);
  }
  const place = (point: Vector): Point => canvas.place(drawnPart(point, whole));
  const from = place(unitVector(whole.body.definition.width, 0));
  return {
    clouds: cloudOf('basis', 'Hilbert basis element', shown, whole, canvas),
    spokes: basis.length > MOST_SPOKES ? [] : shown.map((tip) => ({ from, to: place(tip), role: 'basis', sides: [] })),
  };
}

function* objectiveLayer(figure: Figure, outline: Outline, canvas: Canvas, context: Context): Task<Slope | undefined> {
  const { subject, whole, visible, isHull } = figure;
  if (!subject.objective || outline.dimension < 0) return undefined;
  if (visible !== whole) {
    canvas.notes.push('The objective is left out: it has no single value at a point of a projection.');
    return undefined;
  }
  const slope = yield* slopeOf(subject.objective, outline, context);
  const form = formText(subject.objective.form, whole.names);
  for (const role of ['maximum', 'minimum'] as const) {
    const value = slope[role];
    const outer = isHull ? canvas.key.findLastIndex(({ color }) => color === ROLE_COLORS[role]) : -1;
    if (!value) {
      canvas.notes.push(`There is no ${role} of ${form}.`);
    } else if (outer < 0) {
      canvas.key.push({ mark: 'dot', color: ROLE_COLORS[role], text: `${role} of ${form}: ${formatRatio(value)}` });
    } else {
      canvas.key[outer] = { ...canvas.key[outer], text: `${canvas.key[outer].text} (integer: ${formatRatio(value)})` };
    }
  }
  return slope;
}

export function* shapeOf(figure: Figure, outline: Outline, canvas: Canvas, context: Context): Task<Shape> {
  const { name, color, labels, body } = figure.subject;
  if (outline.dimension < 0) canvas.notes.push(`Nothing is drawn for “${name}”: it is empty.`);
  const lattice = yield* latticeClouds(figure, canvas, context);
  const { clouds, spokes } = basisLayer(figure, canvas);
  const surface = surfaceOf(outline, {
    place: canvas.place,
    labels: typeof labels === 'object' && figure.visible === figure.whole ? labels : undefined,
    slope: yield* objectiveLayer(figure, outline, canvas, context),
    isDirected: !figure.isHull,
  });
  const isLabelled = Boolean(labels ?? (body.definition.kind === 'polytope' && surface.vertices.length <= MOST_LABELS));
  return { ...surface, name, color, isLabelled, edges: [...surface.edges, ...spokes], clouds: [...lattice, ...clouds] };
}

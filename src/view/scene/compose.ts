// Computes a scene: chooses the coordinates, clips what is unbounded, frames the rest, and adds each object's layers.
import { InputError } from '../../errors.js';
import { type Vector, unitVector } from '../../linalg/vectors.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { SHAPE_COLORS } from '../theme.js';
import { type Box, boxAround, boxText, placementIn, quotient, sizeOf, widened } from './box.js';
import { asPolytope, drawnPart, ownCoordinates } from './chart.js';
import { type Canvas, type Figure, figuresOf, landmarksOf, shapeOf } from './figure.js';
import { framingOf } from './framing.js';
import { cageOf, gridOf } from './guides.js';
import { type Guides, type KeyEntry, type Scene, type Shape, isSpatial } from './model.js';
import { type Outline, outlineOf } from './outline.js';
import type { SceneRequest } from './request.js';
import { defaultNames } from './text.js';

const MAX_POINTS = 150_000;

function* figuresFor({ subjects, variables, coordinates }: SceneRequest, context: Context): Task<Figure[]> {
  if (coordinates && (coordinates.length < 1 || coordinates.length > 3)) {
    throw new InputError(`a picture is drawn through one to three coordinates, not ${coordinates.length}`);
  }
  const figures: Figure[] = [];
  for (const [index, subject] of subjects.entries()) {
    const body = yield* asPolytope(subject.body, context);
    coordinates ??= yield* ownCoordinates(body, context);
    const names = variables ?? defaultNames(body.definition.width - 1);
    const name = subject.name ?? `${subject.body.definition.kind}${subjects.length > 1 ? ` ${index + 1}` : ''}`;
    const color = subject.color ?? SHAPE_COLORS[index % SHAPE_COLORS.length];
    const chart = { body, names, columns: coordinates.map((coordinate) => coordinate + 1) };
    figures.push(...(yield* figuresOf({ ...subject, name, color }, chart, context)));
  }
  return figures;
}

function guidesFor(frame: Box, axes: readonly string[], isClipped: boolean): Guides {
  if (!isSpatial({ axes })) return gridOf(frame, axes);
  return isClipped ? cageOf(frame) : { edges: [], ticks: [] };
}

function projectionNotes(figures: readonly Figure[], axes: readonly string[]): string[] {
  if (figures.some(({ whole, visible }) => whole !== visible)) return [`The projection onto ${axes.join(', ')}.`];
  return figures[0].whole.names.length > axes.length ? [`Drawn through the coordinates ${axes.join(', ')}.`] : [];
}

export function* composeScene(request: SceneRequest, context: Context): Task<Scene> {
  const figures = yield* figuresFor(request, context);
  const { columns, names } = figures[0].whole;
  const axes = columns.map((column) => names[column - 1]);
  const around = (points: Vector[]): Box => boxAround(points.length > 0 ? points : [unitVector(axes.length + 1, 0)]);

  const landmarks: Vector[][] = [];
  for (const figure of figures) landmarks.push(yield* landmarksOf(figure, context));
  const clip = widened(around(landmarks.flat()), request.reach);
  const outlines: Outline[] = [];
  for (const { visible } of figures) outlines.push(yield* outlineOf(visible, clip, context));
  const frame = around(outlines.flatMap(({ corners, chart }) => corners.map((corner) => drawnPart(corner, chart))));

  const notes = projectionNotes(figures, axes);
  const isClipped = outlines.some(({ walls }) => walls.some(Boolean));
  if (isClipped) notes.push(`Unbounded, and clipped to ${boxText(frame, axes)}.`);
  const named = figures.length > 1 ? figures.map(({ subject }) => subject) : [];
  const key = named.map(({ color, name }): KeyEntry => ({ mark: 'patch', color, text: name }));
  const canvas: Canvas = { clip, place: placementIn(frame), maxPoints: request.maxPoints ?? MAX_POINTS, key, notes };
  const shapes: Shape[] = [];
  for (const [index, figure] of figures.entries()) {
    const shape = yield* shapeOf(figure, outlines[index], canvas, context);
    if (outlines[index].dimension >= 0) shapes.push(shape);
  }

  const guides = guidesFor(frame, axes, isClipped);
  return {
    title: request.title ?? '',
    notes: [...new Set(notes)],
    axes,
    step: quotient(2n * frame.unit, sizeOf(frame) > frame.unit ? sizeOf(frame) : frame.unit),
    shapes,
    guides,
    key,
    framing: framingOf(shapes, guides, isSpatial({ axes })),
  };
}

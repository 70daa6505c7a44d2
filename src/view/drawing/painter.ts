// A scene's geometry as SVG, painted from back to front.
//
// Convexity makes the order easy. A solid is its far facets and dashed edges, then what lies inside it, then its near
// facets, edges and points. Shapes that do not nest are painted from the farthest to the nearest.
import type { Camera, Lens } from '../camera.js';
import { type Markup, node, pixels } from '../markup.js';
import type { Edge, Facet, Scene, Shape } from '../scene/model.js';
import { type Point, distance, inner, middle, plus, pointAt, times } from '../space.js';
import { ARROW, BACK_WEIGHT, DASH_SHARE, type Dot, HIDDEN, RIM_SHADE, type Theme } from '../theme.js';
import { cloudDot, fillOf, lighted, mix, strokeOf, vertexDot } from '../theme.js';

/** A drawing with more points is slow to open, and shows no more. */
const MOST_DRAWN_POINTS = 10_000;
/** Above the rounding of positions and normals. */
const TOLERANCE = 1e-5;

interface Placed {
  readonly shape: Shape;
  readonly lens: Lens;
}

interface Spot extends Dot {
  readonly pixel: Point;
  readonly isHidden: boolean;
}

/** A drawing takes every so-manyth point of each cloud. */
export function strideOf({ shapes }: Scene): number {
  const count = shapes.flatMap(({ clouds }) => clouds).reduce((sum, { texts }) => sum + texts.length, 0);
  return Math.max(1, Math.ceil(count / MOST_DRAWN_POINTS));
}

export function pointList(points: readonly Point[]): string {
  return points.map(([x, y]) => `${pixels(x)},${pixels(y)}`).join(' ');
}

function facetMarkup(facet: Facet, isBack: boolean, { shape, lens }: Placed, theme: Theme): Markup {
  const fill = fillOf(facet, shape, theme);
  return node('polygon', {
    points: pointList(facet.corners.map((corner) => lens.project(corner))),
    fill: lighted(fill, times(lens.turn(facet.normal), isBack ? -1 : 1)),
    'fill-opacity':
      1 - lens.camera.pose.transparency ** (fill.weight * (isBack && !lens.looksInto(shape) ? BACK_WEIGHT : 1)),
  });
}

/** An edge that is too short on the screen gets none. */
function arrowhead(from: Point, to: Point, share: number): Point[] {
  const [x, y] = plus(to, from, -1);
  const length = Math.hypot(x, y);
  if (length < 2 * ARROW.length) return [];
  const tip = plus(from, [x, y, 0], share);
  const base = plus(tip, [x, y, 0], -ARROW.length / length);
  return [tip, ...[1, -1].map((side) => plus(base, [-y, x, 0], (side * ARROW.halfWidth) / length))];
}

function edgeMarkup(edge: Edge, isHidden: boolean, shape: Shape | undefined, lens: Lens, theme: Theme): Markup[] {
  const stroke = strokeOf(edge, shape, theme);
  const [from, to] = [lens.project(edge.from), lens.project(edge.to)];
  const dash = stroke.dash || (isHidden ? HIDDEN.dash : 0);
  const opacity = isHidden ? HIDDEN.opacity : undefined;
  const line = node('path', {
    d: `M${pointList([from, to])}`,
    stroke: stroke.color,
    'stroke-width': stroke.width * (isHidden ? HIDDEN.width : 1),
    'stroke-dasharray': dash ? `${pixels(dash * DASH_SHARE)} ${pixels(dash * (1 - DASH_SHARE))}` : undefined,
    'stroke-linecap': dash ? undefined : 'round',
    'stroke-opacity': opacity,
  });
  const head = edge.arrow === undefined ? [] : arrowhead(from, to, edge.arrow);
  if (head.length === 0) return [line];
  return [line, node('polygon', { points: pointList(head), fill: stroke.color, 'fill-opacity': opacity })];
}

function spotsOf({ shape, lens }: Placed, front: readonly Facet[], theme: Theme): Spot[] {
  const spots = shape.vertices.map((vertex) => ({
    ...vertexDot(vertex, shape, theme),
    pixel: lens.project(vertex.at),
    isHidden: lens.isHidden(vertex.at, vertex.sides, shape),
  }));
  const planes = front.map(({ normal, corners }) => ({ normal, level: inner(normal, corners[0]) - TOLERANCE }));
  const stride = strideOf(lens.camera.scene);
  for (const cloud of shape.clouds) {
    const dot = cloudDot(cloud, shape, lens.camera.spacing);
    for (let index = 0; index < cloud.texts.length; index += stride) {
      const at = pointAt(cloud.positions, index);
      const isHidden = shape.isSolid && !planes.some(({ normal, level }) => inner(normal, at) > level);
      spots.push({ ...dot, pixel: lens.project(at), isHidden });
    }
  }
  return spots;
}

function spotMarkup(spots: readonly Spot[]): Markup[] {
  return spots
    .toSorted((a, b) => a.pixel[2] - b.pixel[2] + TOLERANCE * (a.rank - b.rank))
    .map(({ pixel: [cx, cy], color, radius }) =>
      node('circle', {
        cx,
        cy,
        r: radius,
        fill: color,
        stroke: radius > 2 ? mix(color, '#000000', RIM_SHADE) : undefined,
      }),
    );
}

/** Whether the box of one shape lies in that of another, where they are now. */
function liesIn(inside: Placed, outside: Placed): boolean {
  const moved = ({ shape, lens }: Placed, end: 'low' | 'high'): Point => plus(shape[end], lens.shift);
  const gaps = (['low', 'high'] as const).map((end) => plus(moved(inside, end), moved(outside, end), -1));
  return gaps[0].every((gap) => gap > -TOLERANCE) && gaps[1].every((gap) => gap < TOLERANCE);
}

/** The points of flat shapes are left for the caller to paint last. */
function paintShape(placed: Placed, contents: Markup[], last: Spot[], theme: Theme): Markup[] {
  const { shape, lens } = placed;
  const isBack = ({ normal, corners }: Facet): boolean => shape.isSolid && !lens.isFacing(normal, corners[0]);
  const isHidden = ({ from, sides }: Edge): boolean => lens.isHidden(from, sides, shape);
  const side = (isFar: boolean): Markup[] => [
    ...shape.facets.flatMap((facet) => (isBack(facet) === isFar ? [facetMarkup(facet, isFar, placed, theme)] : [])),
    ...shape.edges.flatMap((edge) => (isHidden(edge) === isFar ? edgeMarkup(edge, isFar, shape, lens, theme) : [])),
  ];
  const front = shape.facets.filter((facet) => !isBack(facet));
  const spots = spotsOf(placed, front, theme);
  if (!shape.isSolid) {
    for (const spot of spots) last.push(spot);
    return [...side(false), ...contents];
  }
  const dots = (isFar: boolean): Markup[] => spotMarkup(spots.filter((spot) => spot.isHidden === isFar));
  return [...side(true), ...contents, ...dots(true), ...side(false), ...dots(false)];
}

/** Takes the shapes from the largest to the smallest. */
function paintNested(shapes: readonly Placed[], last: Spot[], theme: Theme): Markup[] {
  const nests: Placed[][] = [];
  for (const placed of shapes) {
    const nest = nests.find(([outside]) => liesIn(placed, outside));
    if (nest) nest.push(placed);
    else nests.push([placed]);
  }
  const nearness = ([{ shape, lens }]: Placed[]): number => lens.project(middle([shape.low, shape.high]))[2];
  return nests
    .sort((a, b) => nearness(a) - nearness(b))
    .flatMap(([outside, ...inside]) => paintShape(outside, paintNested(inside, last, theme), last, theme));
}

export function paint(camera: Camera, theme: Theme): Markup {
  const guides = camera.scene.guides.edges.flatMap((edge) => edgeMarkup(edge, false, undefined, camera.still, theme));
  const size = ({ shape }: Placed): number => distance(shape.low, shape.high);
  const last: Spot[] = [];
  const shapes = paintNested(
    camera.shown.sort((a, b) => size(b) - size(a)),
    last,
    theme,
  );
  return node('g', { 'stroke-width': 0.8 }, [...guides, ...shapes, ...spotMarkup(last)]);
}

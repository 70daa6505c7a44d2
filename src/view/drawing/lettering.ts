// The text within a picture: labels of vertices, numbers on axes, and the three axes in a corner of a spatial one.
// It lies over the geometry, whether SVG or WebGL drew that. Text that would cover other text is left out.
import type { Camera } from '../camera.js';
import { type Markup, node } from '../markup.js';
import { type Tick, isSpatial } from '../scene/model.js';
import { type Point, UPRIGHT, distance, plus } from '../space.js';
import { FONT, type Theme, mix } from '../theme.js';
import { pointList } from './painter.js';

const SIZE = 13;
const MOST_LETTERS = 400;
const COMPASS_RADIUS = 20;
const OUTWARDS: Readonly<Record<Tick['side'], Point>> = {
  left: [-1, 0, 0],
  right: [1, 0, 0],
  above: [0, -1, 0],
  below: [0, 1, 0],
};

interface Letter {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly color: string;
  readonly isItalic?: boolean;
}

/** An estimate, since no font can be measured outside a browser. */
export function widthOf(text: string, size = SIZE): number {
  return size * (0.56 * text.length - 0.26 * text.replace(/[^ ,.:;fijlrt()]/g, '').length);
}

/** Sets text at a gap from a pixel, in the given direction. */
function beside(pixel: Point, [x, y]: Point, gap: number, text: string, color: string): Letter {
  const length = Math.hypot(x, y);
  const [u, v] = length < 1e-6 ? [0.7, -0.7] : [x / length, y / length];
  return { text, color, x: pixel[0] + u * (gap + widthOf(text) / 2), y: pixel[1] + v * (gap + 0.4 * SIZE) };
}

/** The middle of the widest angle between some directions on the screen. */
function widestGap(directions: readonly Point[]): Point {
  const angles = directions.map(([x, y]) => Math.atan2(y, x)).sort((a, b) => a - b);
  const gaps = angles.map((angle, index) => ({ angle, size: (angles[index + 1] ?? angles[0] + 2 * Math.PI) - angle }));
  const { angle, size } = gaps.reduce((a, b) => (b.size > a.size ? b : a), { angle: -Math.PI / 4, size: 0 });
  return [Math.cos(angle + size / 2), Math.sin(angle + size / 2), 0];
}

/** Each label stands clear of its vertex's edges. Those of the near vertices come first. */
function vertexLetters(camera: Camera, theme: Theme): Letter[] {
  const labelled = camera.shown.filter(({ index }) => camera.pose.isLabelled[index]);
  const letters = labelled.flatMap(({ shape, lens }) =>
    shape.vertices.map(({ at, sides, edges, label, role }) => {
      const pixel = lens.project(at);
      const ends = edges.flatMap((edge) => [shape.edges[edge].from, shape.edges[edge].to]);
      const ways = ends.filter((end) => distance(end, at) > 0).map((end) => plus(lens.project(end), pixel, -1));
      const color = mix(theme.ink, theme.paper, lens.isHidden(at, sides, shape) ? 0.38 : 0);
      return { letter: beside(pixel, widestGap(ways), role === 'plain' ? 8 : 10, label, color), nearness: pixel[2] };
    }),
  );
  return letters.sort((a, b) => b.nearness - a.nearness).map(({ letter }) => letter);
}

function tickLetters({ scene, still }: Camera, color: string): Letter[] {
  return scene.guides.ticks.map(({ at, side, text }) => ({
    ...beside(still.project(at), OUTWARDS[side], 6, text, color),
    isItalic: side === 'right' || side === 'above',
  }));
}

function compass({ scene, still, height }: Camera, color: string): { line: Markup; letter: Letter }[] {
  if (!isSpatial(scene)) return [];
  const longest = Math.min(80, Math.max(...scene.axes.map((name) => widthOf(name))));
  const centre: Point = [COMPASS_RADIUS + 10 + longest, height - COMPASS_RADIUS - 14, 0];
  return scene.axes.map((name, axis) => {
    const [x, y] = still.turn(UPRIGHT[axis]);
    const tip = plus(centre, [x, -y, 0], COMPASS_RADIUS);
    const line = node('path', { d: `M${pointList([centre, tip])}`, stroke: color, 'stroke-linecap': 'round' });
    return { line, letter: { ...beside(tip, [x, -y, 0], 3, name, color), isItalic: true } };
  });
}

function legible(letters: readonly Letter[], { width, height }: Camera): Letter[] {
  const kept: { letter: Letter; reach: number }[] = [];
  for (const letter of letters) {
    const { x, y } = letter;
    const reach = widthOf(letter.text) / 2 + 1;
    const covers = (other: (typeof kept)[number]): boolean =>
      Math.abs(y - other.letter.y) < 0.85 * SIZE && Math.abs(x - other.letter.x) < reach + other.reach;
    if (x > 0 && x < width && y > 0 && y < height && !kept.some(covers)) kept.push({ letter, reach });
    if (kept.length === MOST_LETTERS) break;
  }
  return kept.map(({ letter }) => letter);
}

export function lettering(camera: Camera, theme: Theme): Markup {
  const grey = mix(theme.ink, theme.paper, 0.35);
  const axes = compass(camera, grey);
  const all = [...axes.map(({ letter }) => letter), ...vertexLetters(camera, theme), ...tickLetters(camera, grey)];
  const letters = legible(all, camera);
  const textOf = ({ text, x, y, isItalic }: Letter, fill?: string): Markup =>
    node('text', { x, y: y + 0.36 * SIZE, fill, 'font-style': isItalic ? 'italic' : undefined }, [text]);
  // The halo is a copy, since not every program that imports SVG knows `paint-order`.
  const halo = { stroke: theme.paper, 'stroke-width': 3, 'stroke-linejoin': 'round', opacity: 0.6, fill: 'none' };
  const halos = letters.map((letter) => textOf(letter));
  return node('g', { 'font-family': FONT, 'font-size': SIZE, 'text-anchor': 'middle' }, [
    ...axes.map(({ line }) => line),
    node('g', { ...halo, 'aria-hidden': 'true' }, halos),
    ...letters.map((letter) => textOf(letter, letter.color)),
  ]);
}

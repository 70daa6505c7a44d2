// A whole drawing: the picture with its title above, and its key and notes below.
import { Camera, type Pose, firstPose } from '../camera.js';
import { type Markup, SVG_NAMESPACE, node, serialized } from '../markup.js';
import type { KeyEntry, Scene } from '../scene/model.js';
import { FONT, LIGHT, mix } from '../theme.js';
import { lettering, widthOf } from './lettering.js';
import { paint, strideOf } from './painter.js';

export const DRAWING_SIZE = { width: 560, height: 480 };

const LINE = 20;
const INSET = 16;
const TITLE_SIZE = 15;
const MARK_WIDTH = 16;
const KEY_GAP = 18;

/** The scene's notes, and what a drawing of it leaves out besides. */
export function drawingNotes(scene: Scene): string[] {
  const stride = strideOf(scene);
  return [...scene.notes, ...(stride > 1 ? [`This drawing shows only one point in ${stride}.`] : [])];
}

/** Breaks items into lines. */
function wrapped<Item>(items: readonly Item[], lengthOf: (item: Item) => number, room: number): Item[][] {
  const lines: Item[][] = [];
  let used = Infinity;
  for (const item of items) {
    used += lengthOf(item);
    if (used <= room) {
      lines[lines.length - 1].push(item);
    } else {
      lines.push([item]);
      used = lengthOf(item);
    }
  }
  return lines;
}

function textLines(text: string, size: number, room: number): string[] {
  const words = text.match(/\S{1,48}\s*/gu) ?? [];
  return wrapped(words, (word) => widthOf(word, size), room).map((line) => line.join('').trim());
}

export function keyMark({ mark, color }: KeyEntry, x: number, y: number): Markup {
  const paints = { fill: color, stroke: mix(color, '#000000', 0.4), 'stroke-width': 0.8 };
  return mark === 'dot'
    ? node('circle', { cx: x + 5.5, cy: y, r: 4.5, ...paints })
    : node('rect', { x, y: y - 5.5, width: 11, height: 11, rx: 2, ...paints, 'fill-opacity': 0.55 });
}

function entryWidth({ text }: KeyEntry): number {
  return MARK_WIDTH + widthOf(text) + KEY_GAP;
}

function keyLine(entries: readonly KeyEntry[], width: number, y: number): Markup[] {
  let end = (width + KEY_GAP - entries.reduce((sum, entry) => sum + entryWidth(entry), 0)) / 2;
  return entries.flatMap((entry) => {
    const x = Math.max(end, INSET);
    end = x + entryWidth(entry);
    return [keyMark(entry, x, y - 4.5), node('text', { x: x + MARK_WIDTH, y }, [entry.text])];
  });
}

/** The size is that of the picture; the text around it adds to the height. */
export function drawingOf(scene: Scene, { width, height } = DRAWING_SIZE, pose: Pose = firstPose(scene)): string {
  const camera = new Camera(scene, pose, width, height);
  const room = width - 2 * INSET;
  const centred = (text: string, y: number, style: Markup['attributes']): Markup =>
    node('text', { x: width / 2, y, 'text-anchor': 'middle', ...style }, [text]);

  let y = scene.title ? 8 : 0;
  const title = textLines(scene.title, TITLE_SIZE + 1, room).map((line) =>
    centred(line, (y += LINE), { 'font-size': TITLE_SIZE, 'font-weight': 'bold' }),
  );
  const picture = node('svg', { y, width, height }, [paint(camera, LIGHT), lettering(camera, LIGHT)]);
  y += height - 4;
  const key = wrapped(scene.key, entryWidth, room).flatMap((entries) => keyLine(entries, width, (y += LINE)));
  const notes = drawingNotes(scene)
    .flatMap((note) => textLines(note, 13, room))
    .map((line) => centred(line, (y += LINE), { fill: mix(LIGHT.ink, LIGHT.paper, 0.3) }));
  const total = y + (key.length + notes.length > 0 ? INSET : 4);

  const frame = { xmlns: SVG_NAMESPACE, width, height: total, viewBox: `0 0 ${width} ${total}`, role: 'img' };
  const drawing = node('svg', frame, [
    node('title', {}, [scene.title || scene.shapes.map(({ name }) => name).join(', ') || 'empty']),
    node('rect', { width, height: total, fill: LIGHT.paper }),
    picture,
    node('g', { 'font-family': FONT, 'font-size': 13, fill: LIGHT.ink }, [...title, ...key, ...notes]),
  ]);
  return `${serialized(drawing)}\n`;
}

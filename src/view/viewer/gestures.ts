// Turns, zooms and pans by mouse, touch and keyboard. A plane picture does not turn, so there every drag pans.
import type { Pose } from '../camera.js';
import { type Scene, isSpatial } from '../scene/model.js';
import { type Point, clamp, distance, middle, plus, turnOnScreen } from '../space.js';

/** The viewer, as its controls see it. */
export interface Steering {
  readonly scene: Scene;
  readonly pose: Pose;
  /** Draws the pose soon, and says what lies at the pixel, if one is given. */
  update(pointer?: Point): void;
  reset(): void;
}

const RADIANS_A_PIXEL = 0.009;
const KEY_PIXELS = 16;
const KEY_ZOOM = 1.2;
const ARROWS: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: [-KEY_PIXELS, 0, 0],
  ArrowRight: [KEY_PIXELS, 0, 0],
  ArrowUp: [0, -KEY_PIXELS, 0],
  ArrowDown: [0, KEY_PIXELS, 0],
};

function drag({ scene, pose }: Steering, [x, y]: Point, pans: boolean): void {
  if (pans || !isSpatial(scene)) pose.pan = [pose.pan[0] + x, pose.pan[1] + y];
  else pose.orientation = turnOnScreen(pose.orientation, x * RADIANS_A_PIXEL, y * RADIANS_A_PIXEL);
}

/** Keeps one pixel in place, which is counted from the centre. */
function magnify(pose: Pose, factor: number, [x, y]: Point = [0, 0, 0]): void {
  const zoom = clamp(pose.zoom * factor, 0.1, 1000);
  const growth = zoom / pose.zoom;
  pose.pan = [x + (pose.pan[0] - x) * growth, y + (pose.pan[1] - y) * growth];
  pose.zoom = zoom;
}

/** Returns whether the key means anything. */
function press(steering: Steering, { key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  const arrow = ARROWS[key];
  if (ctrlKey || metaKey || altKey) return false;
  if (arrow) drag(steering, arrow, shiftKey);
  else if (key === '+' || key === '=') magnify(steering.pose, KEY_ZOOM);
  else if (key === '-') magnify(steering.pose, 1 / KEY_ZOOM);
  else if (key === '0') steering.reset();
  else return false;
  return true;
}

export function listenToGestures(stage: HTMLElement, steering: Steering): void {
  /** The pointers that are down. */
  const held = new Map<number, Point>();
  const pixelOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = stage.getBoundingClientRect();
    return [clientX - left, clientY - top, 0];
  };
  const fromCentre = (pixel: Point): Point => plus(pixel, [stage.clientWidth, stage.clientHeight, 0], -0.5);

  stage.onpointerdown = (event) => {
    stage.setPointerCapture(event.pointerId);
    held.set(event.pointerId, pixelOf(event));
    steering.update(pixelOf(event));
  };
  stage.onpointermove = (event) => {
    const [before, now] = [held.get(event.pointerId), pixelOf(event)];
    if (!before) return steering.update(now);
    if (distance(before, now) < 1) return;
    const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const centre = middle([now, other]);
      drag(steering, plus(centre, middle([before, other]), -1), true);
      magnify(steering.pose, distance(now, other) / Math.max(distance(before, other), 1), fromCentre(centre));
    } else {
      drag(steering, plus(now, before, -1), event.shiftKey || event.buttons > 1);
    }
    held.set(event.pointerId, now);
    steering.update();
  };
  stage.onpointerup = stage.onpointercancel = ({ pointerId }) => void held.delete(pointerId);
  // A finger leaves as soon as it has tapped, and its answer should stay.
  stage.onpointerleave = ({ pointerType }) => void (pointerType !== 'touch' && steering.update());
  stage.oncontextmenu = (event) => event.preventDefault();
  stage.onwheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30);
    magnify(steering.pose, Math.exp(-pixels / 600), fromCentre(pixelOf(event)));
    steering.update();
  };
  stage.onkeydown = (event) => {
    if (!press(steering, event)) return;
    event.preventDefault();
    steering.update();
  };
}

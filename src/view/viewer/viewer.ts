// The interactive picture. It draws only when something has changed, and holds a renderer only while it takes up room
// in a document, so one that is removed frees its WebGL context even if nobody disposes of it.
import { Camera, type Pose, firstPose } from '../camera.js';
import { lettering } from '../drawing/lettering.js';
import { pointList } from '../drawing/painter.js';
import { DRAWING_SIZE, drawingOf, keyMark } from '../drawing/svg.js';
import { type Markup, htmlElement, node, svgElement } from '../markup.js';
import type { Renderer } from '../renderer.js';
import type { Scene } from '../scene/model.js';
import { type Point, clamp } from '../space.js';
import { DARK, LIGHT, type Theme } from '../theme.js';
import { download } from './download.js';
import { type Steering, listenToGestures } from './gestures.js';
import { Motion } from './motion.js';
import { panelRows } from './panel.js';
import { type Target, pick } from './picking.js';
import { openDrawing, openRenderer } from './renderer.js';
import { STYLE } from './style.js';

/** After a longer gap between frames, as in a hidden tab, motion goes on where it was. */
const LONGEST_STEP = 0.25;

/** Dark where the text around the viewer is light. */
function themeAround(element: Element): Theme {
  const { color } = getComputedStyle(element);
  const [first = 0, second = 0] = color.match(/[\d.]+/g)?.map(Number) ?? [];
  const brightness = color.startsWith('rgb') ? second / 255 : color.startsWith('l') ? first / 100 : first;
  return brightness > 0.6 ? DARK : LIGHT;
}

function highlight({ outline }: Target, { ink }: Theme): Markup {
  const paints = { stroke: ink, 'stroke-width': 2, 'stroke-linejoin': 'round', fill: ink, 'fill-opacity': 0.1 };
  return outline.length === 1
    ? node('circle', { cx: outline[0][0], cy: outline[0][1], r: 9, ...paints })
    : node('polygon', { points: pointList(outline), ...paints });
}

export class SceneViewer implements Steering {
  pose: Pose;
  private motion = new Motion();
  private renderer?: Renderer;
  /** Ends the listeners that live as long as the renderer. */
  private lease?: AbortController;
  private frame?: number;
  private lastTime?: number;
  private pointer?: Point;
  /** What the renderer last drew. Pointing alone does not draw it again. */
  private drawn?: string;

  private readonly host = htmlElement('div');
  private readonly heading = htmlElement('strong');
  private readonly overlay = svgElement(node('svg'));
  private readonly tip = htmlElement('div', { className: 'tip', role: 'status', hidden: true });
  private readonly stage = htmlElement('div', { className: 'stage', role: 'application', tabIndex: 0 }, this.overlay);
  private readonly panel = htmlElement('div', { className: 'panel', hidden: true });
  private readonly caption = htmlElement('footer');
  private readonly root = htmlElement(
    'div',
    { className: 'viewer' },
    htmlElement('header', {}, this.heading, this.toolbar()),
    htmlElement('div', { className: 'body' }, this.stage, this.tip, this.panel),
    this.caption,
  );
  private readonly observer = new ResizeObserver(() => this.fit());

  constructor(
    container: Element,
    public scene: Scene,
  ) {
    this.pose = firstPose(scene);
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    const shadow = this.host.attachShadow({ mode: 'open' });
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(this.root);
    listenToGestures(this.stage, this);
    container.append(this.host);
    this.show(scene);
    this.observer.observe(this.stage);
  }

  show(scene: Scene): void {
    this.scene = scene;
    this.heading.textContent = scene.title;
    this.stage.ariaLabel = `Picture of ${scene.title || scene.shapes.map(({ name }) => name).join(', ') || 'nothing'}`;
    this.writeCaption();
    this.reset();
  }

  reset(): void {
    this.pose = firstPose(this.scene);
    this.motion = new Motion();
    this.drawn = undefined;
    this.panel.replaceChildren(...panelRows(this, this.motion));
    this.update();
  }

  update(pointer?: Point): void {
    this.pointer = pointer;
    if (this.renderer) this.frame ??= requestAnimationFrame((time) => this.tick(time));
  }

  toSVG(): string {
    const { clientWidth: width, clientHeight: height } = this.stage;
    return drawingOf(this.scene, width > 0 && height > 0 ? { width, height } : DRAWING_SIZE, this.pose);
  }

  dispose(): void {
    this.observer.disconnect();
    this.release();
    this.host.remove();
  }

  private toolbar(): HTMLElement {
    const save = (): void => download(`${this.scene.title || 'picture'}.svg`, 'image/svg+xml', this.toSVG());
    const controls = htmlElement('button', { ariaExpanded: 'false' }, 'Controls');
    controls.onclick = () => {
      this.panel.hidden = !this.panel.hidden;
      controls.ariaExpanded = `${!this.panel.hidden}`;
    };
    const reset = htmlElement('button', { onclick: () => this.reset() }, 'Reset');
    return htmlElement(
      'nav',
      { ariaLabel: 'Picture' },
      reset,
      htmlElement('button', { onclick: save }, 'Save SVG'),
      controls,
    );
  }

  private writeCaption(): void {
    const key = this.scene.key.map((entry) => {
      const mark = svgElement(node('svg', { width: 12, height: 12 }, [keyMark(entry, 0.5, 6)]));
      return htmlElement('span', {}, mark, entry.text);
    });
    const notes = this.renderer?.notesOf(this.scene) ?? this.scene.notes;
    this.caption.replaceChildren(...key, ...notes.map((note) => htmlElement('p', {}, note)));
  }

  private fit(): void {
    if (this.stage.clientWidth === 0) this.release();
    else if (this.lease) this.update();
    else void this.acquire(openRenderer);
  }

  private async acquire(open: () => Renderer | Promise<Renderer>): Promise<void> {
    this.release();
    const { signal } = (this.lease = new AbortController());
    const renderer = await open();
    if (signal.aborted) return renderer.dispose();
    this.renderer = renderer;
    // A browser takes the oldest context away when a page has too many.
    renderer.element.addEventListener('webglcontextlost', () => void this.acquire(openDrawing), { signal });
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.update(), { signal });
    this.stage.prepend(renderer.element);
    this.update();
  }

  private release(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.lease?.abort();
    this.renderer?.dispose();
    this.renderer?.element.remove();
    this.renderer = this.lease = this.frame = this.lastTime = this.drawn = undefined;
  }

  private tick(time: number): void {
    this.frame = undefined;
    this.motion.advance(this.pose, Math.min((time - (this.lastTime ?? time)) / 1000, LONGEST_STEP));
    this.lastTime = this.motion.isMoving ? time : undefined;
    if (this.motion.isMoving) this.update(this.pointer);
    if (this.drawn === undefined) this.writeCaption();

    const { clientWidth: width, clientHeight: height } = this.stage;
    const camera = new Camera(this.scene, this.pose, width, height);
    const theme = themeAround(this.host);
    const state = JSON.stringify([this.pose, theme, width, height, devicePixelRatio]);
    if (state !== this.drawn) {
      this.root.style.cssText = `--paper: ${theme.paper}; --ink: ${theme.ink}; color-scheme: ${theme === DARK ? 'dark' : 'light'}`;
      this.renderer?.draw(camera, theme);
      this.drawn = state;
    }
    const target = this.pointer && pick(this.pointer, camera);
    const layers = [...(target ? [highlight(target, theme)] : []), lettering(camera, theme)];
    this.overlay.replaceChildren(...layers.map(svgElement));
    this.showTip(target, camera);
  }

  private showTip(target: Target | undefined, { width, height }: Camera): void {
    const { tip, pointer } = this;
    tip.hidden = !target;
    if (!target || !pointer) return;
    if (tip.textContent !== target.text) tip.textContent = target.text;
    const above = pointer[1] - 16 - tip.offsetHeight;
    tip.style.left = `${clamp(pointer[0] - tip.offsetWidth / 2, 4, width - tip.offsetWidth - 4)}px`;
    tip.style.top = `${above >= 0 ? above : Math.min(pointer[1] + 22, height - tip.offsetHeight)}px`;
  }
}

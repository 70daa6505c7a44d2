// A scene's geometry on three.js. A shape takes a handful of draw calls, however many facets and points it has.
//
// Far facets come first. Edges and dots then fill the depth buffer, and near facets tint what lies behind them.
import {
  type BufferGeometry,
  DoubleSide,
  Camera as Eye,
  Group,
  type IUniform,
  Mesh,
  Points,
  ShaderMaterial,
  Scene as Stage,
  WebGLRenderer,
} from 'three';
import type { Camera, Lens } from '../camera.js';
import type { Renderer } from '../renderer.js';
import { type Scene, type Shape, isSpatial } from '../scene/model.js';
import { type Point, times } from '../space.js';
import { type Dot, type Theme, channelsOf, cloudDot, vertexDot } from '../theme.js';
import { edgeGeometry, facetGeometry, pointGeometry } from './geometry.js';
import { DOTS, EDGES, FACETS, type Program } from './shaders.js';

/** The order of drawing. */
const PASSES = ['guides', 'far facets', 'far edges', 'flat facets', 'near edges', 'dots', 'near facets'] as const;

type Pass = (typeof PASSES)[number];
type Part = Mesh<BufferGeometry, ShaderMaterial> | Points<BufferGeometry, ShaderMaterial>;

function placeGroup(group: Group, lens: Lens): void {
  const { pose, shrink } = lens.camera;
  const [right, up, near] = pose.orientation.map((row): Point => times(row, shrink));
  const [x, y, z] = times(lens.turn(lens.shift), shrink);
  group.matrix.set(...right, x, ...up, y, ...near, z, 0, 0, 0, 1);
  group.matrixAutoUpdate = false;
  group.matrixWorldNeedsUpdate = true;
}

/** The same map as `Lens.project`, as a matrix. */
function aim(eye: Eye, { width, height, scale, centre, convergence }: Camera): void {
  const [x, y] = [(2 * centre[0]) / width - 1, 1 - (2 * centre[1]) / height];
  // prettier-ignore
  eye.projectionMatrix.set(
    (2 * scale) / width, 0, -convergence * x, x,
    0, (2 * scale) / height, -convergence * y, y,
    0, 0, -1 / 4, 0,
    0, 0, -convergence, 1,
  );
}

export class WebGLPicture implements Renderer {
  readonly element: HTMLCanvasElement;
  private readonly renderer: WebGLRenderer;
  private readonly eye = new Eye();
  private readonly stage = new Stage();
  private readonly guides = new Group();
  private groups: Group[] = [];
  private parts: Part[] = [];
  /** The size of a cloud's dots follows the zoom. */
  private resizers: ((spacing: number) => void)[] = [];
  private built?: { scene: Scene; theme: Theme };
  private readonly uniforms = {
    size: { value: [1, 1] },
    scale: { value: 1 },
    convergence: { value: 0 },
    pixelRatio: { value: 1 },
    transparency: { value: 0 },
  };

  constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext) {
    this.element = canvas;
    this.renderer = new WebGLRenderer({ canvas, context });
    this.renderer.setClearColor(0, 0);
  }

  notesOf(scene: Scene): readonly string[] {
    return scene.notes;
  }

  draw(camera: Camera, theme: Theme): void {
    const { scene, pose, width, height } = camera;
    if (this.built?.scene !== scene || this.built.theme !== theme) this.build(scene, theme);
    const { size, scale, convergence, pixelRatio, transparency } = this.uniforms;
    const ratio = Math.min(devicePixelRatio, 2);
    if (size.value[0] !== width || size.value[1] !== height || pixelRatio.value !== ratio) {
      this.renderer.setDrawingBufferSize(width, height, ratio);
    }
    size.value = [width, height];
    scale.value = camera.scale;
    convergence.value = camera.convergence;
    pixelRatio.value = ratio;
    transparency.value = pose.transparency;
    for (const resize of this.resizers) resize(camera.spacing);
    placeGroup(this.guides, camera.still);
    this.groups.forEach((group, index) => {
      group.visible = pose.isShown[index];
      placeGroup(group, camera.lenses[index]);
      const looksInto = camera.lenses[index].looksInto(scene.shapes[index]);
      for (const { material } of group.children as Part[]) material.uniforms.looksInto.value = looksInto;
    });
    aim(this.eye, camera);
    this.renderer.render(this.stage, this.eye);
  }

  dispose(): void {
    this.clear();
    this.renderer.dispose();
    if (!this.renderer.getContext().isContextLost()) this.renderer.forceContextLoss();
  }

  private clear(): void {
    for (const { geometry, material } of this.parts) {
      geometry.dispose();
      material.dispose();
    }
    this.guides.clear();
    this.stage.clear();
    [this.parts, this.resizers, this.groups] = [[], [], []];
  }

  private build(scene: Scene, theme: Theme): void {
    this.clear();
    this.built = { scene, theme };
    this.add(this.guides, 'guides', EDGES, edgeGeometry(scene.guides.edges, undefined, theme));
    this.groups = scene.shapes.map((shape) => this.groupOf(shape, theme));
    this.stage.add(this.guides, ...this.groups);
    for (const { material } of this.parts) material.depthTest = isSpatial(scene);
  }

  private groupOf(shape: Shape, theme: Theme): Group {
    const group = new Group();
    const facets = facetGeometry(shape, theme);
    const edges = edgeGeometry(shape.edges, shape, theme);
    if (shape.isSolid) {
      this.add(group, 'far facets', FACETS, facets);
      this.add(group, 'far edges', EDGES, edges);
    }
    this.add(group, shape.isSolid ? 'near facets' : 'flat facets', FACETS, facets);
    this.add(group, 'near edges', EDGES, edges);
    for (const role of new Set(shape.vertices.map((vertex) => vertex.role))) {
      const alike = shape.vertices.filter((vertex) => vertex.role === role);
      const positions = alike.flatMap(({ at }) => at);
      this.addDots(group, positions, vertexDot(alike[0], shape, theme));
    }
    for (const cloud of shape.clouds) {
      const { radius } = this.addDots(group, cloud.positions, cloudDot(cloud, shape, 0)).material.uniforms;
      this.resizers.push((spacing) => (radius.value = cloudDot(cloud, shape, spacing).radius));
    }
    return group;
  }

  private addDots(group: Group, positions: readonly number[], { color, radius, rank }: Dot): Part {
    const own = { tint: { value: channelsOf(color) }, radius: { value: radius }, rank: { value: rank } };
    const part = this.add(group, 'dots', DOTS, pointGeometry(positions), own);
    part.renderOrder += rank / 4;
    return part;
  }

  private add(
    group: Group,
    pass: Pass,
    program: Program,
    geometry: BufferGeometry,
    own?: Record<string, IUniform>,
  ): Part {
    const material = new ShaderMaterial({
      ...program,
      uniforms: { ...this.uniforms, ...own, isFarPass: { value: pass.startsWith('far') }, looksInto: { value: false } },
      transparent: true,
      side: DoubleSide,
      depthWrite: pass === 'near edges' || pass === 'dots',
    });
    const part = program === DOTS ? new Points(geometry, material) : new Mesh(geometry, material);
    part.frustumCulled = false;
    // Within a pass, the shapes keep their order.
    part.renderOrder = PASSES.indexOf(pass) + this.parts.length * 1e-6;
    group.add(part);
    this.parts.push(part);
    return part;
  }
}

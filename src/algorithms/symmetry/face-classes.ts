// The faces of a cone by classes of linear isomorphism, for descents that work on one face of each (Bruns 2023). A class
// holds a whole orbit, and mostly many. A face is split into the pyramids from one of its rays, the *apex*, over the
// facets that miss it. A descent has one face open at each depth, and the cone itself at depth 0.
import { type FaceStack, openFaceStack } from '../../kernels/faces/index.js';
import { multiplyRows } from '../../kernels/rows/index.js';
import { transpose } from '../../linalg/vectors.js';
import { transposeIncidence } from '../../numbers/incidence.js';
import { type Rows, toMatrix } from '../../numbers/rows.js';
import { type Context, checkHeap } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { zerosOf } from './facet-orbits.js';
import { type Prospect, hasFewProfiles } from './routes.js';
import { type FirstForm, firstForm } from './search.js';
import { Entries, SlackGraph } from './slack-graph.js';

/** The entries of the largest slack matrix that is made. */
const MOST_SLACKS = 2 ** 25;

export interface Face {
  readonly graph: SlackGraph;
  /** Its labelling has the rays first. */
  readonly form: FirstForm;
}

/** Rays of the cone as their places in a face's labelling, which an isomorphism keeps. */
export function placesOf({ graph, form }: Face, rays: readonly number[]): number[] {
  return rays.map((ray) => form.labelling.indexOf(graph.rays.indexOf(ray)));
}

export function raysAt({ graph, form }: Face, places: readonly number[]): number[] {
  return places.map((place) => graph.rays[form.labelling[place]]);
}

/** The first face of a class. */
interface Known<Value> {
  /** For each place of the labelling, the cone's own ray or facet; then the facets' divisors. */
  readonly labels: Int32Array;
  readonly rayCount: number;
  readonly entryCount: number;
  readonly value: Value;
  readonly next: Known<Value> | undefined;
}

export class FaceClasses<Value> {
  private readonly byHash = new Map<number, Known<Value>>();
  private readonly entries: Entries[] = [];
  private bytes = 0;

  private constructor(
    private readonly slacks: Rows,
    private readonly stack: FaceStack & { close(): void },
    private readonly rank: number,
    private readonly colours: readonly number[],
    private readonly context: Context,
  ) {}

  /**
   * Isomorphisms must keep the rays' `colours`, which are below their number. Undefined if the slack matrix has too many
   * entries, or long ones.
   */
  static *of<Value>(
    rays: Rows,
    facets: Rows,
    colours: readonly number[],
    prospect: Prospect,
    context: Context,
  ): Task<FaceClasses<Value> | undefined> {
    const count = rays.count * facets.count;
    if (count > MOST_SLACKS || 12 * count > context.maxMemory || rays.starts || facets.starts) return undefined;
    const slacks = yield* multiplyRows(facets, transpose(toMatrix(rays), rays.width), rays.count, context);
    if (slacks.starts) return undefined;
    if (hasFewProfiles(slacks)) prospect.onHint();
    yield;
    const stack = openFaceStack(transposeIncidence(zerosOf(slacks)), rays.width, context);
    return new FaceClasses(slacks, stack, rays.width, colours, context);
  }

  /** The ascending rays of a facet of the face that is open at a depth. */
  raysOf(depth: number, facet: number): number[] {
    const members = this.stack.members(depth, facet);
    const rays: number[] = [];
    for (let at = 0; at < members.length; at++) rays.push(members[at]);
    return rays;
  }

  /** Opens the cone, or a facet of the face at the depth before. It must not be a simplex. */
  open(depth: number, facet: number, rays: readonly number[]): SlackGraph {
    const { stack, slacks } = this;
    const count = depth === 0 ? slacks.count : stack.enter(depth - 1, facet, 0, this.rank - depth - 1);
    const facets: number[] = [];
    for (let set = 0; set < count; set++) facets.push(stack.sourceOf(depth, set));
    return new SlackGraph(slacks, rays, facets, (this.entries[depth] ??= new Entries()));
  }

  *labelled(graph: SlackGraph): Task<Face> {
    const colours = graph.rays.map((ray) => this.colours[ray]);
    while (colours.length < graph.size) colours.push(this.slacks.width);
    return { graph, form: yield* firstForm(graph, colours) };
  }

  /** What was kept for an isomorphic face. One may be missed, which only costs time. */
  find(face: Face): Value | undefined {
    let known = this.byHash.get(face.form.hash);
    while (known && !this.isIsomorphic(face, known)) known = known.next;
    return known?.value;
  }

  keep({ graph, form: { labelling, hash } }: Face, value: Value, valueBytes: number): void {
    const { rays, facets, divisors, size } = graph;
    const labels = new Int32Array(size + facets.length);
    labelling.forEach((vertex, place) => {
      labels[place] = vertex < rays.length ? rays[vertex] : facets[vertex - rays.length];
      if (vertex >= rays.length) labels[place + facets.length] = divisors[vertex - rays.length];
    });
    const entryCount = graph.starts[facets.length];
    this.byHash.set(hash, { labels, rayCount: rays.length, entryCount, value, next: this.byHash.get(hash) });
    checkHeap((this.bytes += 256 + labels.byteLength + valueBytes), this.context);
  }

  close(): void {
    this.stack.close();
  }

  /** Compares the slack matrices in the order of their labellings. */
  private isIsomorphic({ graph, form: { labelling } }: Face, { labels, rayCount, entryCount }: Known<Value>): boolean {
    const { rays, facets, starts, entries, size } = graph;
    const { width, words } = this.slacks;
    const isSameShape = rayCount === rays.length && labels.length === size + facets.length;
    if (!isSameShape || entryCount !== starts[facets.length]) return false;
    const images = rays.slice();
    for (let place = 0; place < rayCount; place++) {
      if (this.colours[labels[place]] !== this.colours[rays[labelling[place]]]) return false;
      images[labelling[place]] = labels[place];
    }
    for (let place = rayCount; place < size; place++) {
      const facet = labelling[place] - rayCount;
      const first = labels[place] * width;
      const divisor = labels[place + facets.length];
      for (let at = starts[facet]; at < starts[facet + 1]; at++) {
        if (words[first + images[entries.rays[at]]] !== entries.values[at] * divisor) return false;
      }
    }
    return true;
  }
}

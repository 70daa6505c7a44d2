// What a Normaliz file means (its manual, sections 3.1.15 to 3.5).
//
// The object is the intersection of the cone that the generators span, the cone that the constraints cut out, and the
// span of the lattice. Inhomogeneous types add a homogenising coordinate at the end; `polytope` and `dehomogenization`
// name one of the file's own coordinates. Either way the file is a polytope, and that coordinate moves to the front.

import type { Congruence, Definition, Grading, Sublattice } from '../../geometry/definition.js';
import { saturation } from '../../linalg/lattices.js';
import { abs } from '../../numbers/integers.js';
import { checkShape } from '../../numbers/limits.js';
import { ratio } from '../../numbers/ratio.js';
import type { Document } from '../document.js';
import { type Entry, constraintsOf, integerRow, lastToFront, packRows, ratioOf, signOf, unitRow } from '../entries.js';
import type { Source } from '../text/source.js';
import { readItems } from './items.js';
import { movedVertex } from './open-facets.js';
import { INPUT_TYPES, type InputType, type Item, type NormalizInput } from './types.js';

type Row = readonly Entry[];

const GENERATOR_TYPES: readonly InputType[] = [
  'cone',
  'cone_and_lattice',
  'subspace',
  'polytope',
  'rees_algebra',
  'vertices',
  'polyhedron',
];
const INEQUALITY_TYPES: readonly InputType[] = [
  'inequalities',
  'inhom_inequalities',
  'strict_inequalities',
  'signs',
  'strict_signs',
  'support_hyperplanes',
];

/** Pairs of types that Normaliz does not allow together, since their meaning would be unclear. */
const CONFLICTS: readonly (readonly [InputType, readonly InputType[]])[] = [
  ['polytope', ['cone', 'cone_and_lattice', 'rees_algebra', 'subspace', 'dehomogenization']],
  ['rees_algebra', ['cone', 'cone_and_lattice', 'subspace', 'dehomogenization']],
  ['cone_and_lattice', ['cone', 'lattice', 'saturation']],
  ['lattice', ['saturation']],
];

class Interpreter {
  private readonly isInhomogeneous: boolean;
  /** The file's own coordinate that homogenises, if there is one. */
  private readonly level: number | undefined;
  private readonly isPolytope: boolean;
  private readonly width: number;

  constructor(
    private readonly source: Source,
    private readonly input: NormalizInput,
  ) {
    const inhomogeneous = input.items.find(({ type }) => INPUT_TYPES[type].isInhomogeneous);
    this.checkCombination(inhomogeneous);
    this.isInhomogeneous = inhomogeneous !== undefined;
    this.level = this.has('polytope') ? input.dimension - 1 : this.findDehomogenization();
    this.isPolytope = this.isInhomogeneous || this.level !== undefined;
    this.width = input.dimension + (this.isInhomogeneous ? 1 : 0);
  }

  define(): Definition {
    const { width } = this;
    const lines = this.lifted('subspace');
    const rays = this.withOpenFacets(this.rays(lines.length > 0));
    // With nothing but empty lists of generators, Normaliz gives up, and the object is {0} or empty.
    const isBlank = this.input.items.every(({ rows }) => rows.length === 0);
    const hasGenerators =
      rays.length + lines.length > 0 || this.has('polytope') || (isBlank && this.has(...GENERATOR_TYPES));
    const inequalities = hasGenerators || this.has(...INEQUALITY_TYPES) ? this.inequalities() : this.orthant();
    const equations = [...this.lifted('equations'), ...this.rows('inhom_equations').map(lastToFront)];
    const hasConstraints = !hasGenerators || inequalities.length + equations.length > 0;
    return {
      kind: this.isPolytope ? 'polytope' : 'cone',
      width,
      generators: hasGenerators ? { rays: packRows(width, rays), lines: packRows(width, lines) } : undefined,
      constraints: hasConstraints ? constraintsOf(width, inequalities, equations) : undefined,
      sublattice: this.sublattice(),
      grading: this.grading(),
    };
  }

  private has(...types: InputType[]): boolean {
    return this.input.items.some(({ type }) => types.includes(type));
  }

  private itemsOf(...types: InputType[]): Item[] {
    return this.input.items.filter(({ type }) => types.includes(type));
  }

  private rows(...types: InputType[]): Row[] {
    return this.itemsOf(...types).flatMap(({ rows }) => rows);
  }

  /** The rows of a type, each of which must pass a test. */
  private checkedRows(type: InputType, isSound: (row: Row) => boolean, fault: string): Row[] {
    for (const { rows, offset } of this.itemsOf(type)) {
      const index = rows.findIndex((row) => !isSound(row));
      if (index >= 0) throw this.source.error(`row ${index + 1} of ${type} ${fault}`, offset);
    }
    return this.rows(type);
  }

  private onlyRow(type: InputType): Row | undefined {
    const [first, second] = [0, 1].map((index) => this.itemsOf(type).at(index));
    if (second !== undefined) throw this.source.error(`there can be only one ${type}`, second.offset);
    return first?.rows[0];
  }

  /** A row with the file's coordinates, in ours. `level` fills the coordinate that inhomogeneous input adds. */
  private lift(row: Row, level: Entry = 0): Row {
    if (this.isInhomogeneous) return [level, ...row];
    return this.level === undefined ? row : [row[this.level], ...row.filter((_, column) => column !== this.level)];
  }

  private lifted(...types: InputType[]): Row[] {
    return this.rows(...types).map((row) => this.lift(row));
  }

  private checkCombination(inhomogeneous: Item | undefined): void {
    const refuse = (item: Item | undefined, other: string): void => {
      if (item !== undefined) throw this.source.error(`${item.type} cannot be combined with ${other}`, item.offset);
    };
    for (const [type, others] of CONFLICTS) if (this.has(type)) refuse(this.itemsOf(...others).at(0), type);
    if (inhomogeneous) refuse(this.itemsOf('polytope', 'rees_algebra', 'dehomogenization').at(0), inhomogeneous.type);
  }

  private findDehomogenization(): number | undefined {
    const form = this.onlyRow('dehomogenization');
    if (form === undefined) return undefined;
    const entries = integerRow(form);
    const level = entries.indexOf(1n);
    if (level >= 0 && entries.every((entry, column) => entry === 0n || column === level)) return level;
    const message = 'a dehomogenization other than a unit vector is not supported; write it as one of inhom_equations';
    throw this.source.error(message, this.itemsOf('dehomogenization')[0].offset);
  }

  /** The points and rays. Inhomogeneous generators without a vertex start at the origin. */
  private rays(hasLines: boolean): Row[] {
    const { width, level } = this;
    const last = this.input.dimension;
    const points = [
      this.rows('polytope').map((row) => [1, ...row]),
      this.checkedRows(
        'vertices',
        (row) => signOf(row[last]) > 0,
        'needs a positive denominator as its last entry',
      ).map(lastToFront),
      this.checkedRows('polyhedron', (row) => signOf(row[last]) >= 0, 'has a negative last entry').map(lastToFront),
    ].flat();
    const isUpward = (row: Row): boolean => level === undefined || signOf(row[level]) >= 0;
    const isLevel = (row: Row): boolean => level === undefined || signOf(row[level]) === 0;
    this.checkedRows('subspace', isLevel, 'is not 0 under the dehomogenization');
    const rays = (['cone', 'cone_and_lattice'] as const)
      .flatMap((type) => this.checkedRows(type, isUpward, 'is negative under the dehomogenization'))
      .map((row) => this.lift(row));
    const needsOrigin = this.isInhomogeneous && points.length === 0 && (rays.length > 0 || hasLines);
    const ideal = this.rows('rees_algebra').map((row) => [...row, 1]);
    const variables = ideal.length > 0 ? this.orthant().slice(0, -1) : [];
    return [needsOrigin ? [unitRow(width, 0)] : points, rays, variables, ideal].flat();
  }

  /** The generators, which start with the one vertex, after that has moved. */
  private withOpenFacets(generators: Row[]): Row[] {
    const flags = this.onlyRow('open_facets');
    if (flags === undefined) return generators;
    const refuse = (reason: string): Error =>
      this.source.error(`open_facets ${reason}`, this.itemsOf('open_facets')[0].offset);
    const isAlone = this.input.items.every(({ type }) => ['open_facets', 'cone', 'vertices', 'grading'].includes(type));
    if (!isAlone || generators.length === 0 || this.rows('vertices').length > 1)
      throw refuse('needs a cone, and allows only a vertex and a grading beside it');
    if (integerRow(flags).some((flag) => flag !== 0n && flag !== 1n)) throw refuse('may have only 0 and 1');
    const [vertex, ...rays] = generators.map(integerRow);
    const moved = movedVertex(
      vertex,
      rays,
      flags.map((flag) => signOf(flag) > 0),
    );
    if (moved === undefined) throw refuse('needs linearly independent rays');
    return [moved.map((entry) => ratio(entry)), ...generators.slice(1)];
  }

  private orthant(): Row[] {
    const { dimension } = this.input;
    this.source.placing(undefined, () => checkShape(dimension, dimension));
    return Array.from({ length: dimension }, (_, column) => this.lift(unitRow(dimension, column)));
  }

  /** The inequality `sign * x >= -constant` for each sign that is not 0. */
  private signInequalities(type: InputType, constant: Entry): Row[] {
    const areSigns = (row: Row): boolean => row.every((entry) => abs(ratioOf(entry).numerator) <= 1n);
    return this.checkedRows(type, areSigns, 'may have only -1, 0 and 1').flatMap((signs) =>
      signs.flatMap((sign, column) =>
        signOf(sign) === 0 ? [] : [this.lift(unitRow(signs.length, column, sign), constant)],
      ),
    );
  }

  private inequalities(): Row[] {
    return [
      this.signInequalities('signs', 0),
      this.signInequalities('strict_signs', -1),
      this.lifted('inequalities', 'support_hyperplanes'),
      this.rows('inhom_inequalities').map(lastToFront),
      this.rows('strict_inequalities').map((row) => this.lift(row, -1)),
    ].flat();
  }

  private congruences(): Congruence[] {
    return (['congruences', 'inhom_congruences'] as const).flatMap((type) =>
      this.checkedRows(type, (row) => signOf(row[row.length - 1]) !== 0, 'has the modulus 0').map((row) => {
        const form = type === 'congruences' ? this.lift(row.slice(0, -1)) : lastToFront(row.slice(0, -1));
        return { form: integerRow(form), modulus: abs(ratioOf(row[row.length - 1]).numerator) };
      }),
    );
  }

  /** As in Normaliz, an offset without generators is a lattice of one point. */
  private sublattice(): Sublattice | undefined {
    const spanning = this.lifted('lattice', 'cone_and_lattice');
    const lines = this.rows('cone_and_lattice').length > 0 ? this.lifted('subspace') : [];
    const unsaturated = this.lifted('saturation');
    const generators = [
      [...spanning, ...lines].map(integerRow),
      saturation(unsaturated.map(integerRow), this.width),
    ].flat();
    const offset = this.onlyRow('offset');
    const hasGenerators = spanning.length + unsaturated.length > 0 || offset !== undefined;
    if (this.isInhomogeneous)
      generators.unshift(integerRow(offset === undefined ? unitRow(this.width, 0) : this.lift(offset, 1)));
    const congruences = this.congruences();
    if (!hasGenerators && congruences.length === 0) return undefined;
    return {
      generators: hasGenerators ? generators : undefined,
      congruences: congruences.length > 0 ? congruences : undefined,
    };
  }

  private grading(): Grading | undefined {
    const given = this.itemsOf('grading').at(0);
    if (given && this.isPolytope) this.source.note("a polytope's grading has no effect", given.offset);
    const form = this.isPolytope ? undefined : this.onlyRow('grading');
    return form && { form: integerRow(form), undivided: this.input.keepsGrading };
  }
}

export function readNormaliz(source: Source): Document {
  const input = readItems(source);
  if (input.items.some(({ type }) => type === 'projection_coordinates')) {
    source.note('projection_coordinates asks for another computation; the object is not projected');
  }
  return { definition: new Interpreter(source, input).define() };
}

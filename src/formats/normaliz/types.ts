// Normaliz's input types: the shape of each, and those that describe something we cannot hold.

import type { Entry } from '../entries.js';

export interface TypeRule {
  /** How many more columns than the ambient dimension a row has. */
  extraColumns?: number;
  /** A single row, with no row count before it. */
  isVector?: boolean;
  /** Scaling a row would change its meaning, so fractions are refused. */
  isWhole?: boolean;
  /** The type adds a homogenising coordinate, and so makes the file a polytope. */
  isInhomogeneous?: boolean;
}

const RULES = {
  cone: {},
  subspace: {},
  polytope: { extraColumns: -1 },
  rees_algebra: { extraColumns: -1, isWhole: true },
  cone_and_lattice: { isWhole: true },
  lattice: { isWhole: true },
  saturation: {},
  inequalities: {},
  equations: {},
  signs: { isVector: true, isWhole: true },
  congruences: { extraColumns: 1, isWhole: true },
  vertices: { extraColumns: 1, isInhomogeneous: true },
  polyhedron: { extraColumns: 1, isInhomogeneous: true },
  offset: { isVector: true, isWhole: true, isInhomogeneous: true },
  inhom_inequalities: { extraColumns: 1, isInhomogeneous: true },
  inhom_equations: { extraColumns: 1, isInhomogeneous: true },
  inhom_congruences: { extraColumns: 2, isWhole: true, isInhomogeneous: true },
  strict_inequalities: { isWhole: true, isInhomogeneous: true },
  strict_signs: { isVector: true, isWhole: true, isInhomogeneous: true },
  open_facets: { isVector: true, isWhole: true, isInhomogeneous: true },
  grading: { isVector: true, isWhole: true },
  dehomogenization: { isVector: true, isWhole: true },
  support_hyperplanes: {},
  hilbert_basis_rec_cone: { extraColumns: 1 },
  projection_coordinates: { isVector: true },
} satisfies Record<string, TypeRule>;

export type InputType = keyof typeof RULES;

export const INPUT_TYPES: Readonly<Record<InputType, TypeRule>> = RULES;

/** Older names, and the names of precomputed data. */
export const SYNONYMS: ReadonlyMap<string, InputType> = new Map([
  ['integral_closure', 'cone'],
  ['normalization', 'cone_and_lattice'],
  ['hyperplanes', 'inequalities'],
  ['extreme_rays', 'cone'],
  ['maximal_subspace', 'subspace'],
  ['generated_lattice', 'lattice'],
]);

/** The types by the numbers that Normaliz 2 gave them. */
export const NUMBERED_TYPES: readonly InputType[] = [
  'cone',
  'cone_and_lattice',
  'polytope',
  'rees_algebra',
  'inequalities',
  'equations',
  'congruences',
];

const REFUSALS: readonly (readonly [RegExp, string])[] = [
  [/^(number_field|scale)$/, 'coordinates must be rational'],
  [/^polynomial_(equations|inequalities)$|^fusion_|^candidate_subring$/, 'constraints must be linear'],
  [/^(inhom_)?excluded_faces$/, 'polyhedra are closed; for lattice points, write strict_inequalities'],
  [/^monoid$/, 'for the normalisation of the monoid, write cone_and_lattice'],
  [/^(lattice|toric|normal_toric)_ideal$|^gb_weight$/, 'it describes a binomial ideal, and no polyhedron'],
  [/^rational_(lattice|offset)$/, 'lattices must lie in the integer lattice; scale the coordinates'],
  [/^add_(cone|subspace|vertices|(inhom_)?(inequalities|equations))$/, 'leave out "add_"'],
];

/** Why a keyword of Normaliz is not supported; undefined for any other word. */
export function refusalOf(keyword: string): string | undefined {
  return REFUSALS.find(([pattern]) => pattern.test(keyword))?.[1];
}

export function typeNamed(keyword: string): InputType | undefined {
  return Object.hasOwn(INPUT_TYPES, keyword) ? (keyword as InputType) : SYNONYMS.get(keyword);
}

/** One matrix or vector of a file, in Normaliz's own column order. */
export interface Item {
  type: InputType;
  rows: Entry[][];
  offset: number;
}

export interface NormalizInput {
  dimension: number;
  items: Item[];
  /** Whether the file says `NoGradingDenom`, or has a goal that implies it. */
  keepsGrading: boolean;
}

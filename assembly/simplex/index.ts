// The simplex method in doubles, which suggests a basis; the p-adic lifting that solves one exactly; and, for integer
// programs, the bounds that doubles can prove and the search for cuts.
//
// The kernel is portable: the same source runs as TypeScript where WebAssembly does not. So it has no globals, and
// each step takes the object that it works on.
import { Ints, Reals } from '../arith/portable';
import { Aggregator } from './aggregation';
import { Basis } from './basis';
import { Domain } from './domain';
import { DualSimplex } from './dual';
import { Lifting } from './lifting';
import { Lines } from './lines';
import { PrimalSimplex } from './primal';
import { SafeBound } from './safe-bound';
import { Scaling } from './scaling';
import { Vertex } from './vertex';

export * from '../arith/kernel';

export function allot(lines: Lines, count: i32, entries: i32): void {
  lines.allot(count, entries);
}

export function seal(lines: Lines): void {
  lines.seal();
}

export function endsOf(lines: Lines): Ints {
  return lines.end;
}

export function indicesOf(lines: Lines): Ints {
  return lines.index;
}

export function entriesOf(lines: Lines): Reals {
  return lines.value;
}

/** The greatest magnitude of an entry, in lines that the host has filled. */
export function largestOf(lines: Lines): f64 {
  let largest: f64 = 0;
  for (let at = 0; at < lines.used; at++) largest = max(largest, abs(lines.value[at]));
  return largest;
}

export function createBasis(height: i32, variables: i32): Basis {
  return new Basis(height, variables);
}

export function rowsOf(basis: Basis): Lines {
  return basis.rows;
}

export function lowerOf(basis: Basis): Reals {
  return basis.lower;
}

export function upperOf(basis: Basis): Reals {
  return basis.upper;
}

export function costsOf(basis: Basis): Reals {
  return basis.cost;
}

export function statesOf(basis: Basis): Ints {
  return basis.state;
}

export function valuesOf(basis: Basis): Reals {
  return basis.value;
}

export function reducedCostsOf(basis: Basis): Reals {
  return basis.reducedCost;
}

export function objectiveOf(basis: Basis): f64 {
  return basis.objective;
}

export function witnessOf(basis: Basis): i32 {
  return basis.witness;
}

export function workOf(basis: Basis): f64 {
  return basis.work;
}

export function pivotsOf(basis: Basis): i32 {
  return basis.pivots;
}

export function isFeasible(basis: Basis): bool {
  return basis.isFeasible;
}

/** The row of B^-1 that gives a basic variable. */
export function inverseRowOf(basis: Basis, id: i32): Reals {
  basis.computeInverseRow(basis.rowOf(id));
  return basis.inverseRow.value;
}

export function adopt(basis: Basis): void {
  basis.adopt();
}

export function copy(target: Basis, source: Basis): void {
  target.copy(source);
}

export function resetBounds(basis: Basis): void {
  basis.resetBounds();
  basis.computeValues();
}

export function resetCosts(basis: Basis): void {
  basis.resetCosts();
}

export function createDual(basis: Basis): DualSimplex {
  return new DualSimplex(basis);
}

export function countWrongSigns(dual: DualSimplex): i32 {
  return dual.countWrongSigns();
}

export function enterFirstPhase(dual: DualSimplex): void {
  dual.enterFirstPhase();
}

export function beginDual(dual: DualSimplex, perturbs: bool): void {
  dual.shiftToFeasible();
  if (perturbs) dual.perturb();
}

export function runDual(dual: DualSimplex, workLimit: f64, pivotLimit: f64, cutoff: f64): i32 {
  return dual.run(workLimit, pivotLimit, cutoff);
}

export function createPrimal(basis: Basis): PrimalSimplex {
  return new PrimalSimplex(basis);
}

export function beginPrimal(primal: PrimalSimplex): bool {
  return primal.begin();
}

export function runPrimal(primal: PrimalSimplex, workLimit: f64): i32 {
  return primal.run(workLimit);
}

export function aimAt(primal: PrimalSimplex, id: i32, sign: i32): bool {
  return primal.aimAt(id, sign);
}

export function keepOptimalFace(primal: PrimalSimplex): void {
  primal.keepOptimalFace();
}

export function createLifting(): Lifting {
  return new Lifting();
}

export function columnsOf(lifting: Lifting): Lines {
  return lifting.columns;
}

export function factor(lifting: Lifting, prime: f64, depth: i32): i32 {
  return lifting.factor(prime, depth);
}

/** By column: the row of its pivot, or -1. */
export function pivotRowsOf(lifting: Lifting): Ints {
  return lifting.elimination.rowOf;
}

export function beginLifting(lifting: Lifting, isTransposed: bool, powers: i32): Reals {
  lifting.begin(isTransposed, powers);
  return lifting.table;
}

export function lift(lifting: Lifting, count: i32): Reals {
  lifting.lift(count);
  return lifting.table;
}

export function probeOf(lifting: Lifting): Reals {
  return lifting.probe;
}

export function supportOf(lifting: Lifting): Ints {
  return lifting.support.index;
}

export function supportSizeOf(lifting: Lifting): i32 {
  return lifting.support.count;
}

export function workOfDigit(lifting: Lifting): i32 {
  return lifting.work;
}

export function createDomain(dimension: i32, height: i32): Domain {
  return new Domain(dimension, height);
}

export function domainRowsOf(domain: Domain): Lines {
  return domain.rows;
}

export function domainLowerOf(domain: Domain): Reals {
  return domain.lower;
}

export function domainUpperOf(domain: Domain): Reals {
  return domain.upper;
}

export function integersOf(domain: Domain): Ints {
  return domain.isInteger;
}

export function trailOf(domain: Domain): Reals {
  return domain.trail;
}

export function changesOf(domain: Domain): i32 {
  return domain.changes;
}

export function domainWorkOf(domain: Domain): f64 {
  return domain.work;
}

export function beginDomain(domain: Domain): void {
  domain.begin();
}

export function tighten(domain: Domain, id: i32, lower: f64, upper: f64): bool {
  return domain.tighten(id, lower, upper);
}

export function undo(domain: Domain, count: i32): void {
  domain.undo(count);
}

export function propagate(domain: Domain): bool {
  return domain.propagate();
}

export function createSafeBound(basis: Basis, domain: Domain): SafeBound {
  return new SafeBound(basis, domain);
}

export function unitsOf(safe: SafeBound): Reals {
  return safe.units;
}

export function informGuide(safe: SafeBound): void {
  safe.informGuide();
}

export function findFractionals(safe: SafeBound, tolerance: f64): i32 {
  return safe.findFractionals(tolerance);
}

export function fractionalsOf(safe: SafeBound): Ints {
  return safe.fractionals;
}

export function boundObjective(safe: SafeBound): f64 {
  return safe.ofObjective();
}

export function isInfeasible(safe: SafeBound): bool {
  return safe.isInfeasible();
}

export function fixByReducedCosts(safe: SafeBound, bound: f64): void {
  safe.fixByReducedCosts(bound);
}

export function createScaling(dimension: i32, height: i32, entries: i32): Scaling {
  return new Scaling(dimension, height, entries);
}

export function unscaledRowsOf(scaling: Scaling): Lines {
  return scaling.rows;
}

export function shiftsOf(scaling: Scaling): Ints {
  return scaling.shifts;
}

export function exponentsOf(scaling: Scaling): Ints {
  return scaling.exponents;
}

export function scale(scaling: Scaling, rounds: i32): Lines {
  scaling.run(rounds);
  return scaling.scaled;
}

export function createAggregator(basis: Basis, domain: Domain, safe: SafeBound, height: i32): Aggregator {
  return new Aggregator(new Vertex(basis, domain, safe.units), height);
}

export function vertexValuesOf(aggregator: Aggregator): Reals {
  return aggregator.vertex.value;
}

export function vertexLowerOf(aggregator: Aggregator): Reals {
  return aggregator.vertex.lower;
}

export function vertexUpperOf(aggregator: Aggregator): Reals {
  return aggregator.vertex.upper;
}

export function normsOf(aggregator: Aggregator): Reals {
  return aggregator.vertex.norm;
}

export function wholeVariablesOf(aggregator: Aggregator): Ints {
  return aggregator.vertex.isInteger;
}

export function judgeTableauRow(aggregator: Aggregator, id: i32, length: i32): f64 {
  return aggregator.judgeTableauRow(id, length);
}

export function isPromising(aggregator: Aggregator, row: i32): bool {
  return aggregator.isPromising(row);
}

export function aggregate(aggregator: Aggregator, row: i32): f64 {
  return aggregator.aggregate(row);
}

export function eliminationsOf(aggregator: Aggregator): Ints {
  return aggregator.eliminations;
}

export function eliminatedOf(aggregator: Aggregator): i32 {
  return aggregator.eliminated;
}

export function signOf(aggregator: Aggregator): i32 {
  return aggregator.sign;
}

export function sidesOf(aggregator: Aggregator): Ints {
  return aggregator.rounding.isFromUpper;
}

export function divisorIdOf(aggregator: Aggregator): i32 {
  return aggregator.rounding.divisorId;
}

export function halvingsOf(aggregator: Aggregator): i32 {
  return aggregator.rounding.halvings;
}

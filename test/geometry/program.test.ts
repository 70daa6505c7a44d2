import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { compute } from '../../src/compute/index.js';
import { read, write } from '../../src/formats/index.js';
import { DomainError, InputError, MemoryError, Polytope, Program, cube } from '../../src/index.js';

const texts = (record) => Object.fromEntries(Object.entries(record).map(([name, x]) => [name, x.toFraction()]));

// Winston's Dakota furniture problem, whose sensitivity report is in the textbook.
const DAKOTA = {
  maximize: { desks: 60, tables: 30, chairs: 20 },
  variables: { desks: {}, tables: { max: 5 }, chairs: {} },
  rows: {
    lumber: { terms: { desks: 8, tables: 6, chairs: 1 }, max: 48 },
    finishing: { terms: { desks: 4, tables: 2, chairs: 1.5 }, max: 20 },
    carpentry: { terms: { desks: 2, tables: 1.5, chairs: 0.5 }, max: 8 },
  },
};

test.each([
  ['stated', () => Program.from(DAKOTA).solve()],
  ['through compute', () => compute(Program.from(DAKOTA), 'solve')],
  ['through MPS', () => read(write(Program.from(DAKOTA), 'mps')).program.solve()],
])('the Dakota problem, %s', async (_, solve) => {
  const best = await solve();
  expect(best.value.toFraction()).toBe('280');
  expect([best.values, best.slacks(), best.shadowPrices(), best.reducedCosts()].map(texts)).toEqual([
    { desks: '2', tables: '0', chairs: '8' },
    { lumber: '24', finishing: '0', carpentry: '0' },
    { lumber: '0', finishing: '10', carpentry: '10' },
    { desks: '0', tables: '-5', chairs: '0' },
  ]);
});

const NAMES = ['x', 'y', 'z'];
const number = fc.tuple(fc.integer({ min: -4, max: 4 }), fc.constantFrom(1, 1, 1, 2, 3)).map(([n, d]) => `${n}/${d}`);
const record = (value) => fc.record(Object.fromEntries(NAMES.map((name) => [name, value])));
const limits = fc.record({
  min: fc.oneof(fc.constant(-Infinity), number),
  max: fc.oneof(fc.constant(Infinity), number),
});
const ordered = limits.map(({ min, max }) =>
  typeof min === 'string' && typeof max === 'string' && new Fraction(min).gt(max)
    ? { min: max, max: min }
    : { min, max },
);
const range = fc.oneof({ arbitrary: ordered, weight: 12 }, { arbitrary: limits, weight: 1 });
const row = fc.tuple(record(number), fc.oneof(range, range, fc.record({ equal: number })));
const statements = fc
  .tuple(
    fc.constantFrom('maximize', 'minimize'),
    record(number),
    number,
    record(range),
    fc.array(row, { maxLength: 3 }),
  )
  .map(([sense, objective, constant, variables, rows]) => ({
    [sense]: objective,
    constant,
    variables,
    rows: Object.fromEntries(rows.map(([terms, sides], index) => [`r${index}`, { terms, ...sides }])),
  }));

const formOf = (statement) => [statement.constant, ...Object.values(statement.maximize ?? statement.minimize)];
const senseOf = (statement) => (statement.maximize ? 'maximize' : 'minimize');
const denseTwin = (program) => Polytope.fromJSON(program.polytope().toJSON());

/** The sum of `multiple * (row - limit)` over the terms `[kind, name, side, multiple]`, with its constant first. */
function sumOf(statement, terms) {
  let sum = [0, 0, 0, 0].map((zero) => new Fraction(zero));
  for (const [kind, name, side, multiple] of terms) {
    const { terms: coefficients = { [name]: 1 }, equal, [side]: limit = equal } = statement[kind][name];
    const form = [new Fraction(limit).neg(), ...NAMES.map((variable) => coefficients[variable] ?? 0)];
    sum = sum.map((entry, place) => entry.add(multiple.mul(form[place])));
  }
  return sum.map((entry) => entry.toFraction());
}

function expectProof(statement, solution) {
  if (solution.status === 'infeasible') {
    const terms = Object.entries(solution.multipliers()).flatMap(([kind, named]) =>
      Object.entries(named).flatMap(([name, sides]) => Object.entries(sides).map(([side, y]) => [kind, name, side, y])),
    );
    expect(terms.every(([, , , y]) => y.gt(0))).toBe(true);
    const signed = terms.map(([kind, name, side, y]) => [kind, name, side, side === 'min' ? y : y.neg()]);
    expect(sumOf(statement, signed)).toEqual(['-1', '0', '0', '0']);
  } else if (solution.status === 'optimal') {
    // A rise of an upper limit can only help, and one of a lower limit can only harm.
    const sideOf = (rate) => (rate.gt(0) === (senseOf(statement) === 'maximize') ? 'max' : 'min');
    const terms = Object.entries({ rows: solution.shadowPrices(), variables: solution.reducedCosts() }).flatMap(
      ([kind, rates]) =>
        Object.entries(rates).flatMap(([name, rate]) => (rate.equals(0) ? [] : [[kind, name, sideOf(rate), rate]])),
    );
    const objectiveLessValue = formOf(statement).map((entry, place) =>
      new Fraction(entry).sub(place ? 0 : solution.value),
    );
    expect(sumOf(statement, terms)).toEqual(objectiveLessValue.map((entry) => entry.toFraction()));
  }
}

describe('a sparse model agrees with its dense rows', () => {
  test('on a linear program, whose dual values prove the result', () =>
    fc.assert(
      fc.property(statements, (statement) => {
        const program = Program.from(statement);
        const [solution, twin] = [program.solve(), denseTwin(program)[senseOf(statement)](formOf(statement))];
        expect([solution.status, solution.value]).toEqual([twin.status, twin.value]);
        if (twin.status === 'optimal' && twin.face().isBounded())
          expect(Object.values(solution.values)).toEqual(twin.point);
        if (twin.status === 'unbounded') {
          const far = NAMES.map((name) => solution.values[name].add(1000n * solution.ray[name]));
          expect(denseTwin(program).contains(far)).toBe(true);
        }
        expectProof(statement, solution);
      }),
      { numRuns: 150 },
    ));

  test('on a mixed program', () =>
    fc.assert(
      fc.property(statements, fc.subarray([0, 1, 2], { minLength: 1 }), (statement, integer) => {
        const program = Program.from(statement);
        const [sparse, dense] = [program.polytope(), denseTwin(program)].map((region) =>
          region[senseOf(statement)](formOf(statement), { integer }),
        );
        expect([sparse.status, sparse.value]).toEqual([dense.status, dense.value]);
        if (sparse.status !== 'infeasible') expect(denseTwin(program).contains(sparse.point)).toBe(true);
      }),
      { numRuns: 60 },
    ));

  test('on emptiness, boundedness, dimension and the points that it holds', () =>
    fc.assert(
      fc.property(statements, record(number), (statement, point) => {
        const program = Program.from(statement);
        const shapeOf = (p) => [p.isEmpty(), p.isBounded(), p.dimension(), p.contains(Object.values(point))];
        expect(shapeOf(program.polytope())).toEqual(shapeOf(denseTwin(program)));
        const best = program.polytope()[senseOf(statement)](formOf(statement));
        if (best.status === 'optimal')
          expect(best.face().dimension()).toBe(Polytope.fromJSON(best.face().toJSON()).dimension());
      }),
      { numRuns: 150 },
    ));
});

describe('a model past the limits of a dense matrix', () => {
  const names = Array.from({ length: 10_100 }, (_, index) => `x${index}`);
  const wide = Program.from({
    maximize: Object.fromEntries(names.map((name, index) => [name, index])),
    variables: Object.fromEntries(names.map((name) => [name, { max: 1 }])),
    rows: { three: { terms: Object.fromEntries(names.map((name) => [name, 1])), max: 3 } },
  });

  test.each(['mps', 'lp'])('is written and read as %s', (format) => {
    const { object, variables } = read(write(wide, format));
    expect(variables).toEqual(names);
    expect([3, 4].map((count) => object.contains(names.map((_, index) => Number(index < count))))).toEqual([
      true,
      false,
    ]);
  });

  test('is solved, and projected', () => {
    expect(wide.solve().value.toFraction()).toBe(`${10_099 + 10_098 + 10_097}`);
    expect(wide.polytope().project([0, 10_099]).equals(cube(2, 0))).toBe(true);
  });

  test('has a clear error for what needs the matrix', () => {
    expect(() => wide.polytope().vertices()).toThrow(MemoryError);
  });
});

test.each([
  [{ variables: { x: {} }, maximize: { y: 1 } }, 'maximize: "y" is not among the variables'],
  [{ variables: { x: { upper: 1 } } }, 'variables.x: unknown key "upper"'],
  [{ variables: { x: { min: Infinity } } }, 'variables.x: no number meets min: Infinity'],
  [{ variables: { x: {} }, rows: { r: { terms: { x: NaN }, max: 1 } } }, 'rows.r.terms.x: expected a finite number'],
  [{ variables: { x: {} }, rows: { r: { terms: { x: 1 } } } }, 'rows.r: expected min, max or both, or else equal'],
  [{ variables: new Map([['x', {}]]) }, 'variables: expected an object whose keys are names'],
  [{ variables: {}, maximize: {}, minimize: {} }, 'not both'],
])('a faulty statement is refused with its place (%#)', (statement, message) => {
  expect(() => Program.from(statement)).toThrow(InputError);
  expect(() => Program.from(statement)).toThrow(message);
});

test('an integer program has slacks, but no shadow prices', () => {
  const rows = { r: { terms: { x: 2 }, max: 5 } };
  const best = Program.from({ maximize: { x: 1 }, variables: { x: { integer: true } }, rows }).solve();
  expect(texts(best.slacks())).toEqual({ r: '1' });
  expect(() => best.shadowPrices()).toThrow(DomainError);
});

// The real programs read what we write and agree with us, and we read what they write.
// Debian has them as lrslib, libcdd-tools, normaliz, glpk-utils, palp and qhull-bin.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { read, write } from '../../src/formats/index.js';
import { readDocument } from '../../src/formats/read.js';
import { isBounded, isEmpty, lineality } from '../../src/geometry/properties/description.js';
import { hilbertBasis } from '../../src/geometry/properties/hilbert-basis.js';
import { rays, vertices } from '../../src/geometry/properties/hull.js';
import { latticePoints } from '../../src/geometry/properties/lattice-points.js';
import { optimize } from '../../src/geometry/properties/optimize.js';
import { Program } from '../../src/index.js';
import { toMatrix } from '../../src/numbers/rows.js';
import { canonical, compute, definitions, objectives, withSublattice, written } from '../formats/objects.js';
import { around, small } from '../support.js';

const folder = mkdtempSync(join(tmpdir(), 'latticehull-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Writes a file, runs a program in its folder, and returns what the program printed. */
function execute(name, text, program, ...flags) {
  writeFileSync(join(folder, name), text);
  return execFileSync(program, flags, { cwd: folder, encoding: 'utf8', stdio: 'pipe', timeout: 60_000 });
}

const result = (name) => readFileSync(join(folder, name), 'utf8');
const check = (arbitrary, predicate) => fc.assert(fc.asyncProperty(arbitrary, predicate), { numRuns: 50 });
const sorted = (matrix) => matrix.map((row) => row.join(' ')).sort();

const polytopes = fc.constantFrom(small(), around(10n ** 20n)).chain((entry) => definitions('polytope', entry));
const inhabited = polytopes.filter((definition) => !compute(isEmpty, definition));

describe.each([
  ['lrs', (text) => execute('p', text, 'lrs', 'p')],
  ['cddlib', (text) => execFileSync('cddexec_gmp', ['--repall'], { input: text, encoding: 'utf8', stdio: 'pipe' })],
])('%s', (_, convert) => {
  test.each(['ine', 'ext'])('turns our %s file into the other description of the same polytope', (format) =>
    check(inhabited, async (definition) => {
      const other = (await readDocument(convert(written({ definition }, format).text))).definition;
      expect(other).toHaveProperty(format === 'ine' ? 'generators' : 'constraints');
      expect(canonical(other)).toEqual(canonical(definition));
    }),
  );

  test('finds our empty polytope empty', async () => {
    const { text } = written(await readDocument('{"points": [], "ambientDimension": 2}'), 'ine');
    expect(compute(isEmpty, (await readDocument(convert(text))).definition)).toBe(true);
  });
});

describe('Normaliz', () => {
  /** Runs Normaliz, and returns a function from a heading of its output to the rows below it. */
  function normaliz(definition, ...goals) {
    execute('p.in', written({ definition }, 'normaliz').text, 'normaliz', '-x=1', ...goals, 'p');
    const output = result('p.out');
    return (heading) => {
      const [, count, rest] = new RegExp(`^(\\d+) ${heading}.*:\\n([^]*)`, 'm').exec(output);
      return rest
        .split('\n')
        .slice(0, Number(count))
        .map((line) => line.trim().split(/ +/));
    };
  }

  const pointed = (arbitrary) => arbitrary.filter((definition) => compute(lineality, definition).length === 0);
  const lastToFront = (row) => [row.at(-1), ...row.slice(0, -1)];

  test('finds the vertices and rays that we find', () =>
    check(pointed(inhabited), async (definition) => {
      const rowsUnder = normaliz(definition, '--SupportHyperplanes');
      expect(sorted(rowsUnder('vertices of polyhedron').map(lastToFront))).toEqual(
        sorted(toMatrix(compute(vertices, definition))),
      );
      expect(sorted(rowsUnder('extreme rays of recession cone').map(lastToFront))).toEqual(
        sorted(toMatrix(compute(rays, definition))),
      );
    }));

  test('finds the lattice points that we find, in a sublattice', () => {
    const isFinite = (definition) => compute(isBounded, definition) && !compute(isEmpty, definition);
    return check(definitions('polytope', small(9)).chain(withSublattice).filter(isFinite), async (definition) => {
      const theirs = normaliz(
        definition,
        '--LatticePoints',
      )('lattice points in polytope').map((row) => row.slice(0, -1));
      expect(sorted(theirs)).toEqual(sorted(toMatrix(compute(latticePoints, definition))));
    });
  });

  test('finds the Hilbert basis that we find, in a sublattice', () =>
    check(pointed(definitions('cone', small(3)).chain(withSublattice)), async (definition) => {
      execute('p.in', written({ definition }, 'normaliz').text, 'normaliz', '-x=1', '--HilbertBasis', '--gen', 'p');
      const theirs = result('p.gen')
        .trim()
        .split('\n')
        .slice(2)
        .map((line) => line.trim().split(/ +/));
      expect(sorted(theirs)).toEqual(sorted(toMatrix(compute(hilbertBasis, definition))));
    }));
});

describe('glpsol', () => {
  // glpsol takes no constant in the objective, and its search need not end on an unbounded integer program.
  const programs = definitions('polytope', small(9)).chain((definition) =>
    objectives(definition.width, [1n, 4n]).map(({ sense, form, integers }) => ({
      definition,
      variables: ['End', 'a b', 'e1'].slice(0, definition.width - 1),
      objective: {
        sense,
        form: form.with(0, { numerator: 0n, denominator: 1n }),
        integers: compute(isBounded, definition) ? integers : [],
      },
    })),
  );

  /** glpsol takes the sense of an MPS file from its command line. */
  function glpsol(text, flag, sense) {
    const flags = [flag, 'p', sense === 'maximize' ? '--max' : '--min', '--nopresol', '--nointopt', '-w', 'p.sol'];
    return execute('p', text.replace('OBJSENSE\n    MAX\n', ''), 'glpsol', ...flags);
  }

  const optimum = () => Number(/^s .* (\S+)$/m.exec(result('p.sol'))[1]);

  test.each([
    ['lp', '--lp'],
    ['mps', '--freemps'],
  ])('finds the optimum that we find, in %s', (format, flag) =>
    check(programs, async (program) => {
      const log = glpsol(written(program, format).text, flag, program.objective.sense);
      const ours = compute((body, context) => optimize(body, program.objective, context), program.definition);
      expect(log).toMatch(
        { optimal: /OPTIMAL/, unbounded: /UNBOUNDED/, infeasible: /NO (PRIMAL |INTEGER )?FEASIBLE/ }[ours.status],
      );
      if (ours.status !== 'optimal') return;
      expect(optimum()).toBeCloseTo(Number(ours.value.numerator) / Number(ours.value.denominator), 6);
    }),
  );

  const blend = Program.from({
    minimize: { a: -3, b: 1.5, c: 1, d: -1, e: 2, f: -1 },
    variables: {
      a: { integer: true },
      b: { min: -Infinity },
      c: { min: '-7/3', max: 4 },
      d: { min: -Infinity, max: -0.5 },
      e: { min: 1.25, max: 1.25 },
      f: { min: -2.5, max: 3.5, integer: true },
    },
    rows: {
      range: { terms: { a: 1, c: '1/3' }, min: 2, max: 7.5 },
      balance: { terms: { a: 1, b: 2, d: 1 }, equal: '1/7' },
      cap: { terms: { b: -1, f: 1 }, max: 6 },
    },
  });

  test.each(['--mps', '--freemps'])('reads our ranges and bounds with %s', (flag) => {
    glpsol(write(blend, 'mps'), flag, 'minimize');
    expect(optimum()).toBeCloseTo(blend.solve().value.valueOf(), 6);
  });

  test.each(['--wmps', '--wfreemps'])('writes with %s what we read as the same program', (flag) => {
    execute('p', write(blend, 'mps'), 'glpsol', '--freemps', 'p', '--check', flag, 'again');
    const again = read(result('again'));
    expect(again.object.equals(blend.polytope())).toBe(true);
    expect(again.program.solve().value).toEqual(blend.solve().value);
  });

  test('writes our program again, and we read the same one', () =>
    check(programs, async (program) => {
      // glpsol leaves out zero terms, which would reorder the variables.
      fc.pre(program.objective.form.slice(1).every(({ numerator }) => numerator !== 0n));
      execute('p.lp', written(program, 'lp').text, 'glpsol', '--lp', 'p.lp', '--check', '--wlp', 'again.lp');
      const again = await readDocument(result('again.lp'));
      expect([canonical(again.definition), again.objective]).toEqual([
        canonical(program.definition),
        program.objective,
      ]);
    }));
});

describe('what other programs print', () => {
  const pipe = (input, program, ...flags) => execFileSync(program, flags, { input, encoding: 'utf8', stdio: 'pipe' });
  const objectOf = async (text, format) => canonical((await readDocument(text, { format })).definition);

  test.each(['-v', '-p', '-e'])('is the same triangle from PALP with %s', async (flag) => {
    expect(await objectOf(pipe('2 3\n0 2 0\n0 0 3\n', 'poly.x', '-f', flag))).toEqual(await objectOf('0,0\n2,0\n0,3'));
  });

  test('is the same polytope from rbox and from Qhull', async () => {
    const points = pipe('', 'rbox', '40', 'D3', 'z', 't1', 'B100');
    expect(await objectOf(pipe(points, 'qconvex', 'p'), 'qhull')).toEqual(await objectOf(points));
    expect(await objectOf(pipe(points, 'qconvex', 'o'), 'off')).toEqual(await objectOf(points));
  });
});

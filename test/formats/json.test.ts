import { describe, expect, test } from 'vitest';
import { contents, refusal } from './support.js';

describe('our own JSON', () => {
  test.each([
    ['// by hand\n[[0, 1], [2, 3]]', { kind: 'polytope', rays: '1 0 1, 1 2 3' }],
    [
      '{"points": [[9007199254740993, 0.1000000000000000001]]}',
      { rays: `${10n ** 19n} ${9007199254740993n * 10n ** 19n} ${10n ** 18n + 1n}` },
    ],
    ['{"Points": [["1/2"]], "rays": [[1e0]]}', { rays: '2 1, 0 1' }],
    ['{"rays": [[1, 2]], "grading": [1, 1]}', { kind: 'cone', rays: '1 2', grading: '1 1' }],
    ['{"facets": [[1, -1]], "variables": ["a"]}', { kind: 'polytope', inequalities: '1 -1', variables: 'a' }],
    ['{"kind": "cone", "inequalities": [[1, -1]]}', { kind: 'cone', width: 2 }],
    ['{"points": [], "ambientDimension": 2}', { width: 3, rays: '' }],
    ['{"points": [[0]], "sublattice": {"generators": [[2]], "offset": [1]}}', { lattice: '1 1, 0 2' }],
  ])('reads %s', async (text, expected) => {
    expect(await contents(text)).toMatchObject(expected);
  });

  test("takes a command's homogeneous output only on request", async () => {
    const output = '{"kind": "polytope", "vertices": [[1, 2, "1/2"]], "rays": [[0, 1, 0]], "lineality": []}';
    expect(await refusal(output)).toContain('--homogeneous');
    expect((await contents(output, { homogeneous: true })).rays).toBe('2 4 1, 0 1 0');
  });

  test.each([
    ['{"points": [\n[0, 0],\n[1]]}', 'p.json, line 3, points, row 2: expected 2 entries, found 1'],
    ['{"points": [\n[0,\nnull]]}', 'line 3, points, row 1, column 2: expected a number, found null'],
    ['{"points": [\n[NaN]]}', 'line 2: not JSON'],
    ['{\n"piont": []}', 'line 2, piont: unknown key "piont"'],
    ['{"pionts": []}', 'did you mean "points"?'],
    ['{"points": [[0]], "points": [[1]]}', 'Duplicate key'],
    ['{"version": 2, "points": [[0]]}', 'only version 1'],
    ['{"ambientDimension": 1e9}', 'limit'],
    ['{"points": [[1e99999]]}', 'past the limit'],
    ['{"points": [[0]], "variables": ["a", "b"]}', 'expected a list of 1 names'],
    ['{"points": [[0]], "objective": {"sense": "maximize", "form": [1]}}', 'a form of 2 numbers'],
    [`{"points": ${'['.repeat(100_000)}`, 'nest deeper than the limit of 64'],
    ['7', 'expected a list'],
  ])('refuses case %#', async (text, message) => {
    expect(await refusal(text, { name: 'p.json' })).toContain(message);
  });
});

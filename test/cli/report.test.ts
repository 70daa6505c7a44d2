import { expect, test, vi } from 'vitest';
import { printFields } from '../../src/cli/report.js';
import { readDocument } from '../../src/formats/read.js';
import { rowsOf } from '../../src/numbers/rows.js';
import { runJobs } from '../../src/tasks/agenda.js';
import { createContext } from '../../src/tasks/context.js';

const LONG = 2n ** 70n;
const batches = [rowsOf([[LONG, 1n]], 2), rowsOf([[2n, -LONG]], 2)];

test.each([
  ['a list is printed on threads', () => batches, 'rays (2):', true],
  ['a stream is printed on one thread', () => batches.values(), 'rays:', false],
])('%s', async (_, rows, heading, isShared) => {
  const scheduler = vi.fn((work) => runJobs(work, createContext()));
  const [document, context] = [await readDocument('(1, 2)'), { ...createContext(), scheduler }];
  const chunks = printFields([{ key: 'rays', rows: rows() }], false, document, context);
  const text = Array.from(chunks, (chunk) => Buffer.from(chunk as string).toString()).join('');
  expect(text).toBe(`${heading}\n${LONG} 1\n2 -${LONG}\n`);
  expect(scheduler.mock.calls.length > 0).toBe(isShared);
});

import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { loadDocument } from '../../src/cli/input.js';
import { LIMITS } from '../../src/numbers/limits.js';
import { toMatrix } from '../../src/numbers/rows.js';

const folder = mkdtempSync(join(tmpdir(), 'latticehull-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

describe("a command's file", () => {
  test('brings the other files of its 4ti2 set', async () => {
    saved('set.RHS', '1 1\n12\n');
    saved('set.rel', '1 1\n<\n');
    const { definition } = await loadDocument(saved('set.MAT', '1 2\n2 3\n'), {});
    expect(toMatrix(definition.constraints.inequalities)).toEqual([[12n, -2n, -3n]]);
  });

  test('may be packed with gzip, and so may those of its set', async () => {
    saved('packed.rhs.gz', gzipSync('1 1\n12\n'));
    saved('packed.rel', '1 1\n<\n');
    const { definition } = await loadDocument(saved('packed.mat.gz', gzipSync('1 2\n2 3\n')), {});
    expect(toMatrix(definition.constraints.inequalities)).toEqual([[12n, -2n, -3n]]);
  });

  test('is refused if its archive is cut short, or unpacks to too much', async () => {
    const archive = gzipSync(Buffer.alloc(2 ** 20, ' '));
    await expect(loadDocument(saved('cut.gz', archive.subarray(0, 99)), {})).rejects.toThrow(
      'cut.gz: the gzip archive is damaged',
    );
    const bomb = Buffer.concat(Array(8 * 1024).fill(archive));
    await expect(loadDocument(saved('bomb.gz', bomb), {})).rejects.toThrow('bomb.gz: the input is past the limit');
  });

  test('may be UTF-16 in which every byte is ASCII', async () => {
    expect((await loadDocument(saved('wide.txt', Buffer.from('a,b\n1,2\n', 'utf16le')), {})).variables).toEqual([
      'a',
      'b',
    ]);
  });

  test('is refused with its name if it is missing, a folder or too large', async () => {
    await expect(loadDocument(join(folder, 'none.ine'), {})).rejects.toThrow('none.ine: there is no such file');
    await expect(loadDocument(folder, {})).rejects.toThrow('this is a folder');
    truncateSync(saved('large.csv', ''), LIMITS.bytes + 1);
    await expect(loadDocument(join(folder, 'large.csv'), {})).rejects.toThrow('large.csv: the input is past the limit');
  });
});

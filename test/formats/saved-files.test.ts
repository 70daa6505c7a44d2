import { describe, expect, test } from 'vitest';
import { TRIANGLES } from './samples.js';
import { contents, refusal } from './support.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');

const SAVINGS = {
  'UTF-8 with a byte order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last newline': (text) => text.trimEnd(),
  'empty and padded lines': (text) => text.replaceAll('\n', ' \n\n'),
  tabs: (text) => text.replaceAll(' ', '\t'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'a Unicode minus': (text) => text.replaceAll('-', '−'),
  'colour codes': (text) => `\x1b[1;32m${text}\x1b[0m`,
  'a Markdown fence': (text) => `\`\`\`text\n${text}\`\`\`\n`,
};

describe.each(Object.entries(TRIANGLES))('%s', (name, text) => {
  test.each(Object.entries(SAVINGS))('is the same with %s', async (_, save) => {
    expect(await contents(save(text), { name })).toEqual(await contents(text, { name }));
  });

  test('is the same under an extension in capitals, and under none', async () => {
    const clean = await contents(text, { name });
    expect(await contents(text, { name: name.toUpperCase() })).toEqual(clean);
    expect(await contents(text)).toEqual(clean);
  });
});

// polymake's keys, and the n of nOFF, depend on their case.
test.each(Object.entries(TRIANGLES).filter(([name]) => !/poly|off/.test(name)))(
  '%s is the same in capitals',
  async (name, text) => {
    const shouted = await contents(text.toUpperCase(), { name });
    expect({ ...shouted, variables: [], notes: [] }).toEqual({
      ...(await contents(text, { name })),
      variables: [],
      notes: [],
    });
  },
);

describe('what cannot be read', () => {
  test.each([
    ['', {}, 'the input is empty'],
    [Buffer.from([0xef, 0xbb, 0xbf, 10]), { name: 'p.ine' }, 'p.ine: the input is empty'],
    [Buffer.from([0x1f, 0x8b, 8, 0]), {}, 'gzip'],
    [Buffer.from('PK\x03\x04'), {}, 'save the sheet as CSV'],
    ['2 3\n1 0 0\n1 1 0\n', {}, 'say --from latte (inequalities), --from latte-vrep (points) or --from 4ti2'],
    ['2 3 triangle\n1 0 -1\n0 1 -1\n', {}, '--from palp'],
    ['2 2\n1 0\n0 1\n', {}, '--from table'],
    ['1,1', { format: 'normalis' }, 'did you mean "normaliz"?'],
    [`1,${'9'.repeat(100_001)}`, {}, 'past the limit of 100000 digits'],
    ['1,1e10001', {}, 'past the limit of 10000'],
    ['1,'.repeat(20_000), {}, 'the dimension is past the limit'],
  ])('case %#', async (input, options, message) => {
    expect(await refusal(input, options)).toContain(message);
  });

  test('a message never carries the control characters of a file', async () => {
    expect(await refusal('x,y\n0,0\n1,1\n1,\x1b[2J\n')).toBe('line 4: expected a number, found "\ufffd[2J"');
  });
});

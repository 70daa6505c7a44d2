import { describe, expect, it } from 'vitest';
import { command } from '../../../src/cli/commands/view.js';
import { readDocument } from '../../../src/formats/read.js';
import { bodyOf } from '../../../src/geometry/body.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';

const REGION = 'maximize a + b; 2a + b <= 7, a + 3b <= 9; a, b >= 0';

async function output(content, flags) {
  const document = await readDocument(content, {});
  const request = { file: 'plans/a&b.txt', document, body: bodyOf(document.definition), flags };
  return run(command(request, createContext())).content;
}

describe('the view command', () => {
  it("writes what the output's name asks for, under the file's name", async () => {
    expect(await output(REGION, { output: 'out.SVG' })).toMatch(/^<svg[^>]*>\n<title>a&#38;b.txt</);
    expect((await output(REGION, { output: 'out.html' })).slice(0, 15)).toBe('<!doctype html>');
    await expect(output(REGION, { output: 'out.png' })).rejects.toThrow('-o picture.svg');
  });

  it("takes the file's objective unless a flag gives one", async () => {
    expect(await output(REGION, { to: 'svg', integerHull: true })).toContain('maximum of a + b: 23/5 (integer: 4)');
    expect(await output(REGION, { to: 'svg', minimize: '0,0,-1' })).toContain('minimum of -b: -3');
  });

  it('needs coordinates for four dimensions', async () => {
    const orthant = 'a, b, c, d >= 0; a + b + c + d <= 1';
    await expect(output(orthant, { to: 'svg' })).rejects.toThrow('--onto 1,2,3');
    expect(await output(orthant, { to: 'svg', onto: 'd,1' })).toContain('The projection onto d, a.');
  });
});

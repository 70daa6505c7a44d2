import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { buildPlayground } from '../../scripts/site.js';
import { PATIENTLY, useSite } from './support.js';

const site = useSite();
beforeAll(() => buildPlayground(join(site.folder, 'playground')));

const open = (input, options = {}) => site.open(`playground/#${new URLSearchParams({ input })}`, options);
const answer = (page, part) => page.getByRole('region', { name: part, exact: true }).locator('pre');
const expectText = (locator) => expect.poll(() => locator.textContent(), PATIENTLY);

/** The cut polytope of the complete graph on eight nodes, whose hull would take hours. */
function cutPolytope() {
  const pairs = [...Array(8).keys()].flatMap((a) => [...Array(a).keys()].map((b) => [a, b]));
  return [...Array(128).keys()].map((cut) => pairs.map(([a, b]) => ((cut >> a) ^ (cut >> b)) & 1).join(' ')).join('\n');
}

describe('the playground', () => {
  it('answers what is typed, by keyboard, and a shared link restores it', async () => {
    const page = await open('0 <= x <= 1', { permissions: ['clipboard-read', 'clipboard-write'] });
    const input = '2x + 3y <= 12\nx >= 0, y >= 0 # é & 100%';
    await page.locator('#input').fill(input);
    await page.keyboard.press('Tab');
    await page.keyboard.press('Tab');
    await page.keyboard.insertText('x + 2y');
    await page.keyboard.press('Enter');
    await expectText(answer(page, 'Optimum')).toContain('8 at (0, 4)');
    await expectText(answer(page, 'Vertices')).toBe('0 0\n0 4\n6 0');
    await expectText(answer(page, 'Facets')).toBe('2x + 3y <= 12\nx >= 0\ny >= 0');
    await expectText(answer(page, 'f-vector')).toBe('3 3');
    await expectText(answer(page, 'Volume')).toContain('Euclidean: 12');
    // By Pick's theorem it has 7 interior and 12 boundary points, and those 19 are the basis of a polygon's cone.
    await expectText(answer(page, 'Ehrhart series')).toContain('1 + 16 t + 7 t^2');
    expect((await answer(page, 'Hilbert basis').textContent()).split('\n')).toHaveLength(19);

    const saving = page.waitForEvent('download');
    await page.getByLabel('Download Lattice points').press('Enter');
    expect(
      readFileSync(await (await saving).path(), 'utf8')
        .trim()
        .split('\n'),
    ).toHaveLength(19);
    const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
    await page.getByLabel('Copy Vertices').press('Enter');
    await expect.poll(clipboard, PATIENTLY).toBe('0 0\n0 4\n6 0\n');
    await page.locator('#share').press('Enter');
    await expect.poll(clipboard, PATIENTLY).toBe(page.url());

    const other = await site.open(page.url(), { viewport: { width: 360, height: 640 }, colorScheme: 'dark' });
    expect(await other.locator('#input').inputValue()).toBe(input);
    await expectText(answer(other, 'Optimum')).toContain('8 at (0, 4)');
    expect(await other.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  it("points to an error's line, and keeps it as text", async () => {
    const page = await open('x >= 0\nx <= <img src=x onerror=alert(1)>\ny >= 0');
    await expectText(page.getByRole('alert')).toContain('Line 2');
    await page.getByRole('button', { name: 'Go there' }).click();
    const selection = (field) => field.value.slice(field.selectionStart, field.selectionEnd);
    expect(await page.locator('#input').evaluate(selection)).toBe('x <= <img src=x onerror=alert(1)>');
    expect(await page.locator('img').count()).toBe(0);
  });

  it('shows progress, stops its workers on Stop, and then reads a dropped file', async () => {
    const page = await open(cutPolytope());
    await page.locator('#input').press('Control+Enter');
    await expectText(page.locator('#status')).toMatch(/^Facets: \w/);
    await page.getByRole('button', { name: 'Stop' }).click();
    await expect.poll(() => page.workers().length, PATIENTLY).toBe(0);
    expect(await page.locator('#status').textContent()).toBe('Stopped.');
    expect(await page.getByRole('region', { name: 'Facets' }).textContent()).toContain('Stopped.');

    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(['2 2\n0 1\n3 -1'], 'segment.latte'));
      document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    });
    await expectText(answer(page, 'Lattice points')).toBe('0\n1\n2\n3');
  });

  it("solves the text's own objective, and not that of the example before it", async () => {
    const page = await site.open('playground/');
    const text = page.locator('#input');
    await expect.poll(() => page.locator('#objective').inputValue(), PATIENTLY).toBe('x + 2y');
    await text.press('Control+End');
    await page.keyboard.insertText('\nx <= 100');
    expect(await page.locator('#objective').inputValue()).toBe('x + 2y');
    await page.keyboard.insertText('\nminimize 7 + x + y');
    await expectText(answer(page, 'Optimum')).toContain('7 at (0, 0)');

    await page.locator('#objective').fill('y');
    await text.fill('maximize 3x + y\n0 <= x <= 2, 0 <= y <= 5');
    await expectText(answer(page, 'Optimum')).toContain('11 at (2, 5)');
  });

  it("lets a link's fields override its text, but not apply to the next text", async () => {
    const fields = {
      input: 'max x\n1 <= x <= 3',
      format: 'constraints',
      sense: 'minimize',
      objective: '2x',
      onto: 'x',
    };
    const page = await site.open(`playground/#${new URLSearchParams(fields)}`);
    await expectText(answer(page, 'Optimum')).toContain('2 at (1)');
    await expectText(page.locator('#status')).toContain("replaces the input's own");
    await page.locator('#input').fill('0 0\n2 0\n0 2');
    await expectText(answer(page, 'Vertices')).toBe('0 0\n2 0\n0 2');
    expect([...new URLSearchParams(new URL(page.url()).hash.slice(1)).keys()]).toEqual(['input']);
  });

  it("has the tutorial's steps as examples, and races the back ends", async () => {
    const page = await open('0 <= x <= 1');
    await page.getByLabel('Examples').selectOption('Tutorial 1: the cube');
    await expectText(answer(page, 'f-vector')).toBe('8 12 6');
    await page.getByRole('button', { name: 'Race' }).click();
    await expectText(page.locator('#timings')).toMatch(/^WebAssembly[\d.]+ msPure JS[\d.]+ ms.*the same answers/);
  });
});

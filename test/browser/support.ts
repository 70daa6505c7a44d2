// Real Chromium, and a folder served on loopback that holds dist/browser as latticehull/.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { serve } from '../../scripts/site.js';

/** For `expect.poll`. Software WebGL on a busy machine is slow. */
export const PATIENTLY = { timeout: 60_000, interval: 50 };

/** Starts a browser and a server for one test file. A test fails if its page throws or asks for another address. */
export function useSite() {
  let browser, server;
  const faults = [];
  const site = {
    folder: mkdtempSync(join(tmpdir(), 'latticehull-browser-')),
    address: '',
    write: (name, text) => writeFileSync(join(site.folder, name), text),
    /** Takes a path on the site or a whole address, and the options of a Playwright context. */
    async open(path, { before = undefined, ...options } = {}) {
      const context = await browser.newContext({ viewport: { width: 640, height: 480 }, ...options });
      context.setDefaultTimeout(PATIENTLY.timeout);
      if (before) await context.addInitScript(before);
      const page = await context.newPage();
      page.on('pageerror', (error) => faults.push(error.message));
      page.on(
        'request',
        (request) => /^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && faults.push(request.url()),
      );
      await page.goto(new URL(path, site.address).href);
      return page;
    },
  };
  beforeAll(async () => {
    cpSync('dist/browser', join(site.folder, 'latticehull'), { recursive: true });
    cpSync('test/browser/site', site.folder, { recursive: true });
    ({ server, address: site.address } = await serve(site.folder));
    browser = await launchChromium();
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
    rmSync(site.folder, { recursive: true, force: true });
  });
  return site;
}

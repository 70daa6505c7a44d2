// Real Chromium, and a folder served on loopback that holds dist/browser as latticehull/.
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { serve } from '../../scripts/site.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

/** For `expect.poll`. Software WebGL on a busy machine is slow. */
export const PATIENTLY = { timeout: 60_000, interval: 50 };

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const path = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!path) throw new Error('Chromium is not on PATH: install it (apt-get install chromium), or set CHROMIUM to it');
  return path;
}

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
    browser = await chromium.launch({ executablePath: findChromium(), args: ['--enable-unsafe-swiftshader'] });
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

// Starts the Chromium that is on PATH, or the one that CHROMIUM names.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

export function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath)
    throw new Error('Chromium is not on PATH: apt-get install chromium, or set CHROMIUM to its path');
  // Without a graphics card, WebGL runs in software.
  return chromium.launch({ executablePath, args: ['--enable-unsafe-swiftshader'] });
}

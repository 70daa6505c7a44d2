import { htmlElement } from '../markup.js';

/** Long enough for any browser to have started the download. */
const LINK_LIFE = 30_000;

/** Offers text to the user as a file. */
export function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  htmlElement('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE);
}

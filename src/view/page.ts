// One HTML file that holds its scenes, the viewer and three.js. Its policy forbids every request. Each scene is also there
// as a drawing, for a reader whose browser runs no scripts.
import { drawingOf } from './drawing/svg.js';
import { escaped } from './markup.js';
import type { Scene } from './scene/model.js';
import { DARK, LIGHT } from './theme.js';

const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

const STYLE = /* css */ `
  :root { color-scheme: light dark; color: ${LIGHT.ink}; background: ${LIGHT.paper}; }
  @media (prefers-color-scheme: dark) { :root { color: ${DARK.ink}; background: ${DARK.paper}; } }
  body { margin: 0; font-family: system-ui, Helvetica, Arial, sans-serif; }
  h1 { max-width: 1240px; margin: 0 auto; padding: 24px 16px 0; font-size: 22px; overflow-wrap: anywhere; }
  figure { margin: 0; height: 100dvh; text-align: center; }
  figure > svg { max-width: 100%; max-height: 100%; }
  .gallery {
    display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 440px), 1fr)); gap: 16px;
    max-width: 1240px; margin: 0 auto; padding: 16px;
  }
  .gallery figure { height: min(560px, 135vw); overflow: hidden; border: 1px solid #8884; border-radius: 10px; }
`;

/** Without a `<`, no text can end the element that holds the data. */
function figureOf(scene: Scene): string {
  const data = JSON.stringify(scene).replaceAll('<', '\\u003c');
  return `<figure>\n${drawingOf(scene)}<script type="application/json">${data}</script>\n</figure>`;
}

/** The script is large, so it loads only when a page is written. */
export async function pageOf(scenes: readonly Scene[], title = ''): Promise<string> {
  const { pageScript } = await import('./generated/page-script.js');
  const isGallery = scenes.length > 1 || title !== '';
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${escaped(title || scenes[0]?.title || 'latticehull')}</title>
<style>${STYLE}</style>
${title && `<h1>${escaped(title)}</h1>`}
<main${isGallery ? ' class="gallery"' : ''}>
${scenes.map(figureOf).join('\n')}
</main>
<script>${pageScript}</script>
</html>
`;
}

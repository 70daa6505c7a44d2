// The script of a written page: puts a viewer in place of each drawing. scripts/build-page.js bundles it with three.js.
import type { Scene } from './scene/model.js';
import { SceneViewer } from './viewer/viewer.js';

for (const figure of document.querySelectorAll('figure')) {
  const scene = JSON.parse(figure.querySelector('script')?.textContent ?? '') as Scene;
  figure.replaceChildren();
  new SceneViewer(figure, scene);
}

// What a viewer needs of whatever draws its geometry.
import type { Camera } from './camera.js';
import type { Scene } from './scene/model.js';
import type { Theme } from './theme.js';

export interface Renderer {
  readonly element: Element;
  draw(camera: Camera, theme: Theme): void;
  /** The scene's notes, and what this renderer leaves out besides. */
  notesOf(scene: Scene): readonly string[];
  dispose(): void;
}

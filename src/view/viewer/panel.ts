// The panel of controls. They are the browser's own inputs, so a keyboard and a screen reader work them.
import { htmlElement } from '../markup.js';
import { isSpatial } from '../scene/model.js';
import type { Steering } from './gestures.js';
import type { Motion } from './motion.js';

function row(heading: string, ...controls: HTMLElement[]): HTMLElement {
  return htmlElement('div', { className: 'row' }, htmlElement('span', { title: heading }, heading), ...controls);
}

export function panelRows(steering: Steering, motion: Motion): HTMLElement[] {
  const { scene, pose } = steering;

  function slider(name: string, value: number, set: (value: number) => void): HTMLElement {
    const input = htmlElement('input', { type: 'range', min: '0', max: '1', step: '0.01', ariaLabel: name });
    input.valueAsNumber = value;
    input.oninput = () => {
      set(input.valueAsNumber);
      steering.update();
    };
    return input;
  }

  function toggle(text: string, name: string, checked: boolean, set: (isOn: boolean) => void): HTMLElement {
    const input = htmlElement('input', { type: 'checkbox', checked, ariaLabel: name });
    input.onchange = () => {
      set(input.checked);
      steering.update();
    };
    return htmlElement('label', {}, input, text);
  }

  const spatialRows = (): HTMLElement[] => [
    row(
      'Camera',
      toggle('orthographic', 'Orthographic camera', !pose.isPerspective, (isOn) => (pose.isPerspective = !isOn)),
    ),
    row(
      'Rotate about',
      ...scene.axes.map((name, axis) =>
        toggle(name, `Rotate about ${name}`, motion.isTurning[axis], (isOn) => (motion.isTurning[axis] = isOn)),
      ),
    ),
    row(
      'at speed',
      slider('Rotation speed', motion.turnSpeed, (value) => (motion.turnSpeed = value)),
    ),
  ];
  const explosionRows = (): HTMLElement[] => [
    row(
      'Explode',
      slider('Explosion', pose.explosion, (value) => (pose.explosion = value)),
    ),
    row(
      '',
      toggle('automatically', 'Explode automatically', motion.isExploding, (isOn) => (motion.isExploding = isOn)),
    ),
    row(
      'at speed',
      slider('Speed of exploding', motion.explosionSpeed, (value) => (motion.explosionSpeed = value)),
    ),
  ];
  const help = isSpatial(scene)
    ? 'Drag or use the arrow keys to turn, and with Shift to pan.'
    : 'Drag or use the arrow keys to pan.';
  return [
    ...scene.shapes.map(({ name }, index) =>
      row(
        name,
        toggle('show', `Show ${name}`, pose.isShown[index], (isOn) => (pose.isShown[index] = isOn)),
        toggle('labels', `Show labels of ${name}`, pose.isLabelled[index], (isOn) => (pose.isLabelled[index] = isOn)),
      ),
    ),
    row(
      'Transparency',
      slider('Transparency', pose.transparency, (value) => (pose.transparency = value)),
    ),
    ...(isSpatial(scene) ? spatialRows() : []),
    ...(scene.shapes.length > 1 ? explosionRows() : []),
    htmlElement('p', {}, `${help} Scroll, pinch or press + and − to zoom.`),
  ];
}

// The viewer's style sheet. It lives in a shadow root, so it and the page's own leave each other alone.
export const STYLE = /* css */ `
  :host { display: block; width: 100%; height: 100%; }
  * { box-sizing: border-box; }
  [hidden] { display: none !important; }
  .viewer {
    --line: color-mix(in srgb, var(--ink) 18%, var(--paper));
    --soft: color-mix(in srgb, var(--ink) 70%, var(--paper));
    position: relative; display: flex; flex-direction: column; height: 100%; overflow: hidden; text-align: start;
    color: var(--ink); background: var(--paper); font: 13px/1.45 system-ui, Helvetica, Arial, sans-serif;
  }
  :focus-visible { outline: 2px solid #4d94e0; outline-offset: -2px; }
  header { display: flex; align-items: center; justify-content: flex-end; flex-wrap: wrap; gap: 6px; padding: 8px 8px 0 12px; }
  strong { flex: 1 1 auto; font-size: 14px; overflow-wrap: anywhere; }
  nav { display: flex; gap: 6px; }
  button {
    padding: 4px 10px; border: 1px solid var(--line); border-radius: 6px;
    font: inherit; color: var(--soft); background: var(--paper); cursor: pointer;
  }
  button:hover, button[aria-expanded='true'] { color: var(--ink); border-color: var(--soft); }
  .body { position: relative; flex: 1 1 420px; min-height: 120px; }
  .stage { position: absolute; inset: 0; touch-action: none; cursor: grab; user-select: none; -webkit-user-select: none; }
  .stage:active { cursor: grabbing; }
  .stage > canvas, .stage > svg { position: absolute; inset: 0; width: 100%; height: 100%; }
  .tip {
    position: absolute; width: max-content; max-width: 90%; padding: 3px 8px; border-radius: 5px; pointer-events: none;
    color: var(--paper); background: var(--ink); overflow-wrap: anywhere;
  }
  .panel {
    position: absolute; top: 6px; right: 8px; width: 268px; max-width: calc(100% - 16px); max-height: calc(100% - 12px);
    padding: 8px 12px; overflow: auto; border: 1px solid var(--line); border-radius: 8px;
    background: color-mix(in srgb, var(--paper) 92%, transparent); box-shadow: 0 4px 16px #0002;
  }
  .row { display: flex; align-items: center; gap: 10px; min-height: 27px; }
  .row > span { flex: 0 0 88px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; color: var(--soft); }
  label { display: flex; align-items: center; gap: 4px; }
  input { margin: 0; accent-color: #3b82d0; }
  input[type='range'] { flex: 1; min-width: 0; }
  .panel p { margin: 6px 0 0; font-size: 12px; color: var(--soft); }
  footer { display: flex; flex-wrap: wrap; justify-content: center; gap: 2px 16px; padding: 0 12px 10px; overflow-wrap: anywhere; }
  footer svg { margin-right: 5px; vertical-align: -1px; }
  footer p { flex-basis: 100%; margin: 0; text-align: center; color: var(--soft); }
`;

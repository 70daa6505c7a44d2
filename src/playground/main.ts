// The playground's page: sends the input to the worker as it changes, and shows what comes back.
import { detectFormat } from '../formats/detect.js';
import { decode } from '../formats/text/decode.js';
import { Source } from '../formats/text/source.js';
import { htmlElement } from '../view/markup.js';
import type { Scene } from '../view/scene/model.js';
import { SceneViewer } from '../view/viewer/viewer.js';
import { BLANK, fragmentOf, inputOf } from './address.js';
import { byId, copy } from './dom.js';
import { EXAMPLES, example } from './examples.js';
import { fillForm, markLine, readForm, selectLine, setUpForm } from './form.js';
import type { Input, Message, Request } from './messages.js';
import { abandonAnswers, awaitAnswers, showAnswer, showRace } from './results.js';
import { Session } from './session.js';

/** Milliseconds after the last key. */
const PAUSE = 400;
/** A text field with more is too slow to use. */
const LARGEST_FILE = 4 * 2 ** 20;

const [status, fault, output, blank] = ['status', 'fault', 'output', 'blank'].map((id) => byId(id));
const [stop, share] = ['stop', 'share'].map((id) => byId<HTMLButtonElement>(id));
const bar = byId<HTMLProgressElement>('progress');
const menu = byId<HTMLSelectElement>('examples');
const session = new Session(receive);
let viewer: SceneViewer | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let description = '';
let isPicturePending = false;

function setBusy(isBusy: boolean, text: string): void {
  status.textContent = text;
  output.ariaBusy = `${isBusy}`;
  stop.disabled = !isBusy;
}

/** Shows a remark in place of the picture, or with none, the picture. */
function coverPicture(remark?: string): void {
  blank.textContent = remark ?? '';
  blank.hidden = remark === undefined;
}

function showPicture(scene: Scene | undefined, remark?: string): void {
  isPicturePending = false;
  coverPicture(remark);
  if (scene && viewer) viewer.show(scene);
  else if (scene) viewer = new SceneViewer(byId('picture'), scene);
}

function halt(text: string): void {
  session.stop();
  abandonAnswers(text);
  if (isPicturePending) showPicture(undefined, text);
  setBusy(false, text);
}

/** The last results stay, dimmed, since an error is often a line that is half typed. */
function showError(text: string, line?: number): void {
  halt('');
  markLine(line);
  const jump = line
    ? [' ', htmlElement('button', { type: 'button', onclick: () => selectLine(line) }, 'Go there')]
    : [];
  fault.replaceChildren(text, ...jump);
  output.classList.add('stale');
}

function receive(message: Message): void {
  switch (message.type) {
    case 'read':
      description = [message.description, ...message.notes].join(' ');
      output.classList.remove('stale');
      isPicturePending = true;
      return awaitAnswers(message.parts);
    case 'progress':
      if (message.progress?.share === undefined) bar.removeAttribute('value');
      else bar.value = message.progress.share;
      if (isPicturePending && message.what !== 'Picture') coverPicture('Computing…');
      return setBusy(true, `${[message.what, message.progress?.phase].filter(Boolean).join(': ')}…`);
    case 'answer':
      return showAnswer(message.part, message.answer);
    case 'picture':
      return showPicture(message.scene, message.remark);
    case 'race':
      return showRace(message.timings, message.verdict);
    case 'done':
      return setBusy(false, description);
    case 'error':
      return showError(message.text, message.line);
  }
}

function submit(task: Request['task']): void {
  clearTimeout(timer);
  const input = readForm();
  const fragment = fragmentOf(input);
  history.replaceState(null, '', fragment ?? location.pathname);
  share.disabled = fragment === undefined;
  share.textContent = fragment ? 'Copy link' : 'Too long for a link';
  halt('Stopped.');
  fault.replaceChildren();
  byId('timings').replaceChildren();
  output.classList.toggle('stale', task !== 'race');
  markLine();
  setBusy(true, 'Reading…');
  session.start({ task, input });
}

function load(input: Input): void {
  fillForm(input);
  submit('preview');
}

/** Empty if it does not show. The worker then meets the same doubt, and reports it. */
function formatOf(input: string, name?: string): string {
  try {
    return detectFormat(new Source(input, name));
  } catch {
    return '';
  }
}

/** Where only the file's name tells its format, that goes into the form, and so into a link. */
async function loadFile(file: File | undefined): Promise<void> {
  if (!file) return;
  if (file.size > LARGEST_FILE) return showError('This file is over 4 MB. The command line reads larger ones.');
  if (/\.lat$/i.test(file.name))
    return showError('Here a 4ti2 lattice basis would be taken for equations. The command line reads it.');
  const input = decode(new Uint8Array(await file.arrayBuffer()));
  const named = formatOf(input, file.name);
  menu.value = '';
  load({ ...BLANK, layers: readForm().layers, input, format: named === formatOf(input) ? '' : named });
}

function loadAddress(): void {
  const shared = inputOf(location.hash);
  menu.value = shared ? '' : EXAMPLES[0];
  load(shared ?? example(EXAMPLES[0]));
}

function listen(): void {
  const form = byId<HTMLFormElement>('form');
  const picker = byId<HTMLInputElement>('file');
  form.oninput = ({ target }) => {
    if (target === menu || target === picker) return;
    // So that choosing the example again restores it.
    menu.value = '';
    clearTimeout(timer);
    timer = setTimeout(() => submit('preview'), PAUSE);
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    submit('answer');
  };
  form.onkeydown = ({ key, ctrlKey, metaKey }) => {
    if (key === 'Enter' && (ctrlKey || metaKey)) submit('answer');
    if (key === 'Escape' && !stop.disabled) stop.click();
  };
  menu.onchange = () => menu.value && load(example(menu.value));
  picker.onchange = () => loadFile(picker.files?.[0]).then(() => (picker.value = ''));
  byId('open').onclick = () => picker.click();
  byId('race').onclick = () => submit('race');
  stop.onclick = () => {
    clearTimeout(timer);
    halt('Stopped.');
  };
  share.onclick = () => copy(share, new URL(fragmentOf(readForm()) ?? '', location.href).href);
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void loadFile(event.dataTransfer.files[0]);
  };
  window.onhashchange = loadAddress;
}

setUpForm();
menu.append(...EXAMPLES.map((name) => new Option(name)));
listen();
loadAddress();

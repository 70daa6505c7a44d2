// The entry of a worker thread, in Node and in browsers. It leads one computation at a time, or helps with one.
import { createContext } from '../tasks/context.js';
import type { Achievement, Status } from '../tasks/task.js';
import { failureOf } from './errors.js';
import { Helper } from './helper.js';
import type { FromThread, Request, ToThread } from './messages.js';
import { KINDS, taskOf } from './questions.js';
import { ThreadScheduler, type Instruction, type Report } from './scheduler.js';
import { largeBuffers } from './transfer.js';
import { drive, throttled } from './turns.js';

/** Node evaluates the bundle as a CommonJS script. */
declare const require: (name: 'worker_threads') => { parentPort: MessagePort };

const pool = 'importScripts' in globalThis ? (self as unknown as MessagePort) : require('worker_threads').parentPort;

function tell(message: FromThread, transfer: Transferable[] = []): void {
  pool.postMessage(message, transfer);
}

let scheduler: ThreadScheduler | undefined;
let helper: Helper | undefined;
let leader: MessagePort | undefined;

/** Ends this thread's part in a computation. */
function leave(): void {
  helper?.leave();
  leader?.close();
  scheduler?.close();
  scheduler = helper = leader = undefined;
}

/** The thread may be ended at any moment, so it sends each new solution of an integer program at once. */
function reporter(): (progress: Status) => void {
  const send = (progress: Status): void => tell({ type: 'progress', progress });
  const sendAtTimes = throttled(send);
  let sent: Achievement['point'];
  return (progress) => {
    (progress.achieved?.point === sent ? sendAtTimes : send)(progress);
    sent = progress.achieved?.point;
  };
}

async function lead({ body, question, settings }: Request, threads: number): Promise<void> {
  scheduler = new ThreadScheduler(threads, () => tell({ type: 'request-helper' }));
  const context = scheduler.attachTo(createContext(settings));
  const given = new Set(body.known.keys());
  const report = reporter();
  try {
    // Helpers' reports come in between slices.
    const value = await drive(taskOf(question, body, context), { slice: 0.5, report });
    const reply = { value, learnt: new Map([...body.known].filter(([name]) => !given.has(name))), used: context.used };
    tell({ type: 'done', reply }, largeBuffers(reply));
  } catch (error) {
    tell({ type: 'failed', failure: failureOf(error) });
  }
  leave();
}

function join(port: MessagePort): void {
  const inbox: Report[] = [];
  port.onmessage = ({ data }: MessageEvent<Report>) => inbox.push(data);
  scheduler?.join({
    send: (instruction) => port.postMessage(instruction),
    receive: () => inbox.shift(),
    close: () => port.close(),
  });
}

function help(port: MessagePort): void {
  leader = port;
  helper = new Helper(KINDS, (report) => port.postMessage(report));
  port.onmessage = ({ data }: MessageEvent<Instruction>) => port === leader && helper?.handle(data);
}

pool.onmessage = ({ data: message }: MessageEvent<ToThread>) => {
  if (message.type !== 'join') leave();
  if (message.type === 'lead') void lead(message.request, message.threads);
  else if (message.type === 'join') join(message.port);
  else if (message.type === 'help') help(message.port);
};

tell({ type: 'started' });

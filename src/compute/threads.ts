// Node's worker threads and browsers' Web Workers behind one interface. All their code loads on first use.
import { MemoryError } from '../errors.js';
import { freeAddressSpace } from '../tasks/address-space.js';
import { type Builtins, builtin } from '../tasks/node.js';
import { WorkerError } from './errors.js';
import type { FromThread, ToThread } from './messages.js';
import type { Channel, Report } from './scheduler.js';

export interface Thread {
  post(message: ToThread, transfer?: Transferable[]): void;
  /** Whether it keeps the process alive. At first it does not. */
  hold(isNeeded: boolean): void;
  terminate(): void;
}

export interface Listener {
  onMessage(message: FromThread): void;
  /** May be called more than once, and after `terminate`. */
  onDeath(error: Error): void;
}

export interface Platform {
  readonly cores: number;
  /** Throws where workers are forbidden, or have no room. */
  start(listener: Listener): Thread;
}

/** A thread reserves up to 0.9 GiB of address space as it starts, and its kernels need some too. */
const ADDRESSES_A_THREAD = 1.5 * 2 ** 30;

/** Threads of this process that have yet to make their reservations. */
const starting = new Set<unknown>();

function death(reason: string): WorkerError {
  return new WorkerError(`a worker thread died: ${reason}`);
}

/** Hidden from bundlers, which would fail to resolve the module for a browser. */
async function load<Name extends keyof Builtins>(name: Name): Promise<Builtins[Name]> {
  return builtin(name) ?? import(/* @vite-ignore */ /* webpackIgnore: true */ name);
}

export async function workerSource(): Promise<string> {
  return (await import('./generated/worker.js')).source;
}

async function nodeCores(): Promise<number> {
  return (await load('os')).availableParallelism();
}

async function nodePlatform(): Promise<Platform> {
  const [{ Worker }, source, cores] = await Promise.all([load('worker_threads'), workerSource(), nodeCores()]);
  return {
    cores,
    start({ onMessage, onDeath }) {
      // V8 would end the whole process.
      if (freeAddressSpace() < ADDRESSES_A_THREAD * (starting.size + 1)) throw death('no address space is left');
      // Options such as --input-type, or a loader in NODE_OPTIONS, must not reach the worker.
      const worker = new Worker(source, { eval: true, execArgv: [], env: {} });
      starting.add(worker);
      for (const event of ['online', 'exit']) worker.once(event, () => starting.delete(worker));
      worker.on('message', onMessage);
      worker.on('exit', (code) => onDeath(death(`it exited with code ${code}`)));
      worker.on('error', ({ code, message }: NodeJS.ErrnoException) => {
        const isFull = code === 'ERR_WORKER_OUT_OF_MEMORY';
        onDeath(isFull ? new MemoryError("out of memory: the computation filled its thread's heap") : death(message));
      });
      worker.unref();
      return {
        post: (message, transfer) => worker.postMessage(message, transfer as ArrayBuffer[]),
        hold: (isNeeded) => (isNeeded ? worker.ref() : worker.unref()),
        terminate: () => void worker.terminate(),
      };
    },
  };
}

/**
 * In Node, one more helper for the calling thread, whose reports can be read without a turn of the event loop. Undefined
 * if there are `threads` already, which are by default one a core, or if no more can start.
 */
export async function startHelper(helpers: number, threads: number | undefined): Promise<Channel | undefined> {
  if (helpers + 1 >= (threads ?? (await nodeCores()))) return undefined;
  const [{ start }, { MessageChannel, receiveMessageOnPort }] = await Promise.all([
    nodePlatform(),
    load('worker_threads'),
  ]);
  const { port1, port2 } = new MessageChannel();
  const port = port2 as unknown as MessagePort;
  try {
    const thread = start({ onMessage() {}, onDeath() {} });
    thread.post({ type: 'help', port }, [port]);
    return {
      send: (instruction) => port1.postMessage(instruction),
      receive: () => receiveMessageOnPort(port1)?.message as Report | undefined,
      close: thread.terminate,
    };
  } catch {
    return undefined;
  }
}

async function browserPlatform(): Promise<Platform> {
  const url = URL.createObjectURL(new Blob([await workerSource()], { type: 'text/javascript' }));
  return {
    cores: navigator.hardwareConcurrency || 1,
    start({ onMessage, onDeath }) {
      const worker = new Worker(url);
      worker.onmessage = ({ data }: MessageEvent<FromThread>) => onMessage(data);
      worker.onmessageerror = () => onDeath(death('its message could not be read'));
      worker.onerror = (event) => {
        event.preventDefault();
        onDeath(death(event.message));
      };
      return {
        post: (message, transfer = []) => worker.postMessage(message, transfer),
        hold() {},
        terminate: () => worker.terminate(),
      };
    },
  };
}

export function loadPlatform(): Promise<Platform> {
  return typeof process === 'object' && process.versions?.node ? nodePlatform() : browserPlatform();
}

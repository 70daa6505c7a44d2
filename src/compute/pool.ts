// Decides where each call runs. Calls wait in one queue, and each gets a thread to itself, which *leads* it. Threads
// that no call needs are assigned to leaders as helpers.
//
// While no thread has been started, a tiny call is *tried* on the caller's thread, for about as long as starting one
// would take. Where threads are forbidden, all calls run there.
import { now } from '../tasks/clock.js';
import { createContext } from '../tasks/context.js';
import { errorOf } from './errors.js';
import type { FromThread, Reply, Request } from './messages.js';
import type { Monitor } from './monitor.js';
import { taskOf } from './questions.js';
import { type Platform, type Thread, loadPlatform } from './threads.js';
import { detachable, largeBuffers } from './transfer.js';
import { isTiny } from './trial.js';
import { drive, nextTurn } from './turns.js';

/** Milliseconds from a call until it goes to a thread. */
const TRIAL = 60;
/** Milliseconds without a call after which the threads end, and give their memory back. */
const IDLE = 5000;

interface Call {
  readonly request: Request;
  /** By default, all cores. */
  readonly threads: number | undefined;
  readonly monitor: Monitor;
  readonly resolve: (reply: Reply) => void;
  readonly reject: (error: unknown) => void;
  trialEnd: number;
  /** How many more helpers its leader has asked for. */
  wanted: number;
}

interface WorkerState {
  readonly thread: Thread;
  hasStarted: boolean;
  leads?: Call;
  helps?: Call;
}

export class Pool {
  private waiting = new Set<Call>();
  private readonly workers = new Set<WorkerState>();
  private platform: Platform | 'loading' | 'forbidden' | undefined;
  private isTrying = false;
  private idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly load: () => Promise<Platform> = loadPlatform) {}

  ask(request: Request, threads: number | undefined, monitor: Monitor): Promise<Reply> {
    return new Promise((resolve, reject) => {
      const call = { request, threads, monitor, resolve, reject, trialEnd: now() + TRIAL, wanted: 0 };
      monitor.onStop = (error) => this.fail(call, error);
      this.waiting.add(call);
      this.dispatch();
    });
  }

  private dispatch(): void {
    for (const call of this.waiting) {
      if (!this.place(call)) return;
      this.waiting.delete(call);
    }
    for (const worker of this.workers) this.assignHelpers(worker);
    clearTimeout(this.idleTimer);
    if (this.workers.size === 0 || [...this.workers].some(({ leads }) => leads)) return;
    this.idleTimer = setTimeout(() => this.workers.forEach((worker) => this.terminate(worker)), IDLE);
    this.idleTimer.unref?.();
  }

  /** Returns false if the call has to wait. */
  private place(call: Call): boolean {
    if (this.isTrying || this.platform === 'loading') return false;
    if (this.platform === 'forbidden') {
      void this.runHere(call, Infinity);
    } else if (this.workers.size === 0 && now() < call.trialEnd && isTiny(call.request)) {
      void this.runHere(call, call.trialEnd);
    } else if (this.platform) {
      const worker = this.freeWorker(this.platform, call) ?? [...this.workers].find(({ leads }) => !leads);
      if (!worker) return this.workers.size === 0 && this.forbid() && this.place(call);
      void this.lead(worker, call, call.threads ?? this.platform.cores);
    } else {
      this.platform = 'loading';
      void this.load()
        .catch(() => 'forbidden' as const)
        .then((platform) => {
          this.platform = platform;
          this.dispatch();
        });
      return false;
    }
    return true;
  }

  private forbid(): true {
    this.platform = 'forbidden';
    return true;
  }

  private async runHere(call: Call, end: number): Promise<void> {
    const { request, monitor } = call;
    const context = createContext(request.settings);
    const overrun = Symbol();
    function check(): void {
      monitor.check();
      if (now() > end) throw overrun;
    }
    this.isTrying = end < Infinity;
    try {
      const task = taskOf(request.question, request.body, context);
      const value = await drive(task, { slice: monitor.slice, report: monitor.report, check });
      call.resolve({ value, learnt: new Map(), used: context.used });
    } catch (error) {
      if (error === overrun) this.requeue(call);
      else call.reject(error);
    }
    this.isTrying = false;
    this.dispatch();
  }

  private requeue(call: Call): void {
    call.trialEnd = 0;
    this.waiting = new Set([call, ...this.waiting]);
  }

  /** One that is idle, or else a new one. There are at least two, so that one long call does not hold up all others. */
  private freeWorker({ cores, start }: Platform, { threads = 1 }: Call): WorkerState | undefined {
    for (const worker of this.workers) if (!worker.leads && !worker.helps) return worker;
    if (this.workers.size >= Math.max(cores, threads, 2)) return undefined;
    try {
      const onMessage = (message: FromThread): void => this.handleMessage(worker, message);
      const onDeath = (error: Error): void => this.handleDeath(worker, error);
      const worker: WorkerState = { thread: start({ onMessage, onDeath }), hasStarted: false };
      this.workers.add(worker);
      return worker;
    } catch {
      return undefined;
    }
  }

  private async lead(worker: WorkerState, call: Call, threads: number): Promise<void> {
    // A leader needs no notice that it has lost a helper.
    if (worker.helps) worker.helps.wanted++;
    [worker.leads, worker.helps] = [call, undefined];
    worker.thread.hold(true);
    clearTimeout(this.idleTimer);
    try {
      const request = await drive(detachable(call.request), call.monitor);
      // Another call may have added to the body meanwhile, and what it added is not ours to hand over.
      const owned = new Set(largeBuffers(call.request));
      const transfer = largeBuffers(request).filter((buffer) => !owned.has(buffer));
      if (worker.leads === call) worker.thread.post({ type: 'lead', request, threads }, transfer);
    } catch (error) {
      this.fail(call, error);
    }
  }

  private assignHelpers({ thread, leads }: WorkerState): void {
    for (; leads && leads.wanted > 0 && typeof this.platform === 'object'; leads.wanted--) {
      const helper = this.freeWorker(this.platform, leads);
      if (!helper) return;
      const { port1, port2 } = new MessageChannel();
      helper.helps = leads;
      helper.thread.post({ type: 'help', port: port1 }, [port1]);
      thread.post({ type: 'join', port: port2 }, [port2]);
    }
  }

  private handleMessage(worker: WorkerState, message: FromThread): void {
    const call = worker.leads;
    worker.hasStarted = true;
    if (!call || message.type === 'started') return;
    if (message.type === 'progress') return call.monitor.report(message.progress);
    if (message.type === 'request-helper') {
      call.wanted++;
    } else if (message.type === 'failed' && message.failure.name === 'MemoryError') {
      this.fail(call, errorOf(message.failure));
    } else {
      for (const other of this.workersOf(call)) this.release(other);
      if (message.type === 'done') call.resolve(message.reply);
      else call.reject(errorOf(message.failure));
    }
    this.dispatch();
  }

  private handleDeath(worker: WorkerState, error: Error): void {
    if (!this.workers.has(worker)) return;
    const call = worker.leads;
    this.terminate(worker);
    if (call && worker.hasStarted) return this.fail(call, error);
    // A content security policy refuses a worker only after its constructor has returned.
    if (!worker.hasStarted && ![...this.workers].some(({ hasStarted }) => hasStarted)) this.forbid();
    if (call) this.requeue(call);
    this.dispatch();
  }

  /** Ends a call wherever it is. Ending its threads stops them in mid-step, and frees all that they hold. */
  private fail(call: Call, error: unknown): void {
    const workers = this.workersOf(call);
    for (const worker of workers) this.terminate(worker);
    this.waiting.delete(call);
    call.reject(error);
    // Many calls may end at the same moment, and none of them should get a thread first.
    void nextTurn().then(() => this.dispatch());
  }

  private workersOf(call: Call): WorkerState[] {
    return [...this.workers].filter(({ leads, helps }) => leads === call || helps === call);
  }

  private release(worker: WorkerState): void {
    if (worker.helps) worker.thread.post({ type: 'leave' });
    worker.leads = worker.helps = undefined;
    worker.thread.hold(false);
  }

  private terminate(worker: WorkerState): void {
    worker.leads = worker.helps = undefined;
    worker.thread.terminate();
    this.workers.delete(worker);
  }
}

// Starts and stops the page's worker. Stopping ends the worker with all its threads, which works in every phase,
// even while it reads a huge input.
import type { Message, Request } from './messages.js';

export class Session {
  private worker?: Worker;
  private isBusy = false;

  constructor(private readonly receive: (message: Message) => void) {}

  /** Takes the place of a request that is still running. */
  start(request: Request): void {
    this.stop();
    this.isBusy = true;
    (this.worker ??= this.spawn()).postMessage(request);
  }

  stop(): void {
    if (!this.isBusy) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }

  private spawn(): Worker {
    const worker = new Worker('worker.js');
    worker.onmessage = ({ data }: MessageEvent<Message>) => {
      if (worker !== this.worker) return;
      if (data.type === 'done' || data.type === 'error') this.isBusy = false;
      this.receive(data);
    };
    worker.onerror = ({ message = 'it could not be loaded' }) => {
      if (worker !== this.worker) return;
      this.stop();
      this.receive({ type: 'error', text: `The worker failed: ${message}.` });
    };
    return worker;
  }
}

/** The page's end of the worker, which compiles and runs. An answer to older work never gets out. */
import type { Answer, Command, Focus, Reply, Request, Update } from './protocol.js';
import type { Work } from './work/work.js';

/** How long older work may keep the worker from the newest, before the worker is replaced. */
const PATIENCE_MS = 1500;

export class Backstage {
  private readonly url: string;
  private worker: Worker;
  private revision = 0;
  /** The last revision that this worker took up. */
  private begun?: number;
  /** Requests that a new worker would have to be sent again. */
  private waiting: Request[] = [];
  private timer?: number;

  constructor(
    script: string,
    private readonly receive: (answer: Answer) => void,
    private readonly fail: () => void,
  ) {
    this.url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    this.worker = this.startWorker();
  }

  /** `isNew` if the source or the input has changed. */
  update(work: Work, focus: Focus, isNew: boolean): void {
    if (isNew) {
      this.revision++;
      this.waiting = [];
      this.timer ??= window.setTimeout(() => this.replaceIfStuck(), PATIENCE_MS);
    }
    this.send({ kind: 'update', revision: this.revision, work, focus });
  }

  send(request: Update | Command): void {
    if (this.begun !== this.revision) this.waiting.push(request);
    this.worker.postMessage(request);
  }

  private startWorker(): Worker {
    const worker = new Worker(this.url);
    worker.onerror = this.fail;
    worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      if (reply.kind === 'begun') this.begun = reply.revision;
      if (reply.revision !== this.revision) return;
      clearTimeout(this.timer);
      this.timer = undefined;
      this.receive(reply);
    };
    return worker;
  }

  private replaceIfStuck(): void {
    this.timer = undefined;
    // One that has begun nothing is still loading, and another would be no quicker.
    if (this.begun === undefined) return;
    this.worker.terminate();
    this.worker = this.startWorker();
    this.begun = undefined;
    for (const request of this.waiting) this.worker.postMessage(request);
  }
}

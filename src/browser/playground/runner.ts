import type { Job, Outcome } from './jobs.ts';

/** Runs one job at a time on a worker, so that a stylesheet that never ends cannot freeze the page. */
export class Runner {
  readonly #script: string;
  #worker: Worker | undefined;
  #isBusy = false;

  constructor(
    script: string,
    private readonly onOutcome: (outcome: Outcome) => void,
    private readonly onCrash: (message: string) => void,
  ) {
    this.#script = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  }

  /** Starts a job, and stops any that is still running. */
  run(job: Job): void {
    this.stop();
    this.#worker ??= this.#start();
    this.#isBusy = true;
    this.#worker.postMessage(job);
  }

  stop(): void {
    if (!this.#isBusy) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#isBusy = false;
  }

  #start(): Worker {
    const worker = new Worker(this.#script);
    worker.addEventListener('message', ({ data }: MessageEvent<Outcome>) => {
      this.#isBusy = false;
      this.onOutcome(data);
    });
    worker.addEventListener('error', ({ message }) => {
      this.stop();
      this.onCrash(message);
    });
    return worker;
  }
}

import { Code, type Diagnostic, type Phase, XsltError } from '../diagnostics/error.ts';
import { asXsltError } from '../diagnostics/unexpected.ts';
import type { Listeners } from '../driver/environment.ts';
import { withIncludes } from '../driver/input-format.ts';
import type { Host } from '../host/host.ts';
import type { Journal } from '../host/journal.ts';
import { ClosedPipe } from '../host/writer.ts';
import type { Environment } from '../runtime/environment.ts';
import type { SubsetCache } from '../xml/dtd/subset-cache.ts';
import type { Resource } from '../xml/events.ts';
import type { Arguments } from './arguments.ts';
import { Status, statusOf } from './exit-status.ts';
import { createHost } from './host-settings.ts';
import type { Plan } from './plan.ts';
import type { Terminal } from './terminal.ts';
import { Stopwatch } from './timing.ts';

/** What became of one step: the compilation, one transformation, or the writing of reports. Paths are absolute. */
export interface Outcome {
  readonly phase: Phase;
  readonly status: Status;
  readonly input?: string;
  readonly reads: readonly string[];
  /** Files that were looked for and not found. */
  readonly missing: readonly string[];
  readonly writes: readonly string[];
  /** Whoever read standard output has stopped, so there is no point in going on. */
  readonly pipeClosed?: boolean;
}

/** What an attempt that gave up has sent to standard error and output. Runs are repeatable, so the next skips as much. */
export interface Printed {
  readonly messages: number;
  readonly bytes: number;
}

export const NOTHING_PRINTED: Printed = { messages: 0, bytes: 0 };

/** Where a step's results go. */
export type Outlet = Pick<Host, 'createOutput' | 'createResult' | 'commit' | 'abort'>;

/** How the main thread and a worker differ. */
export interface Thread {
  /** Whether a step may be dropped half-way, for another thread to repeat. */
  readonly canGiveUp: boolean;
  readonly journal?: Journal;
  /** The DTDs that the inputs of a batch share. */
  readonly subsets?: SubsetCache;
  outlet(host: Host): Outlet;
  /** Opens a document that has this path or URI. */
  open(name: string, open: () => Resource, isInput: boolean): Resource;
  /** Sees what ended a step before it is reported, and throws if another thread should try. */
  review(thrown: unknown): void;
}

/** What all the steps of a command have in common. */
export interface Session {
  readonly plan: Plan;
  readonly args: Arguments;
  readonly terminal: Terminal;
  readonly thread: Thread;
}

/** One step, with a host of its own. Its files appear only if it succeeds. */
export class Step {
  readonly host: Host;
  readonly outlet: Outlet;
  readonly stopwatch = new Stopwatch();
  readonly #warned = new Set<string>();

  constructor(
    readonly session: Session,
    private readonly phase: Phase,
  ) {
    this.host = createHost(session.args, { journal: session.thread.journal, subsets: session.thread.subsets });
    this.outlet = session.thread.outlet(this.host);
  }

  /** A warning is shown once, however often its instruction runs. */
  readonly warn = (diagnostic: Diagnostic): void => {
    const { args, terminal } = this.session;
    const { place, message } = diagnostic;
    const key = `${place?.uri}:${place?.line}:${place?.column}:${message}`;
    if (!this.#warned.has(key) && (args.has('strict') || !args.has('quiet'))) terminal.report(diagnostic);
    this.#warned.add(key);
  };

  listeners(openResult: Environment['openResult']): Listeners {
    const { args, terminal, plan } = this.session;
    const quiet = args.has('quiet');
    return {
      openResult,
      warn: this.warn,
      now: plan.now,
      message(content, terminates) {
        if (terminates || !quiet) terminal.message(content.stringValue);
      },
      trace(text) {
        if (!quiet) terminal.message(text);
      },
    };
  }

  /** A stylesheet module as the compiler reads it. */
  asModule(resource: Resource): Resource {
    const { args, plan } = this.session;
    return args.has('xincludestyle') ? withIncludes(resource, { warn: this.warn, now: plan.now }) : resource;
  }

  print(text: string, path = '-'): void {
    const writer = this.outlet.createOutput(path);
    writer.write(Buffer.from(text));
    writer.close();
  }

  /** `input` is named in errors that would not say which of many inputs they came from. */
  perform(action: () => void, input?: string): Outcome {
    const { args, terminal, thread } = this.session;
    let status = Status.Success;
    let pipeClosed = false;
    try {
      action();
      if (args.has('strict') && this.#warned.size > 0) throw this.#strictError();
      this.outlet.commit();
    } catch (thrown) {
      this.outlet.abort();
      thread.review(thrown);
      pipeClosed = thrown instanceof ClosedPipe;
      if (!pipeClosed) {
        const error = asXsltError(thrown);
        error.phase ??= this.phase;
        if (input && error.phase !== 'read-input') error.note(`while transforming ${input}`);
        terminal.fail(error);
        status = statusOf(error);
      }
    }
    const { reads, missing, writes } = this.host;
    if (args.has('load-trace')) for (const path of reads) terminal.message(`Loaded URL="${path}" ID="(null)"`);
    if (args.has('timing')) this.stopwatch.report(terminal);
    const written = status === Status.Success ? writes : [];
    return { phase: this.phase, status, pipeClosed, reads: [...reads], missing: [...missing], writes: written };
  }

  #strictError(): XsltError {
    const count = this.#warned.size;
    return new XsltError(Code.Strict, `--strict fails the run for ${count} warning${count === 1 ? '' : 's'}`);
  }
}

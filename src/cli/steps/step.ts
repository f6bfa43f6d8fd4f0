import { Code } from '../../diagnostics/codes.ts';
import { type Diagnostic, fail, type Phase, XsltError } from '../../diagnostics/error.ts';
import { asXsltError } from '../../diagnostics/unexpected.ts';
import type { Client, ResultWriter } from '../../driver/client.ts';
import { needsWorker } from '../../driver/transcript.ts';
import type { Host } from '../../host/host.ts';
import { ClosedPipe } from '../../host/writer.ts';
import { Status, statusOf } from '../exit-status.ts';
import { createHost } from '../options/requests.ts';
import { svrlOf } from '../output-names.ts';
import type { Outcome, Outlet, Session } from '../session.ts';
import { Stopwatch } from '../terminal/stopwatch.ts';

/**
 * One step of a command: the compilation, one input, or the reports. It has its own host, and its files appear only if
 * it succeeds.
 */
export class Step {
  readonly host: Host;
  readonly outlet: Outlet;
  readonly stopwatch = new Stopwatch();
  readonly #warned = new Set<string>();

  constructor(
    readonly session: Session,
    private readonly phase: Phase,
    /** The input that the step is for, if one is named. */
    private readonly input?: string,
  ) {
    const { args, plan, seat } = session;
    this.host = createHost(args, { ...seat.hostOptions, namedBy: plan.namedBy });
    this.outlet = seat.outlet(this.host);
  }

  /** A warning is shown once, however often its instruction runs. */
  readonly warn = (diagnostic: Diagnostic): void => {
    const { args, terminal } = this.session;
    const { place, message } = diagnostic;
    const key = `${place?.uri}:${place?.line}:${place?.column}:${message}`;
    if (!this.#warned.has(key) && (args.has('strict') || !(args.has('quiet') || args.has('no-warnings'))))
      terminal.report(diagnostic);
    this.#warned.add(key);
  };

  /** The driver's client for this step. It cannot write results, unless `own` supplies an `openResult`. */
  client(own: Partial<Client> = {}): Client {
    const { args, terminal, seat } = this.session;
    const quiet = args.has('quiet');
    return {
      files: this.host,
      warn: this.warn,
      message(text, terminates) {
        if (terminates || !quiet) terminal.message(text);
      },
      openResult: () => fail(Code.Unsupported, 'no result can be written here'),
      openSvrl: args.has('svrl') ? () => this.#openSvrl() : undefined,
      observe: (resource, role) => seat.observe(resource, role),
      canRepeat: seat.canRepeat,
      checkMemory: seat.checkMemory,
      ...own,
    };
  }

  print(text: string, path = '-'): void {
    const writer = this.outlet.createOutput(path);
    writer.write(Buffer.from(text));
    writer.close();
  }

  /**
   * Runs the action, then commits its files or reports its error. In a batch, `input` is given so that an error can say
   * which input it came from.
   */
  perform(action: () => void, input?: string): Outcome {
    const { args, terminal, seat } = this.session;
    let status = Status.Success;
    let pipeClosed = false;
    try {
      action();
      if (args.has('strict') && this.#warned.size > 0) throw this.#strictError();
      this.outlet.commit();
    } catch (thrown) {
      this.outlet.abort();
      if (seat.canRepeat && needsWorker(thrown)) throw thrown;
      pipeClosed = thrown instanceof ClosedPipe;
      if (!pipeClosed) status = this.#report(asXsltError(thrown), input);
    }
    const { reads, missing, listings, writes } = this.host;
    if (args.has('load-trace')) for (const path of reads) terminal.message(`Loaded URL="${path}" ID="(null)"`);
    if (args.has('timing')) this.stopwatch.report(terminal);
    const written = status === Status.Success ? writes : [];
    return {
      phase: this.phase,
      status,
      pipeClosed,
      reads: [...reads],
      missing: [...missing],
      listings,
      writes: written,
    };
  }

  /** Opens the SVRL report. It is committed as soon as it is closed, since it is wanted most when the step fails. */
  #openSvrl(): ResultWriter {
    const writer = this.outlet.createOutput(svrlOf(this.input, this.session.args));
    const close = (): void => {
      writer.close();
      this.outlet.commit();
    };
    return { write: (bytes) => writer.write(bytes), close };
  }

  #report(error: XsltError, input: string | undefined): Status {
    error.phase ??= this.phase;
    if (input && error.phase !== 'read-input' && !(error.phase === 'validate' && error.place))
      error.note(`while ${error.phase === 'validate' ? 'validating' : 'transforming'} ${input}`);
    this.session.terminal.fail(error);
    return statusOf(error);
  }

  #strictError(): XsltError {
    const count = this.#warned.size;
    return new XsltError(Code.Strict, `--strict fails the run for ${count} warning${count === 1 ? '' : 's'}`);
  }
}

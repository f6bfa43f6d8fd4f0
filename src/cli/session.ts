import type { Phase } from '../diagnostics/error.ts';
import type { Host, HostOptions, Listing } from '../host/host.ts';
import type { Role } from '../host/policy.ts';
import type { Resource } from '../xml/events.ts';
import type { Status } from './exit-status.ts';
import type { Arguments } from './options/arguments.ts';
import type { Plan } from './plan.ts';
import type { Terminal } from './terminal/terminal.ts';

/** What became of one step: the compilation, one input, or the writing of reports. Paths are absolute. */
export interface Outcome {
  readonly phase: Phase;
  readonly status: Status;
  readonly input?: string;
  readonly reads: readonly string[];
  /** Files that were looked for and not found. */
  readonly missing: readonly string[];
  readonly listings: readonly Listing[];
  readonly writes: readonly string[];
  /** Whether the reader of standard output has gone, as after `| head`, so that the remaining inputs can be skipped. */
  readonly pipeClosed?: boolean;
}

/** Where a step's results go. */
export type Outlet = Pick<Host, 'createOutput' | 'createResult' | 'commit' | 'abort'>;

/** What depends on the thread that a step runs on: the main thread, in a first attempt, or a worker. */
export interface Seat {
  /** Whether a step may be dropped half-way, for a worker to repeat. */
  readonly canRepeat: boolean;
  readonly hostOptions: HostOptions;
  outlet(host: Host): Outlet;
  observe(resource: Resource, role: Role): Resource;
  readonly checkMemory?: () => void;
}

/** What all the steps of a command have in common. */
export interface Session {
  readonly plan: Plan;
  readonly args: Arguments;
  readonly terminal: Terminal;
  readonly seat: Seat;
}

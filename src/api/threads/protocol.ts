import type { MessagePort } from 'node:worker_threads';
import { type Diagnostic, type Phase, XsltError } from '../../diagnostics/error.ts';
import type { Receiver, RunOptions } from '../engine.ts';
import type { Located } from '../sources.ts';
import type { CompileOptions, Content, Value } from '../types.ts';

/** A transformation as data. */
export interface Task {
  readonly stylesheet: Located;
  readonly compileOptions: Omit<CompileOptions, 'functions' | 'resolve'>;
  readonly functions: readonly string[];
  readonly input: Located | 'stream' | undefined;
  readonly options: RunOptions;
}

/** What a worker asks of the caller's thread. It waits for each answer, which is how a slow reader slows it. */
export interface Services extends Receiver {
  call(name: string, args: Value[]): Value;
  resolve(uri: string): Content | undefined;
  /** The next chunk of a streamed input; undefined at its end. */
  read(): Uint8Array | undefined;
  end(failure: Failure | undefined): void;
}

export type Request = { [Name in keyof Services]: [Name, ...Parameters<Services[Name]>] }[keyof Services];

export interface Answer {
  readonly value?: unknown;
  readonly failure?: Failure;
}

/** The cells through which the threads wake each other. */
export enum Flag {
  Asked,
  Answered,
}

/** The value of `Flag.Asked` once the worker has died. */
export const DIED = -1;

export interface Channel {
  readonly task: Task;
  readonly port: MessagePort;
  readonly flags: Int32Array;
  /** A blocked caller cannot see its worker die, so a second worker stands between them and says so. */
  readonly guarded: boolean;
}

export interface Failure extends Diagnostic {
  readonly phase: Phase | undefined;
  readonly others: readonly Failure[];
}

export function asDiagnostic({ severity, code, message, place, notes, frames }: Diagnostic): Diagnostic {
  return { severity, code, message, place, notes, frames };
}

export function toFailure(error: XsltError): Failure {
  return { ...asDiagnostic(error), phase: error.phase, others: error.others.map(toFailure) };
}

export function fromFailure({ code, message, place, notes, frames = [], phase, others }: Failure): XsltError {
  return Object.assign(new XsltError(code, message, place), { notes, frames, phase, others: others.map(fromFailure) });
}

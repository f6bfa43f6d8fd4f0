/**
 * How a thread and its worker talk. The thread orders a task, and the worker runs it to its end without returning to
 * its event loop. On the way it can ask the thread for services, and sleeps until each is answered, which is how a
 * slow reader slows a run, and how a resolver's promise is awaited.
 */
import type { MessagePort } from 'node:worker_threads';
import { type Diagnostic, type Phase, XsltError } from '../../diagnostics/error.ts';

/** The functions that a worker's task can call on its parent thread. Their arguments and results must be cloneable. */
export type Services<T> = { readonly [Name in keyof T]: (...args: never[]) => unknown };

/** The services as the parent thread implements them: each may return a promise. */
export type Provided<T extends Services<T>> = {
  readonly [Name in keyof T]: (...args: Parameters<T[Name]>) => ReturnType<T[Name]> | Promise<ReturnType<T[Name]>>;
};

/** How a worker calls the services. `ask` blocks until the answer arrives. */
export interface Caller<T extends Services<T>> {
  ask<Name extends keyof T & string>(name: Name, ...args: Parameters<T[Name]>): ReturnType<T[Name]>;
  /** Does not wait for an answer. */
  tell<Name extends keyof T & string>(name: Name, ...args: Parameters<T[Name]>): void;
}

export interface Order {
  readonly task: string;
  readonly data: unknown;
}

/** How a service or a task has ended. */
export interface Answer {
  readonly value?: unknown;
  readonly failure?: Failure;
}

export type Message =
  { readonly service: string; readonly args: unknown[]; readonly waits: boolean } | { readonly end: Answer };

/** Indexes into `Channel.flags`, the shared integers through which a thread and its worker wake each other. */
export enum Flag {
  Sent,
  Answered,
  Life,
}

export enum Life {
  Starting,
  Running,
  Dead,
}

export interface Channel {
  readonly port: MessagePort;
  readonly flags: Int32Array;
  /**
   * Set if the parent thread blocks, and so cannot see its worker die. A second worker then watches it, and sets
   * `Life`.
   */
  readonly guarded: boolean;
}

export interface Failure extends Diagnostic {
  readonly namespace: string;
  readonly prefix: string;
  readonly phase: Phase | undefined;
  readonly others: readonly Failure[];
}

export function asDiagnostic({ severity, code, message, place, notes, frames }: Diagnostic): Diagnostic {
  return { severity, code, message, place, notes, frames };
}

export function toFailure(error: XsltError): Failure {
  const { namespace, prefix, phase, others } = error;
  return { ...asDiagnostic(error), namespace, prefix, phase, others: others.map(toFailure) };
}

export function fromFailure({ code, message, place, frames = [], others, severity: _, ...rest }: Failure): XsltError {
  return Object.assign(new XsltError(code, message, place), rest, { frames, others: others.map(fromFailure) });
}

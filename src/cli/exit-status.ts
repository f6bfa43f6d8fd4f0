import { Code } from '../diagnostics/codes.ts';
import type { Phase, XsltError } from '../diagnostics/error.ts';

/**
 * The exit statuses. Where xsltproc has one for the same failure, ours has its number, so that scripts keep working.
 */
export enum Status {
  Success = 0,
  NoArguments = 1,
  SaxonFailure = 2,
  BadOption = 3,
  StylesheetUnreadable = 4,
  StaticError = 5,
  InputUnreadable = 6,
  InternalError = 9,
  DynamicError = 10,
  NotWritten = 11,
  Invalid = 12,
}

export const STATUS_MEANINGS: Readonly<Record<Status, string>> = {
  [Status.Success]: 'success',
  [Status.NoArguments]: 'no arguments',
  [Status.SaxonFailure]: 'any failure under --saxon',
  [Status.BadOption]: 'a bad option',
  [Status.StylesheetUnreadable]: 'the stylesheet is unreadable or not well-formed',
  [Status.StaticError]: 'a static error',
  [Status.InputUnreadable]: 'an input is unreadable or not well-formed',
  [Status.InternalError]: 'an internal error',
  [Status.DynamicError]: 'a run-time error or a terminating message',
  [Status.NotWritten]: 'a result was not written',
  [Status.Invalid]: 'an input is well-formed but not valid',
};

const BY_PHASE: Readonly<Record<Phase, Status>> = {
  'read-stylesheet': Status.StylesheetUnreadable,
  compile: Status.StaticError,
  'read-input': Status.InputUnreadable,
  validate: Status.Invalid,
  transform: Status.DynamicError,
  write: Status.NotWritten,
};

export function statusOf({ code, phase = 'transform' }: XsltError): Status {
  if (code === Code.Usage) return Status.BadOption;
  return code === Code.Internal ? Status.InternalError : BY_PHASE[phase];
}

/** Our own codes, for conditions to which the specifications give none. The manual explains each. */

export enum Code {
  NotWellFormed = 'XRXM0001',
  BadEncoding = 'XRXM0002',
  UndeclaredEntity = 'XRXM0003',
  BadInclusion = 'XRXM0004',
  BadJson = 'XRXM0005',
  Unreadable = 'XRIO0001',
  Refused = 'XRIO0002',
  Offline = 'XRIO0003',
  Unwritable = 'XRIO0004',
  LimitExceeded = 'XRLM0001',
  EndlessRecursion = 'XRLM0002',
  OutOfMemory = 'XRLM0003',
  MoreProblems = 'XRVA0001',
  NoRules = 'XRVA0002',
  Unsupported = 'XRUN0001',
  NotInModule = 'XRUN0002',
  Usage = 'XRCL0001',
  Strict = 'XRCL0002',
  DefaultNamespace = 'XRCL0003',
  NoStylesheet = 'XRCL0004',
  SharedOutput = 'XRCL0005',
  Internal = 'XRIN0001',
  BadFunctionResult = 'XRXT0001',
}

/** Faults in a Schematron schema. */
export enum Fault {
  Syntax = 'XRSC0001',
  Reference = 'XRSC0002',
  Duplicate = 'XRSC0003',
}

/** Warnings about decisions and paths. */
export enum Advice {
  Unreachable = 'XRDW0001',
  ConstantTest = 'XRDW0002',
  ImpossibleKey = 'XRDW0003',
  MissedValues = 'XRDW0004',
  ImpossibleStep = 'XRDW0005',
}

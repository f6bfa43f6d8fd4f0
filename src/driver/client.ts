import type { Diagnostic } from '../diagnostics/error.ts';
import type { Policy, Role } from '../host/policy.ts';
import type { Environment } from '../runtime/environment.ts';
import type { Invocation } from '../runtime/settings.ts';
import type { OutputParameters } from '../serialize/parameters.ts';
import type { ByteSource, Spool } from '../xml/byte-source.ts';
import type { EntityResolver, Resource } from '../xml/events.ts';
import type { Content, Value } from './value-types.ts';

/**
 * Access to files and the network under one trust policy. In Node this is a `Host`. Failures are thrown as
 * `XsltError`s.
 */
export interface Files extends Pick<Environment, 'list' | 'describe' | 'variables'> {
  readonly policy?: Policy;
  readonly workingUri: string;
  readonly resolveEntity: EntityResolver;
  /** How a message names the resource at a URI. */
  nameOf(uri: string): string;
  /** Opens what the user named, by a path, a URI or `-`. */
  openNamed(name: string, role: 'stylesheet' | 'input'): Resource;
  /** Opens a module or a document that a stylesheet asks for. */
  open(uri: string, role: 'stylesheet' | 'document'): Resource;
  /** Applies the trust policy for a role to content that was not opened here, such as a string that the user passed. */
  adopt(resource: Resource, role: Role): Resource;
  /** Records that the user named the resource at this URI, which makes its folder trusted. */
  trustFolderOf(uri: string): void;
  /** Whether a catalog has an entry for a URI. */
  isCatalogued?(uri: string): boolean;
  /** Whether what the user named should be read only once, as a pipe or a web address. */
  isUsedUp?(name: string): boolean;
  /** Copies a source that can be read only once, to a temporary file if it is large, so that it can be read again. */
  spool?(source: ByteSource): Spool;
}

/** Takes the bytes of one result. They are only valid during the call. */
export interface ResultWriter {
  write(bytes: Uint8Array): void;
  /** With `append` among the parameters, the bytes are to follow what the result's place already holds. */
  close(parameters: OutputParameters): void;
}

/** The front end's side of one job: a compilation, a transformation, or the evaluation of an expression. */
export interface Client {
  readonly files: Files;
  warn(diagnostic: Diagnostic): void;
  /** The text of an `xsl:message` or an `fn:trace`. */
  message(text: string, terminates: boolean): void;
  /** Opens the secondary result with this absolute URI, or the principal result if `uri` is undefined. */
  openResult(uri: string | undefined): ResultWriter;
  /** Opens Schematron's report, for a client that wants one. */
  openSvrl?(): ResultWriter;
  /** The user's resolver. It is asked for every resource before `files` is. */
  resolve?(uri: string): Content | undefined;
  /** Calls one of the request's extension functions. */
  call?(name: string, args: Value[]): Value;
  /** Opens the input of a request whose `input` is `'fed'`. */
  openFed?(): Resource;
  /** Sees each module, input and document as it is opened, and gives the resource to read. */
  observe?(resource: Resource, role: Role): Resource;
  /**
   * Whether the job is a first attempt, which a worker will repeat if it throws something that `needsWorker` accepts.
   */
  readonly canRepeat?: boolean;
  readonly onStreaming?: Invocation['onStreaming'];
  /** Called now and then by loops that could fill the memory. It throws if the memory is nearly full. */
  readonly checkMemory?: () => void;
}

/** The worker's side of a compilation or a transformation whose client is on another thread. */
import { copyBytes } from '../../bytes/arrays.ts';
import type { Diagnostic } from '../../diagnostics/error.ts';
import { Host } from '../../host/host.ts';
import { checkMachineMemory } from '../../host/memory.ts';
import { uriOf } from '../../host/paths.ts';
import { NAMELESS, type Policy } from '../../host/policy.ts';
import type { OutputParameters } from '../../serialize/parameters.ts';
import { sourceOfChunks } from '../../xml/byte-source.ts';
import { SubsetCache } from '../../xml/dtd/subset-cache.ts';
import { COMPILE_CACHE } from '../cache/compile-cache.ts';
import type { Client } from '../client.ts';
import { CompiledStylesheet, type ProgramImage } from '../compiled-stylesheet.ts';
import type { CompileRequest, TransformRequest } from '../requests.ts';
import { transform } from '../transform.ts';
import type { Content, Value } from '../value-types.ts';
import { asDiagnostic, type Caller } from './protocol.ts';

/** What the worker asks of the client's thread. The principal result has no URI. */
export interface ClientServices {
  warn(diagnostic: Diagnostic): void;
  message(text: string): void;
  write(uri: string | undefined, bytes: Uint8Array): void;
  close(uri: string | undefined, parameters: OutputParameters): void;
  resolve(uri: string): Content | undefined;
  call(name: string, args: Value[]): Value;
  /** What is known of a fed input once its first chunk is there. */
  openFed(): { readonly size: number | undefined; readonly encoding: string | undefined };
  /** The next chunk of the fed input; undefined at its end. */
  read(): Uint8Array | undefined;
  /** The stylesheet, for a worker that does not have it yet. */
  image(): ProgramImage;
}

interface Remote<Request> {
  readonly request: Request;
  readonly hasResolver: boolean;
}

export type RemoteCompilation = Remote<CompileRequest>;

export interface RemoteTransformation extends Remote<TransformRequest> {
  /** Identifies the stylesheet, so that a worker which has run it before can reuse it. */
  readonly id: number;
  readonly policy: Policy;
}

/** How many stylesheets a worker keeps ready. */
const MOST_KEPT = 8;

/** The stylesheets that this worker has ready, by id, from the least to the most recently used. */
const stylesheets = new Map<number, CompiledStylesheet>();
const subsets = new SubsetCache();

function clientOver(caller: Caller<ClientServices>, policy: Policy, hasResolver: boolean): Client & { files: Host } {
  return {
    files: new Host({ ...policy, subsets }),
    checkMemory: checkMachineMemory,
    warn: (diagnostic) => caller.ask('warn', asDiagnostic(diagnostic)),
    message: (text) => caller.ask('message', text),
    openResult: (uri) => ({
      write: (bytes) => caller.ask('write', uri, copyBytes(bytes)),
      close: ({ values }) => caller.ask('close', uri, { values }),
    }),
    resolve: hasResolver ? (uri) => caller.ask('resolve', uri) : undefined,
    call: (name, args) => caller.ask('call', name, args),
    openFed() {
      const { size, encoding } = caller.ask('openFed');
      return { uri: uriOf(NAMELESS.input), encoding, source: { ...sourceOfChunks(() => caller.ask('read')), size } };
    },
  };
}

export function compileRemotely(
  { request, hasResolver }: RemoteCompilation,
  caller: Caller<ClientServices>,
): ProgramImage {
  const client = clientOver(caller, request.policy, hasResolver);
  const stylesheet = CompiledStylesheet.compile(request, client, COMPILE_CACHE);
  stylesheet.save();
  return stylesheet.image();
}

export function transformRemotely(
  { id, policy, request, hasResolver }: RemoteTransformation,
  caller: Caller<ClientServices>,
): void {
  const client = (): Client => clientOver(caller, policy, hasResolver);
  const stylesheet = stylesheets.get(id) ?? CompiledStylesheet.fromImage(caller.ask('image'), client(), COMPILE_CACHE);
  stylesheets.delete(id);
  stylesheets.set(id, stylesheet);
  const [oldest] = stylesheets.keys();
  if (stylesheets.size > MOST_KEPT) stylesheets.delete(oldest);
  stylesheet.forgetNames();
  transform(stylesheet, request, client());
  stylesheet.save();
}

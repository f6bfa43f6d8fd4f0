import type { Destination, Environment } from '../runtime/environment.ts';
import type { ResultWriter } from './client.ts';
import { withIncludes } from './input-format.ts';
import type { Reader } from './reader.ts';

export interface EnvironmentSettings extends Pick<Environment, 'now' | 'stripSpace' | 'skipsAssertions' | 'parse'> {
  readonly xinclude?: boolean;
}

/**
 * The `Environment` through which a stylesheet or an expression reaches the outside. What it opens has the given role.
 */
export function environmentOf(
  reader: Reader,
  { now, stripSpace, skipsAssertions, parse, xinclude }: EnvironmentSettings,
  role: 'stylesheet' | 'document' = 'document',
): Environment {
  const { client } = reader;
  const { files } = client;
  const environment: Environment = {
    now,
    stripSpace,
    skipsAssertions,
    parse,
    variables: files.variables,
    workingUri: files.workingUri,
    resolveEntity: reader.entitiesOf(files.resolveEntity, 'document'),
    checkMemory: client.checkMemory,
    list: (uri, recurse) => files.list(uri, recurse),
    describe: (uri) => files.describe?.(uri),
    isCatalogued: (uri) => files.isCatalogued?.(uri) ?? false,
    open(uri) {
      const resource = reader.open(uri, role);
      return xinclude ? withIncludes(resource, environment) : resource;
    },
    openResult(uri, mayBeDropped): Destination {
      let opened = mayBeDropped ? undefined : client.openResult(uri);
      const writer = (): ResultWriter => {
        opened ??= client.openResult(uri);
        return opened;
      };
      return {
        form: 'bytes',
        write: (bytes) => writer().write(bytes),
        close: (parameters) => writer().close(parameters),
      };
    },
    message: (content, terminates) => client.message(content.stringValue, terminates),
    trace: (text) => client.message(text, false),
    warn: (diagnostic) => client.warn(diagnostic),
  };
  return environment;
}

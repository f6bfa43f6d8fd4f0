import type { Environment } from '../runtime/environment.ts';
import { pointerEnvironment } from '../runtime/pointer-environment.ts';
import type { SelectNodes } from '../tree/xpointer.ts';
import type { Resource } from '../xml/events.ts';
import type { InputFormat } from './requests.ts';

type Surroundings = Pick<Environment, 'warn' | 'now'>;

export function withIncludes(resource: Resource, environment: Surroundings): Resource {
  const { withXInclude }: typeof import('../tree/xinclude.ts') = require('../tree/xinclude.ts');
  let select: SelectNodes | undefined;
  return withXInclude(resource, (...pointer) => {
    const { pointerPaths }: typeof import('../compiler/pointer-paths.ts') = require('../compiler/pointer-paths.ts');
    select ??= pointerPaths(pointerEnvironment(environment));
    return select(...pointer);
  });
}

/** Applies `--from` and `--xinclude` to an input. */
export function inFormat(resource: Resource, { from, xinclude }: InputFormat, environment: Surroundings): Resource {
  const read = readerFor(from)(resource);
  return xinclude ? withIncludes(read, environment) : read;
}

function readerFor(kind: InputFormat['from']): (resource: Resource) => Resource {
  if (kind === 'html') return (require('../xml/formats/html.ts') as typeof import('../xml/formats/html.ts')).fromHtml;
  if (kind === 'json') return (require('../xml/formats/json.ts') as typeof import('../xml/formats/json.ts')).fromJson;
  return (resource) => resource;
}

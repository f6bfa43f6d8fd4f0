import { fileIdentity } from '../../host/file-identity.ts';
import { compileToModule } from '../../standalone/writer/index.ts';
import type { Work } from '../batch.ts';
import { usageError } from '../options/arguments.ts';
import { compileRequest, serializationOf } from '../options/requests.ts';
import type { Step } from './step.ts';

/** Where TypeScript looks for a module's types. Undefined if the module goes to standard output or a device. */
function declarationsPath(module: string): string | undefined {
  if (module === '-' || module.startsWith('/dev/')) return undefined;
  return module.endsWith('.js') ? module.replace(/js$/, 'd.ts') : `${module.replace(/\.mjs$/, '')}.d.mts`;
}

/** Compiles the stylesheet to a module, and gives the work of writing that and its declarations. */
export function compileModule(step: Step): Work {
  const { plan, args } = step.session;
  const output = args.value('output') ?? '-';
  const request = compileRequest({ uri: plan.stylesheet as string }, plan, args);
  const { code, declarations } = compileToModule(
    { ...request, usesCache: false, defers: false },
    serializationOf(args),
    step.client(),
  );
  const source = [...step.host.reads].find((path) => fileIdentity(path) === fileIdentity(output));
  if (source !== undefined) throw usageError(`the module would overwrite ${output}, which it is made from`);
  return {
    process(writing) {
      const beside = declarationsPath(output);
      writing.print(code, output);
      if (beside !== undefined) writing.print(declarations, beside);
    },
  };
}

// A bundle that is one file cannot load parts on demand.
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

/** A file's path in src/. */
export const moduleName = (path) => relative('src', path).replaceAll('\\', '/');

/**
 * A source file with each `require` turned into an import, so that what it loads is kept only if its caller is.
 * `treatment` is given each module's path in src/, or a package's name. For one that the bundle lacks, it returns
 * `{ leftOut: [file, words] }`, and the `require` then calls that file's `leftOut` with the words. For one whose value
 * is its default export, it returns `{ isDefault: true }`.
 */
export function withoutRequire(path, treatment) {
  const imports = [];
  const code = readFileSync(path, 'utf8').replace(/\brequire\('([^']+)'\)/g, (_, request) => {
    const { leftOut, isDefault } = treatment(
      request.startsWith('.') ? moduleName(resolve(dirname(path), request)) : request,
    );
    const name = `required${imports.length}`;
    const clause = leftOut ? `{ leftOut as ${name} }` : isDefault ? name : `* as ${name}`;
    imports.push(`import ${clause} from ${JSON.stringify(leftOut?.[0] ?? request)};`);
    return leftOut ? `${name}(${JSON.stringify(leftOut[1])})` : name;
  });
  return [code, ...imports].join('\n');
}

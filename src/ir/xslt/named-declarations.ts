import type { PackageManifest } from '../../runtime/program.ts';
import type { Package } from './package.ts';

/** Lowers the declarations that are looked up by name at run time. */
export function lowerNamedDeclarations(owner: Package): PackageManifest {
  const values = owner
    .declarations('output')
    .flatMap(({ element }) => element.attributes.map(({ name, value }) => [name.local, value]));
  return { outputs: { '': { values: Object.fromEntries(values) } }, keys: {}, decimalFormats: {}, spaceRules: [] };
}

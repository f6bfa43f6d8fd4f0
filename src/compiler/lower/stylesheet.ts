import type { Manifest, PackageManifest } from '../../runtime/program.ts';
import type { Stylesheet } from '../xslt/modules.ts';
import type { Compilation } from './compilation.ts';
import { lowerAccumulators } from './declarations/accumulator.ts';
import { checkAttributeSetCycles, declareAttributeSets } from './declarations/attribute-set.ts';
import { decimalFormats } from './declarations/decimal-format.ts';
import { declareFunctions, declareSuppliedFunctions } from './declarations/function.ts';
import { declareGlobals } from './declarations/globals.ts';
import { Keys } from './declarations/key.ts';
import { addRules, declareModes } from './declarations/mode-declarations.ts';
import { NamespaceAliases } from './declarations/namespace-alias.ts';
import { outputDefinitions } from './declarations/output.ts';
import { spaceRules } from './declarations/strip-space.ts';
import { declareTemplates } from './declarations/template.ts';
import { entryPoints } from './entry-points.ts';
import { declareExtensionFunctions } from './extensions/index.ts';
import { CurrentMode } from './instructions/current-mode.ts';
import { Package } from './packages/package.ts';
import { usePackages } from './packages/use-package.ts';
import { checkExecutable, expose } from './packages/visibility.ts';

/** Declares a package's components, and those of the packages that it uses. `steps` takes what lowers their bodies. */
function declarePackage(stylesheet: Stylesheet, compilation: Compilation, steps: (() => void)[]): Package {
  const owner = new Package(compilation, stylesheet);
  const uses = [...stylesheet.used].map(([element, used]) => ({
    element,
    library: declarePackage(used, compilation, steps),
  }));
  owner.state(NamespaceAliases);
  declareModes(owner);
  const templates = declareTemplates(owner);
  const attributeSets = declareAttributeSets(owner);
  const components = [
    ...declareGlobals(owner),
    ...declareFunctions(owner),
    ...templates,
    ...attributeSets,
    owner.state(Keys),
  ];
  steps.push(...declareExtensionFunctions(owner));
  declareSuppliedFunctions(owner);
  usePackages(owner, uses);
  for (const template of templates) {
    if (template.patterns.length > 0) compilation.check(template.element.span, () => addRules(template));
  }
  expose(owner);
  for (const component of components) steps.push(() => component.lower());
  steps.push(() => compilation.check(stylesheet.root.span, () => checkAttributeSetCycles(attributeSets)));
  return owner;
}

function packageManifest(owner: Package): PackageManifest {
  return {
    outputs: outputDefinitions(owner),
    keys: owner.state(Keys).byName,
    accumulators: lowerAccumulators(owner),
    decimalFormats: decimalFormats(owner),
    spaceRules: spaceRules(owner),
  };
}

/** Lowers a whole stylesheet: first every component is declared, so that any body can refer to any of them. */
export function lowerStylesheet(stylesheet: Stylesheet, compilation: Compilation): Manifest {
  const steps: (() => void)[] = [];
  const principal = declarePackage(stylesheet, compilation, steps);
  for (const step of steps) step();
  const packages = compilation.packages.map(packageManifest);
  const entries = entryPoints(principal);
  for (const owner of compilation.packages) owner.state(CurrentMode).lower();
  for (const mode of compilation.modes) mode.lower();
  compilation.throwErrors();
  checkExecutable(principal);
  return { rules: principal.dialect.rules, ...entries, packages };
}

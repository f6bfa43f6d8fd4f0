import type { Manifest, PackageManifest } from '../../runtime/program.ts';
import type { Stylesheet } from '../../xslt/modules.ts';
import { lowerAccumulators } from './accumulators.ts';
import { checkAttributeSetCycles, declareAttributeSets } from './attribute-sets.ts';
import type { Compilation } from './compilation.ts';
import { decimalFormats } from './decimal-formats.ts';
import { entryPoints } from './entry-points.ts';
import { declareExtensionFunctions } from './extensions/index.ts';
import { declareFunctions, declareSuppliedFunctions } from './functions.ts';
import { declareGlobals } from './globals.ts';
import { CurrentMode } from './instructions/current-mode.ts';
import { Keys } from './keys.ts';
import { addRules, declareModes } from './mode-declarations.ts';
import { NamespaceAliases } from './namespace-aliases.ts';
import { outputDefinitions } from './outputs.ts';
import { Package } from './package.ts';
import { spaceRules } from './space-rules.ts';
import { declareTemplates } from './template.ts';
import { usePackages } from './use-package.ts';
import { checkExecutable, expose } from './visibility.ts';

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
  return { rules: principal.rules, ...entries, packages };
}

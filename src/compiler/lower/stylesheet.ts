import type { Manifest, PackageManifest } from '../../runtime/program.ts';
import type { Declaration } from '../xslt/declaration.ts';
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
import { declareNamedTemplates } from './declarations/template.ts';
import { DeclaredUnit } from './declared-unit.ts';
import { entryPoints } from './entry-points.ts';
import { declareExtensionFunctions } from './extensions/index.ts';
import { Package } from './packages/package.ts';
import { usePackages } from './packages/use-package.ts';
import { checkExecutable, expose } from './packages/visibility.ts';

/**
 * Declares a package's components, and those of the packages that it uses. It adds to `checks` a function that finds
 * their static errors, to be run once everything is declared.
 */
function declarePackage(stylesheet: Stylesheet, compilation: Compilation, checks: (() => void)[]): Package {
  const owner = new Package(compilation, stylesheet);
  const uses = [...stylesheet.used].map(([element, used]) => ({
    element,
    library: declarePackage(used, compilation, checks),
  }));
  owner.state(NamespaceAliases);
  declareModes(owner);
  declareNamedTemplates(owner);
  const attributeSets = declareAttributeSets(owner);
  const units = [...declareGlobals(owner), ...declareFunctions(owner)];
  declareExtensionFunctions(owner);
  declareSuppliedFunctions(owner);
  usePackages(owner, uses);
  const templates = owner.declarations('template');
  for (const declaration of templates) {
    if (declaration.heading.modes) addRules(owner, declaration, declaration.heading.modes);
  }
  expose(owner);
  checks.push(() => {
    for (const unit of units) compilation.check(undefined, () => unit().lower());
    for (const declaration of templates) if (declaration.isChecked) checkTemplate(owner, declaration);
    compilation.check(stylesheet.root.span, () => checkAttributeSetCycles(attributeSets));
  });
  return owner;
}

function checkTemplate(owner: Package, declaration: Declaration): void {
  owner.compilation.check(declaration.element.span, () => {
    const template = owner.template(declaration);
    template.unit.lower();
    if (owner.stylesheet.defers) template.checkPatterns();
  });
}

function packageManifest(owner: Package): PackageManifest {
  return {
    outputs: outputDefinitions(owner),
    keys: owner.state(Keys).byName,
    accumulators: lowerAccumulators(owner),
    decimalFormats: decimalFormats(owner),
    spaceRules: spaceRules(owner),
    ...(owner.stylesheet.typeAnnotations === 'strip' && { stripsAnnotations: true }),
  };
}

/**
 * Lowers a stylesheet: first every component is declared, so that any body can refer to any of them. `known` is the
 * manifest of its only package, if an earlier compilation has worked that out.
 */
export function lowerStylesheet(stylesheet: Stylesheet, compilation: Compilation, known?: PackageManifest): Manifest {
  const checks: (() => void)[] = [];
  const principal = declarePackage(stylesheet, compilation, checks);
  principal.knownKeys = known?.keys;
  for (const check of checks) check();
  const packages = known ? [known] : compilation.packages.map(packageManifest);
  const entries = entryPoints(principal);
  if (!stylesheet.defers) for (const mode of compilation.modes) compilation.find(mode.id);
  // Lowering one unit can declare others, which this loop then reaches too.
  for (const unit of compilation.units) {
    if (unit instanceof DeclaredUnit && (unit.isChecked || !stylesheet.defers)) unit.lower();
  }
  compilation.throwErrors();
  checkExecutable(principal);
  // If nothing is deferred, the entry points' units are declared now, so that `compilation.units` is complete.
  const starts = stylesheet.defers ? [] : [entries.templates, entries.functions].flatMap(Object.values);
  for (const id of starts) compilation.find(id);
  return { rules: principal.dialect.rules, ...entries, packages };
}

/** Declares the components of a stylesheet that has been checked before, and lowers none that can wait. */
export function redeclareStylesheet(
  stylesheet: Stylesheet,
  compilation: Compilation,
  manifest: Manifest,
  modes: readonly (readonly string[])[],
): void {
  declarePackage(stylesheet, compilation, []);
  for (const [index, owner] of compilation.packages.entries()) {
    owner.knownKeys = manifest.packages[index].keys;
    for (const key of modes[index]) owner.mode(key);
    lowerAccumulators(owner);
  }
  compilation.throwErrors();
}

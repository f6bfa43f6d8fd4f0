import type { Manifest } from '../../runtime/program.ts';
import type { Stylesheet } from '../../xslt/modules.ts';
import type { Compilation } from './compilation.ts';
import { declareGlobals } from './globals.ts';
import { lowerNamedDeclarations } from './named-declarations.ts';
import { Package } from './package.ts';
import { declareTemplates } from './template.ts';

/** Lowers a whole stylesheet: first every component is declared, so that any body can refer to any of them. */
export function lowerStylesheet(stylesheet: Stylesheet, compilation: Compilation): Manifest {
  const owner = new Package(compilation, stylesheet, 0);
  const defaultMode = owner.mode(stylesheet.root.settings.defaultMode);
  const bodies = [...declareGlobals(owner), ...declareTemplates(owner)];
  for (const lowerBody of bodies) lowerBody();
  const named = lowerNamedDeclarations(owner);
  for (const mode of owner.modes.values()) mode.lower();
  compilation.throwErrors();
  return {
    rules: owner.rules,
    modes: {
      ...Object.fromEntries([...owner.modes].map(([key, mode]) => [key, mode.unit.id])),
      '': defaultMode.unit.id,
    },
    templates: Object.fromEntries([...owner.templates].map(([key, template]) => [key, template.entry().id])),
    packages: [named],
  };
}

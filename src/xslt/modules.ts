import type { Rules } from '../xdm/dialect.ts';
import { resolveUri } from '../xml/uri.ts';
import { type ModuleSource, readModule } from './read-module.ts';
import type { StyleElement } from './style-element.ts';

/** A stylesheet level (XSLT 3.0, 3.11.3). It imports, directly or not, the precedences from `lowest` to below its own. */
export interface Level {
  precedence: number;
  readonly lowest: number;
}

export interface Declaration {
  readonly element: StyleElement;
  readonly level: Level;
}

export interface Stylesheet {
  readonly root: StyleElement;
  /** By rising precedence, then in declaration order, so that of two rivals the later wins. */
  readonly declarations: readonly Declaration[];
}

/** Follows includes and imports from the principal module. */
export function loadStylesheet(principal: ModuleSource, rules: Rules, load: (uri: string) => ModuleSource): Stylesheet {
  const declarations: Declaration[] = [];
  let precedence = 0;

  function gather(module: StyleElement, level: Level, own: Declaration[], path: readonly string[]): void {
    for (const element of module.elements()) {
      if (!element.is('import') && !element.is('include')) {
        own.push({ element, level });
        continue;
      }
      const uri = resolveUri(element.required('href').value, element.settings.baseUri);
      if (path.includes(uri)) element.fail(element.is('import') ? 'XTSE0210' : 'XTSE0180', `${uri} refers to itself`);
      const other = readModule(load(uri), rules);
      if (element.is('import')) addLevel(other, [...path, uri]);
      else gather(other, level, own, [...path, uri]);
    }
  }

  function addLevel(module: StyleElement, path: readonly string[]): void {
    const level: Level = { precedence, lowest: precedence };
    const own: Declaration[] = [];
    gather(module, level, own, path);
    level.precedence = precedence++;
    for (const declaration of own) declarations.push(declaration);
  }

  const root = readModule(principal, rules);
  addLevel(root, [principal.source.uri]);
  return { root, declarations };
}

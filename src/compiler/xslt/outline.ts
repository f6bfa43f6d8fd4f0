import { Declaration, type Level, type Section } from './declaration.ts';
import { Grammar } from './grammar.ts';
import type { Heading } from './heading.ts';
import type { Loader, Stylesheet } from './modules.ts';
import { ModuleReader, type ModuleSource, type Reading } from './read-module.ts';
import { StaticVariables } from './static-variables.ts';
import { Survey } from './survey.ts';

/** Declarations as plain data, from which a later run rebuilds them, reading only the modules that it needs. */
export interface Outline {
  readonly sections: readonly OutlinedSection[];
  readonly features: readonly string[];
}

interface OutlinedSection {
  readonly uri?: string;
  readonly level: Level;
  readonly excluded: readonly string[];
  readonly headings: Heading[];
}

export function outlineOf(declarations: readonly Declaration[], features: Iterable<string>): Outline {
  const sections: OutlinedSection[] = [];
  let current: Section | undefined;
  for (const { heading, section } of declarations) {
    const { uri, level } = section;
    if (section !== current) sections.push({ uri, level, excluded: [...section.excluded], headings: [] });
    current = section;
    sections[sections.length - 1].headings.push(heading);
  }
  return { sections, features: [...features] };
}

/** Gives the reader of a module by its URI, or with none that of the principal one. */
type Readers = (uri: string | undefined) => ModuleReader;

export function readersOf(load: (uri: string | undefined) => ModuleSource, reading: Reading): Readers {
  const readers = new Map<string | undefined, ModuleReader>();
  return (uri) => {
    if (!readers.has(uri)) readers.set(uri, new ModuleReader(load(uri), reading));
    return readers.get(uri) as ModuleReader;
  };
}

/** `readerOf` is asked for a module when one of its declarations is first looked into. */
export function declarationsOf({ sections }: Outline, readerOf: Readers): Declaration[] {
  const levels: Level[] = [];
  const declarations: Declaration[] = [];
  for (const { uri, level, excluded, headings } of sections) {
    levels[level.precedence] ??= level;
    const section: Section = {
      uri,
      level: levels[level.precedence],
      excluded: new Set(excluded),
      read: (node) => readerOf(uri).readLater(node, section.excluded),
    };
    for (const heading of headings) declarations.push(new Declaration(heading, section));
  }
  return declarations;
}

/** Rebuilds a stylesheet from its outline. `ofImports` is the outline of its base, if it has one. */
export function outlinedStylesheet(
  ofImports: Outline | undefined,
  outline: Outline,
  principal: ModuleSource,
  loader: Loader,
): Omit<Stylesheet, 'defers'> {
  const grammar = new Grammar(loader.dialect);
  const reading = {
    grammar,
    statics: new StaticVariables(loader),
    survey: new Survey(),
    errors: [],
    warn: loader.warn,
    schema: loader.schema,
  };
  const readerOf = readersOf((uri) => (uri === undefined ? principal : loader.load(uri)), reading);
  const imported = ofImports ? declarationsOf(ofImports, readerOf) : [];
  const declarations = imported.concat(declarationsOf(outline, readerOf));
  for (let i = 0; i < declarations.length; i++) declarations[i].index = i;
  return {
    root: readerOf(undefined).root,
    declarations,
    features: new Set(outline.features),
    imported: ofImports && { count: imported.length, features: ofImports.features },
    used: new Map(),
    staticValues: new Map(),
    parameterDocuments: new Map(),
    canBeOutlined: true,
  };
}

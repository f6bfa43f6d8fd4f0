import { during } from '../diagnostics/error.ts';
import { FunctionLibrary } from '../functions/library.ts';
import { Compilation } from '../ir/xslt/compilation.ts';
import { lowerStylesheet } from '../ir/xslt/stylesheet.ts';
import type { Link } from '../runtime/link.ts';
import { parseDocument } from '../tree/document-builder.ts';
import { Kind } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import { Forest } from '../tree/tree.ts';
import { readAll, sourceOfBytes } from '../xml/byte-source.ts';
import { NameTable } from '../xml/names.ts';
import { loadStylesheet } from '../xslt/modules.ts';
import type { ModuleSource } from '../xslt/read-module.ts';
import { linkProgram } from './link.ts';
import type { CompileSettings, XmlInput } from './settings.ts';

function parseModule(forest: Forest, input: XmlInput, { environment }: CompileSettings): ModuleSource {
  if (input instanceof XNode) {
    const source = { uri: input.tree.origin(input.index).baseUri ?? '', bytes: () => new Uint8Array() };
    return { root: input.kind === Kind.Document ? input.elements()[0] : input, source };
  }
  const { uri } = input;
  const bytes = readAll(input.source);
  const options = { keepOffsets: true, resolveEntity: environment.resolveEntity, warn: environment.warn };
  const document = parseDocument(forest, { uri, source: sourceOfBytes(bytes) }, options);
  return { root: document.elements()[0], source: { uri, bytes: () => bytes } };
}

/** The compiler's phases, from a stylesheet's bytes to a loaded program. */
export function compileProgram(input: XmlInput, settings: CompileSettings): Link {
  const { environment, forest = new Forest(new NameTable()) } = settings;
  const principal = during('read-stylesheet', () => parseModule(forest, input, settings));
  const rules = settings.rules ?? (Number(principal.root.attributeValue('version')) < 2 ? '1.0' : '3.0');
  return during('compile', () => {
    const stylesheet = loadStylesheet(principal, rules, (uri) => parseModule(forest, environment.open(uri), settings));
    const compilation = new Compilation({ ...settings, rules, library: new FunctionLibrary(), warn: environment.warn });
    return linkProgram(lowerStylesheet(stylesheet, compilation), compilation, forest.names);
  });
}

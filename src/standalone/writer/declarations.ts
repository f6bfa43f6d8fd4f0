/** Writes the type declarations that go beside a module. Like the module, they import nothing. */
import { quote } from '../../compiler/codegen/javascript.ts';
import type { Compilation } from '../../compiler/lower/compilation.ts';
import { derivesFrom, type GeneralizedAtomicType } from '../../xdm/atomic-type.ts';
import { allowsEmpty, allowsMany, type ItemType, type SequenceType } from '../../xdm/sequence-type.ts';
import { expanded } from '../../xml/names.ts';

export interface Parameter {
  /** As a caller writes it: `local`, or `Q{uri}local`. */
  readonly name: string;
  readonly type: SequenceType | undefined;
  readonly isRequired: boolean;
  readonly isStatic: boolean;
}

export function parametersOf({ packages }: Compilation): Parameter[] {
  const elements = packages.flatMap(({ globals }) =>
    [...globals.byKey.values()].map(({ binding }) => binding.value.element),
  );
  const parameters = elements
    .filter((element) => element.is('param'))
    .map((element) => ({
      name: expanded(element.declaredName).replace(/^Q\{\}/, ''),
      type: element.declaredType,
      isRequired: element.flag('required') === true,
      isStatic: element.flag('static') === true,
    }));
  return [...new Map(parameters.map((parameter) => [parameter.name, parameter])).values()];
}

/**
 * The TypeScript type for an atomic type. Any can be given as a string, but that is offered only where JavaScript has
 * no better value.
 */
function atomicType(type: GeneralizedAtomicType): string {
  if (type === 'anyAtomicType') return 'string | number | bigint | boolean | Date';
  if (type === 'boolean') return 'boolean';
  if (derivesFrom(type, 'integer')) return type === 'integer' ? 'number | bigint' : 'string';
  if (type === 'double' || type === 'numeric') return 'number';
  if (type === 'decimal') return 'number | string';
  return type === 'dateTime' ? 'Date | string' : 'string';
}

function itemType(item: ItemType): string {
  switch (item.is) {
    case 'item':
      return 'Value';
    case 'atomic':
      return atomicType(item.type);
    case 'map':
      return `{ readonly [key: string]: ${item.value?.item ? itemType(item.value.item) : 'Value'} }`;
    default:
      // A JavaScript array is a sequence, unless it is inside another or in a map. Nodes and functions cannot be given.
      return item.is === 'array' ? 'readonly [readonly Value[]]' : 'never';
  }
}

function typeOf(type: SequenceType | undefined): string {
  if (!type) return 'Value';
  const item = type.item ? itemType(type.item) : 'never';
  return [item, allowsMany(type) && `readonly (${item})[]`, allowsEmpty(type) && 'null'].filter(Boolean).join(' | ');
}

const COMMON = `export type Value = string | number | bigint | boolean | null | Date | readonly Value[] | { readonly [key: string]: Value };

/** A document's text or bytes. \`uri\` is its base for relative addresses. */
export type Source = string | Uint8Array | ArrayBuffer | { readonly content: string | Uint8Array | ArrayBuffer; readonly uri?: string };

export interface Place {
  readonly uri: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly excerpt?: string;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly place: Place | undefined;
  readonly notes: readonly string[];
}

/** What \`transform\` throws. */
export declare class XsltError extends Error implements Diagnostic {
  readonly severity: 'error';
  readonly code: string;
  readonly place: Place | undefined;
  readonly notes: readonly string[];
  /** The templates and functions that were running, innermost first. */
  readonly frames: readonly { readonly name: string; readonly place: Place | undefined }[];
}

export interface Serialized {
  /** In the encoding of \`xsl:output\`. */
  readonly bytes: Uint8Array;
  /** Those bytes, decoded. */
  readonly text: string;
}

export interface Result extends Serialized {
  /** The secondary results by absolute URI. */
  readonly secondary: ReadonlyMap<string, Serialized>;
  readonly messages: readonly string[];
  readonly warnings: readonly Diagnostic[];
}
`;

const OPTIONS = `  readonly initialTemplate?: string;
  readonly initialMode?: string;
  readonly initialFunction?: { readonly name: string; readonly args?: readonly Value[] };
  /** The encoding of the input's bytes, whatever they declare. */
  readonly encoding?: string;
  /** Overrides \`xsl:output\`, as in \`{ indent: true }\`. */
  readonly serialize?: { readonly [name: string]: string | boolean | number | readonly string[] | undefined };
  /** What the names of secondary results are resolved against. The default is \`file:///\`. */
  readonly baseOutputUri?: string;
  /** Is asked, by absolute URI, for each document, text and entity that the module does not hold. */
  readonly resolve?: (uri: string) => string | Uint8Array | ArrayBuffer | null | undefined;
  readonly onMessage?: (text: string) => void;
  readonly onWarning?: (warning: Diagnostic) => void;
  readonly onResult?: (uri: string, result: Serialized) => void;
`;

/** `defaulted` are the names of the parameters to which the command line gave a value. */
export function declarationsOf(all: readonly Parameter[], defaulted: ReadonlySet<string>): string {
  const parameters = all.filter(({ isStatic }) => !isStatic);
  const mark = ({ name, isRequired }: Parameter): string => (isRequired && !defaulted.has(name) ? '' : '?');
  const members = parameters.map((each) => `  readonly ${quote(each.name)}${mark(each)}: ${typeOf(each.type)};\n`);
  const optional = parameters.every(mark) ? '?' : '';
  return `// The types of a stylesheet that xslt-run has compiled.

/** The stylesheet's parameters. */
export interface Parameters {
${members.join('')}}

${COMMON}
export interface Options {
  readonly parameters${optional}: Parameters;
${OPTIONS}}

declare const stylesheet: {
  /** Runs a transformation. The input can be left out if there is another entry point. */
  transform(input${optional}: Source | undefined, options${optional}: Options): Result;
};
export default stylesheet;
`;
}

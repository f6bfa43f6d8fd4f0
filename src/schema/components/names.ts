import { XS_NAMESPACE } from '../../xdm/atomic-type.ts';
import { XML_NAMESPACE } from '../../xml/namespaces.ts';
import type { AttributeDeclaration, ElementDeclaration } from './declarations.ts';

export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

export interface ExpandedName {
  readonly uri: string;
  readonly local: string;
}

/**
 * The name of an element or attribute, interned by a schema so that names compare by identity. A name with an empty
 * `local` stands for every name in its namespace that the schema does not mention, since those are all treated alike.
 */
export class SchemaName implements ExpandedName {
  /** The global declarations of this name. */
  element: ElementDeclaration | undefined = undefined;
  attribute: AttributeDeclaration | undefined = undefined;

  constructor(
    readonly uri: string,
    readonly local: string,
  ) {}
}

export class SchemaNames {
  /** Stands for the names of all the namespaces that the schema never mentions. No real URI holds U+0000. */
  readonly foreign = new SchemaName('\0', '');
  readonly #byUri = new Map<string, Map<string, SchemaName>>();

  intern(uri: string, local: string): SchemaName {
    const byLocal = this.#byUri.get(uri) ?? new Map([['', new SchemaName(uri, '')]]);
    const name = byLocal.get(local) ?? new SchemaName(uri, local);
    this.#byUri.set(uri, byLocal.set(local, name));
    return name;
  }

  /** The interned name or, if the schema never mentions this name, the placeholder that stands for it. */
  find({ uri, local }: ExpandedName): SchemaName {
    const byLocal = this.#byUri.get(uri);
    return byLocal?.get(local) ?? byLocal?.get('') ?? this.foreign;
  }

  *[Symbol.iterator](): Iterator<SchemaName> {
    for (const byLocal of this.#byUri.values()) yield* byLocal.values();
    yield this.foreign;
  }
}

const USUAL_PREFIXES = new Map([
  [XS_NAMESPACE, 'xs:'],
  [XSI_NAMESPACE, 'xsi:'],
  [XML_NAMESPACE, 'xml:'],
]);

/** A name for a message. Namespaces are left out, because they are long and are seldom what is at fault. */
export function shortName({ uri, local }: ExpandedName): string {
  return (USUAL_PREFIXES.get(uri) ?? '') + local;
}

export function describeNamespace(uri: string): string {
  return uri ? `the namespace ${uri}` : 'no namespace';
}

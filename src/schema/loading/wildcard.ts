import { type ProcessContents, Wildcard } from '../components/wildcard.ts';
import type { Builder } from './builder.ts';
import type { SchemaElement } from './schema-element.ts';

/** An `xs:any` or `xs:anyAttribute`. */
export function buildWildcard(element: SchemaElement, builder: Builder): Wildcard {
  element.forbidBoth('src-wildcard', 'namespace', 'notNamespace');
  const { targetNamespace } = element.document;
  const listed = element.tokens(element.has('namespace') ? 'namespace' : 'notNamespace');
  const meanings: Record<string, string[]> = {
    '##any': [],
    '##other': ['', targetNamespace],
    '##local': [''],
    '##targetNamespace': [targetNamespace],
  };
  const namespaces = [...new Set(listed.flatMap((word) => (word.startsWith('##') ? meanings[word] : word)))];
  for (const uri of namespaces) builder.intern({ uri, local: '' });
  const words = element.tokens('notQName');
  const excluded = words
    .filter((word) => !word.startsWith('##'))
    .map((qname) => builder.intern(element.resolve(qname)));
  const wildcard = new Wildcard((element.token('processContents') ?? 'strict') as ProcessContents, {
    isNegated: !element.has('namespace') || listed[0] === '##any' || listed[0] === '##other',
    namespaces,
    excluded,
    excludesDefined: words.includes('##defined'),
    excludesSiblings: words.includes('##definedSibling'),
  });
  const stray = excluded.find(({ uri }) => !wildcard.allowsNamespace(uri));
  if (!stray) return wildcard;
  throw element.error(
    'w-props-correct.4',
    `${stray.local} is in a namespace that the wildcard does not allow anyway`,
    'notQName',
  );
}

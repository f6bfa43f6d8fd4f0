import { fail } from '../../diagnostics/error.ts';
import type { XNode } from '../../tree/node.ts';
import { QName, TypedString } from '../../xdm/atomic.ts';
import { splitQName, trimSpace } from '../../xml/characters.ts';
import { type Definition, define, type Topic } from '../definition.ts';

function split(text: string): [prefix: string, local: string] {
  return splitQName(text) ?? fail('FOCA0002', `"${text}" is not a valid QName`);
}

function qname(uri: string | null, text: string): QName {
  const [prefix, local] = split(text);
  if (prefix && !uri) fail('FOCA0002', `the name ${text} has a prefix, so it needs a namespace`);
  return new QName(prefix, uri ?? '', local);
}

function resolveQName(text: string | null, { tree, index }: XNode): QName | null {
  if (text === null) return null;
  const [prefix, local] = split(trimSpace(text));
  const uri = tree.scope(index).lookup(prefix);
  return prefix && !uri ? fail('FONS0004', `the prefix ${prefix} is not declared`) : new QName(prefix, uri, local);
}

function part(name: string, type: 'NCName' | 'anyURI', of: (name: QName) => string | undefined): Definition {
  return define(`${name}($arg as xs:QName?) as xs:${type}?`, (value: QName | null) => {
    const text = value ? of(value) : undefined;
    return text === undefined ? null : new TypedString(type, text);
  });
}

export const qnameFunctions: Topic = () => [
  define('fn:QName($paramURI as xs:string?, $paramQName as xs:string) as xs:QName', qname),
  define('fn:resolve-QName($qname as xs:string?, $element as element()) as xs:QName?', resolveQName, {
    sight: 'names',
  }),
  part('fn:prefix-from-QName', 'NCName', ({ prefix }) => prefix || undefined),
  part('fn:local-name-from-QName', 'NCName', ({ local }) => local),
  part('fn:namespace-uri-from-QName', 'anyURI', ({ uri }) => uri),
];

import { fail } from '../../../diagnostics/error.ts';
import { Kind } from '../../../tree/kind.ts';
import type { XNode } from '../../../tree/node.ts';
import { memo } from '../../../xdm/memo.ts';
import { splitQName, trimSpace } from '../../../xml/characters.ts';
import { define, type Topic } from '../../definition.ts';
import { localeOf } from './locale.ts';

type Text = string | null;

const collators = memo((options: string) =>
  memo((language: string) => {
    if (/[^iu]/.test(options)) fail('XTDE1420', `the options of ms:string-compare may be i and u, not "${options}"`);
    return new Intl.Collator(localeOf(language), {
      sensitivity: options.includes('i') ? 'accent' : 'variant',
      caseFirst: options.includes('u') ? 'upper' : 'lower',
    });
  }),
);

function compare(a: Text, b: Text, language: Text, options: Text): number {
  return Math.sign(collators(options ?? '')(language ?? '').compare(a ?? '', b ?? ''));
}

/** Unlike XPath 1.0's `number`, it reads all of XML Schema's doubles. */
function number(given: Text): number {
  const text = trimSpace(given ?? '');
  return /^([+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|-?INF)$/.test(text)
    ? Number(text.replace('INF', 'Infinity'))
    : Number.NaN;
}

function namespaceUri(name: Text, { tree, index }: XNode): string {
  const [prefix] = splitQName(trimSpace(name ?? '')) ?? [];
  const element = tree.kind(index) === Kind.Element ? index : tree.parent[index];
  const hasScope = prefix !== undefined && element >= 0 && tree.kind(element) === Kind.Element;
  return (hasScope && tree.scope(element).lookup(prefix)) || '';
}

export const microsoftStringFunctions: Topic = () => [
  define(
    'msxsl:string-compare($a as xs:string?, $b as xs:string?, $language as xs:string? := "", $options as xs:string? := "") as xs:double',
    compare,
  ),
  define('msxsl:number($text as xs:string?) as xs:double', number),
  define(
    'msxsl:local-name($name as xs:string?) as xs:string',
    (name: Text) => splitQName(trimSpace(name ?? ''))?.[1] ?? '',
  ),
  define('msxsl:namespace-uri($name as xs:string?, $node as node() := .) as xs:string', namespaceUri, {
    sight: 'names',
  }),
];

import { version } from '../../../package.json';
import { QName } from '../../xdm/atomic.ts';
import type { Rules } from '../../xdm/dialect.ts';
import type { QualifiedName } from '../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import { define, type Topic } from '../definition.ts';

/** The project has no web site, so its address is a reserved one. */
const PRODUCT = { vendor: 'xslt-run', 'vendor-url': 'https://xslt-run.invalid/' };

const PROPERTIES: Readonly<Record<Rules, Readonly<Record<string, string>>>> = {
  '1.0': { version: '1.0', ...PRODUCT },
  // Stylesheets written for xsltproc pick their branches by these.
  xsltproc: { version: '1.0', vendor: 'libxslt', 'vendor-url': 'http://xmlsoft.org/XSLT/' },
  '3.0': {
    version: '3.0',
    ...PRODUCT,
    'product-name': 'xslt-run',
    'product-version': version,
    'is-schema-aware': 'no',
    'supports-serialization': 'yes',
    'supports-backwards-compatibility': 'yes',
    'supports-namespace-axis': 'yes',
    'supports-streaming': 'yes',
    'supports-dynamic-evaluation': 'yes',
    'supports-higher-order-functions': 'yes',
    'xpath-version': '3.1',
    'xsd-version': '1.0',
  },
};

export function systemProperty({ uri, local }: QualifiedName, rules: Rules): string {
  return uri === XSLT_NAMESPACE && Object.hasOwn(PROPERTIES[rules], local) ? PROPERTIES[rules][local] : '';
}

function availableSystemProperties(): QName[] {
  return Object.keys(PROPERTIES['3.0']).map((local) => new QName('xsl', XSLT_NAMESPACE, local));
}

export const systemPropertyFunctions: Topic = () => [
  define('fn:system-property($property-name as xs:string) as xs:string', undefined, { since: '1.0' }),
  define('fn:available-system-properties() as xs:QName*', availableSystemProperties),
];

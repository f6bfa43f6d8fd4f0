import { version } from '../../../package.json';
import type { Dialect } from '../../dialect/dialect.ts';
import { QName } from '../../xdm/atomic.ts';
import type { QualifiedName } from '../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import { define, type Topic } from '../definition.ts';

/** The project has no web site, so `vendor-url` uses the reserved domain `.invalid`. */
const PRODUCT = { vendor: 'xslt-run', 'vendor-url': 'https://xslt-run.invalid/' };

type Properties = Readonly<Record<string, string>>;

const LIBXSLT: Properties = { version: '1.0', vendor: 'libxslt', 'vendor-url': 'http://xmlsoft.org/XSLT/' };
const VERSION_1: Properties = { version: '1.0', ...PRODUCT };
const VERSION_3: Properties = {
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
};

const SAXON: Properties = {
  vendor: 'Saxonica',
  'vendor-url': 'http://www.saxonica.com/',
  'product-name': 'SAXON',
  'product-version': 'HE 12.5',
  'supports-streaming': 'no',
};

const SCHEMA_AWARE: Properties = { 'is-schema-aware': 'yes', 'xsd-version': '1.1' };

export function systemProperty({ uri, local }: QualifiedName, dialect: Dialect, isSchemaAware = false): string {
  const own = dialect.claimsToBeLibxslt ? LIBXSLT : dialect.isVersion1 ? VERSION_1 : VERSION_3;
  const properties = { ...own, ...(dialect.claimsToBeSaxon && SAXON), ...(isSchemaAware && SCHEMA_AWARE) };
  return uri === XSLT_NAMESPACE && Object.hasOwn(properties, local) ? properties[local] : '';
}

function availableSystemProperties(): QName[] {
  return Object.keys(VERSION_3).map((local) => new QName('xsl', XSLT_NAMESPACE, local));
}

export const systemPropertyFunctions: Topic = () => [
  define('fn:system-property($property-name as xs:string) as xs:string', undefined, { since: '1.0' }),
  define('fn:available-system-properties() as xs:QName*', availableSystemProperties),
];

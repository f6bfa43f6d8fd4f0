import { lexical, type QualifiedName } from '../../../xml/names.ts';

/** The ways in which Saxon, Xalan, XT and Oracle put a Java class or package in a namespace. */
const JAVA = /^(java:|xalan:\/\/|(javax?|org|com|net)\.[\w.]+$)|\/java(\/|$)|[/:]javax?\.[a-z]+\.[\w.]+$/;

/** What XPath 3.1 has for the usual reasons to call Java or a script, by the words of the class and the method. */
const SUBSTITUTES: readonly (readonly [RegExp, string])[] = [
  [/UUID|Guid/i, 'generate-id() or random-number-generator()'],
  [/random/i, 'random-number-generator()'],
  [/DateFormat|DateTimeFormatter|format.?date/i, 'format-dateTime()'],
  [/DecimalFormat|NumberFormat/, 'format-number()'],
  [/\bDate\b|Calendar|\.time\.|currentTime|\b(now|today)$/i, 'current-dateTime()'],
  [/URLEncoder/, 'encode-for-uri()'],
  [/getenv|getProperty/, 'environment-variable() or a stylesheet parameter'],
  [/\bFiles?\b/, 'unparsed-text-available(), doc-available() or uri-collection()'],
  [/\bMath\b/, 'the math: functions, abs(), round(), min() or max()'],
  [/Map\b|Hashtable|List\b|Vector/, 'maps and arrays'],
  [/Upper/i, 'upper-case()'],
  [/Lower/i, 'lower-case()'],
  [/replace/i, 'replace()'],
  [/split|Tokenizer/i, 'tokenize()'],
  [/matches|regex/i, 'matches() or xsl:analyze-string'],
  [/trim/i, 'normalize-space()'],
];

/** Why a function that is written in another language cannot be called, and what to do. Undefined for any other. */
export function explainForeignCall(name: QualifiedName, isScripted: boolean): string | undefined {
  const language = isScripted
    ? 'a script in the stylesheet'
    : name.uri.startsWith('clitype:')
      ? '.NET'
      : JAVA.test(name.uri) && 'Java';
  if (!language) return undefined;
  const words = isScripted ? name.local : `${name.uri} ${name.local}`;
  const substitute = SUBSTITUTES.find(([pattern]) => pattern.test(words))?.[1];
  const cure = substitute
    ? `with version="3.0", use ${substitute}, or write it as an xsl:function`
    : 'write it as an xsl:function with version="3.0", or give it to the library as a JavaScript function';
  return `${lexical(name)}() calls ${language}, which xslt-run cannot run: ${cure}`;
}

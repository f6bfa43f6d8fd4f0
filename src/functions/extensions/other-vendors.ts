import type { Topic } from '../definition.ts';
import { formatDateFunctions } from './exslt/format-date.ts';
import { regexpFunctions } from './exslt/regexp.ts';
import { microsoftDateFunctions } from './microsoft/dates.ts';
import { microsoftStringFunctions } from './microsoft/strings.ts';
import { saxon6MethodNames } from './saxon/method-names.ts';
import { xalanFunctions } from './xalan/functions.ts';
import { javaStringFunctions } from './xalan/java-string.ts';

/** What Xalan, .NET, lxml and Saxon 6 have, but neither xsltproc nor today's Saxon. */
export const OTHER_VENDORS_TOPICS: readonly Topic[] = [
  regexpFunctions,
  formatDateFunctions,
  xalanFunctions,
  saxon6MethodNames,
  microsoftStringFunctions,
  microsoftDateFunctions,
  javaStringFunctions,
];

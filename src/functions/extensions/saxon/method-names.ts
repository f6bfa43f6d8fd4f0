import { renamed, type Topic } from '../../definition.ts';
import { commonFunctions } from '../exslt/common.ts';
import { functionsBeforeExslt } from '../xalan/functions.ts';
import { saxonFunctions } from './saxon-6.ts';

/** Saxon 6's functions were Java methods, which a stylesheet could spell with hyphens or with capitals. */
export const saxon6MethodNames: Topic = () => [
  ...functionsBeforeExslt('saxon'),
  renamed(commonFunctions, 'exsl:node-set', 'saxon:nodeSet'),
  renamed(saxonFunctions, 'saxon:line-number', 'saxon:lineNumber'),
  renamed(saxonFunctions, 'saxon:systemId', 'saxon:system-id'),
];

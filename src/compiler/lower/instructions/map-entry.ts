import { atomicSequence } from '../../../xdm/sequence-type.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { convert } from '../conversion.ts';
import type { Scope } from '../scope.ts';
import { lowerSelectOrContent } from './content.ts';

export function lowerMapEntry(element: StyleElement, scope: Scope): Expr {
  const role = { code: 'XPTY0004', role: 'the key of xsl:map-entry' };
  const key = convert(
    lowerXPath(element, element.required('key'), scope),
    atomicSequence('anyAtomicType'),
    role,
    element.settings,
  );
  const value = ir.capture('sequence', lowerSelectOrContent(element, scope, 'XTSE3280'), element.settings.baseUri);
  return ir.call('mapEntry', [key, value]);
}

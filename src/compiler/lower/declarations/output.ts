import { XsltError } from '../../../diagnostics/error.ts';
import { adaptToDialect } from '../../../serialize/other-vendors.ts';
import { readParameterDocument } from '../../../serialize/parameter-document.ts';
import {
  isParameterName,
  mergeParameters,
  normalizeParameter,
  type OutputParameters,
  PARAMETER_TYPES,
} from '../../../serialize/parameters.ts';
import { expanded } from '../../../xml/names.ts';
import type { Declaration } from '../../xslt/declaration.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { groupDeclarations, mergeAttributes } from '../packages/components.ts';
import type { Package } from '../packages/package.ts';
import { CharacterMaps } from './character-map.ts';

function parameterValue(local: string, element: StyleElement, owner: Package): string | undefined {
  if (!isParameterName(local)) return undefined;
  const { value, span } = element.required(local);
  const { namespaces, forwardsCompatible } = element.settings;
  try {
    const code = local === 'method' ? 'XTSE1570' : 'XTSE0020';
    return normalizeParameter(local, value, { namespaces, code, prefixCode: 'XTSE0280' });
  } catch (error) {
    if (!(error instanceof XsltError)) throw error;
    if (owner.dialect.toleratesBadAttributes && local === 'doctype-public') return value;
    if (owner.dialect.toleratesBadAttributes || (forwardsCompatible && owner.dialect.isVersion1)) return undefined;
    throw error.at(span);
  }
}

const NAME_LISTS = Object.entries(PARAMETER_TYPES).flatMap(([name, type]) => (type === 'names' ? [name] : []));

const XALAN_NAMESPACES = ['http://xml.apache.org/xalan', 'http://xml.apache.org/xslt'];

/**
 * Xalan's `indent-amount`. An attribute in a namespace must not cause an error (XSLT 3.0, 3.2), so a value that is not
 * a small number is ignored.
 */
function indentAmountOf({ attributes }: StyleElement): string | undefined {
  const amount = attributes.find(({ name }) => name.local === 'indent-amount' && XALAN_NAMESPACES.includes(name.uri));
  return /^\s*(\d\d?)\s*$/.exec(amount?.value ?? '')?.[1];
}

function outputDefinition(declarations: readonly Declaration[], owner: Package): OutputParameters {
  const single = (local: string, element: StyleElement): string | undefined =>
    NAME_LISTS.includes(local) ? undefined : parameterValue(local, element, owner);
  const values = mergeAttributes(declarations, single, owner.dialect.refusesRivals ? 'XTSE1560' : undefined);
  adaptToDialect(values, owner.dialect);
  let parameters: OutputParameters = { values };
  const cdataLevel = declarations.findLast(({ element }) => element.attribute('cdata-section-elements'))?.level;
  for (const { element, level } of declarations) {
    for (const local of NAME_LISTS) {
      if (owner.dialect.ignoresImportedCdataElements && level !== cdataLevel) continue;
      const names = element.attribute(local) && parameterValue(local, element, owner);
      if (names) parameters = mergeParameters(parameters, { values: { [local]: names } });
    }
    const amount = owner.dialect.hasOtherVendorsExtensions && indentAmountOf(element);
    if (amount) parameters = mergeParameters(parameters, { values: { 'indent-amount': amount } });
    const maps = element.attribute('use-character-maps');
    if (maps) {
      parameters = mergeParameters(parameters, {
        values: {},
        characterMap: owner.state(CharacterMaps).combined(maps, element),
      });
    }
  }
  const documents = declarations.flatMap(({ element }) => owner.stylesheet.parameterDocuments.get(element) ?? []);
  return documents.reduce((all, document) => mergeParameters(all, readParameterDocument(document)), parameters);
}

/** The output definitions by name. The unnamed one, with the key `''`, is always there. */
export function outputDefinitions(owner: Package): Record<string, OutputParameters> {
  owner.state(CharacterMaps);
  const keyOf = (element: StyleElement): string => (element.attribute('name') ? expanded(element.declaredName) : '');
  const outputs: Record<string, OutputParameters> = { '': { values: {} } };
  for (const [key, namesakes] of groupDeclarations(owner.declarations('output'), keyOf)) {
    outputs[key] = outputDefinition(namesakes, owner);
  }
  if (!owner.dialect.isVersion1 && owner.stylesheet.root.settings.backwardsCompatible) {
    outputs[''] = mergeParameters(outputs[''], { values: { 'backwards-compatible': 'yes' } });
  }
  return outputs;
}

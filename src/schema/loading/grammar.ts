// The schema for schema documents (Part 1, appendix A), as a table.

export const FACETS = (
  'length minLength maxLength totalDigits fractionDigits minInclusive minExclusive maxInclusive maxExclusive ' +
  'whiteSpace explicitTimezone enumeration pattern assertion'
).split(' ');

export interface Rule {
  /** `name:type`, with `!` after one that is required. A type is a key of `VALUE_TYPES` or a choice of words. */
  readonly attributes: string;
  /**
   * Groups of children in order, each a choice of names that may end in `?` or `*`. `name=rule` checks a child by the
   * rule with that key, instead of the rule for its name. An annotation may come first unless the content says where it
   * goes.
   */
  readonly content: string;
}

const OCCURS = 'minOccurs:count maxOccurs:limit';
const VALUE = 'default:text fixed:text';
const WILDCARD = 'namespace:namespaces notNamespace:notNamespaces processContents:skip|lax|strict';
const ELEMENT = `type:QName ${VALUE} nillable:boolean block:blocks`;
const LOCAL = 'name:NCName ref:QName form:qualified|unqualified targetNamespace:text';
const XPATH = 'xpathDefaultNamespace:text';

const ATTRIBUTES = 'attribute|attributeGroup* anyAttribute? assert*';
const MODEL = `openContent? group|all|choice|sequence? ${ATTRIBUTES}`;
const ELEMENT_CONTENT = 'simpleType|complexType? alternative* unique|key|keyref*';
const COMPLEX_CONTENT = `simpleContent|complexContent? ${MODEL}`;
const RESTRICTED = `simpleType? ${FACETS.join('|')}*`;
const REDEFINABLE =
  'simpleType=topSimpleType|complexType=topComplexType|group=topGroup|attributeGroup=topAttributeGroup';
const TOP_LEVEL = `${REDEFINABLE}|element=topElement|attribute=topAttribute|notation`;
const PARTICLES = 'element|group|choice|sequence|any*';
const ALL_PARTICLES = 'element|any|group*';

const rule = (attributes: string, content = ''): Rule => ({ attributes, content });
const facet = (type: string): Rule => rule(`value:${type}! fixed:boolean`);
const identity = (more = ''): Rule => rule(`name:NCName ref:QName ${more}`, 'selector? field*');

export const GRAMMAR: Readonly<Record<string, Rule>> = {
  schema: rule(
    'targetNamespace:text version:text finalDefault:simpleFinals blockDefault:blocks defaultAttributes:QName ' +
      `attributeFormDefault:qualified|unqualified elementFormDefault:qualified|unqualified ${XPATH}`,
    `include|import|redefine|override|annotation* defaultOpenContent? ${TOP_LEVEL}|annotation*`,
  ),
  include: rule('schemaLocation:text!'),
  import: rule('namespace:text schemaLocation:text'),
  redefine: rule('schemaLocation:text!', `${REDEFINABLE}|annotation*`),
  override: rule('schemaLocation:text!', `${TOP_LEVEL}|annotation*`),
  annotation: rule('', 'appinfo|documentation*'),
  appinfo: rule('source:text'),
  documentation: rule('source:text'),
  notation: rule('name:NCName! public:text system:text'),

  topElement: rule(
    `name:NCName! ${ELEMENT} substitutionGroup:QNames abstract:boolean final:derivations`,
    ELEMENT_CONTENT,
  ),
  element: rule(`${LOCAL} ${ELEMENT} ${OCCURS}`, ELEMENT_CONTENT),
  alternative: rule(`test:text type:QName ${XPATH}`, 'simpleType|complexType?'),
  unique: identity(),
  key: identity(),
  keyref: identity('refer:QName'),
  selector: rule(`xpath:text! ${XPATH}`),
  field: rule(`xpath:text! ${XPATH}`),

  topAttribute: rule(`name:NCName! type:QName ${VALUE} inheritable:boolean`, 'simpleType?'),
  attribute: rule(`${LOCAL} type:QName ${VALUE} inheritable:boolean use:optional|required|prohibited`, 'simpleType?'),
  topAttributeGroup: rule('name:NCName!', 'attribute|attributeGroup* anyAttribute?'),
  attributeGroup: rule('ref:QName!'),
  anyAttribute: rule(`${WILDCARD} notQName:notAttributes`),

  topComplexType: rule(
    'name:NCName! mixed:boolean abstract:boolean final:derivations block:derivations defaultAttributesApply:boolean',
    COMPLEX_CONTENT,
  ),
  complexType: rule('mixed:boolean defaultAttributesApply:boolean', COMPLEX_CONTENT),
  simpleContent: rule('', 'restriction=simpleRestriction|extension=simpleExtension'),
  simpleRestriction: rule('base:QName!', `${RESTRICTED} ${ATTRIBUTES}`),
  simpleExtension: rule('base:QName!', ATTRIBUTES),
  complexContent: rule('mixed:boolean', 'restriction=complexDerivation|extension=complexDerivation'),
  complexDerivation: rule('base:QName!', MODEL),
  openContent: rule('mode:none|interleave|suffix', 'any=openAny?'),
  defaultOpenContent: rule('mode:interleave|suffix appliesToEmpty:boolean', 'any=openAny'),
  openAny: rule(`${WILDCARD} notQName:notElements`),
  assert: rule(`test:text! ${XPATH}`),

  topGroup: rule('name:NCName!', 'all=topAll|choice=topModel|sequence=topModel'),
  topAll: rule('', ALL_PARTICLES),
  topModel: rule('', PARTICLES),
  group: rule(`ref:QName! ${OCCURS}`),
  all: rule(OCCURS, ALL_PARTICLES),
  choice: rule(OCCURS, PARTICLES),
  sequence: rule(OCCURS, PARTICLES),
  any: rule(`${WILDCARD} notQName:notElements ${OCCURS}`),

  topSimpleType: rule('name:NCName! final:simpleFinals', 'restriction|list|union'),
  simpleType: rule('', 'restriction|list|union'),
  restriction: rule('base:QName', RESTRICTED),
  list: rule('itemType:QName', 'simpleType?'),
  union: rule('memberTypes:QNames', 'simpleType*'),
  length: facet('count'),
  minLength: facet('count'),
  maxLength: facet('count'),
  totalDigits: facet('positive'),
  fractionDigits: facet('count'),
  minInclusive: facet('text'),
  minExclusive: facet('text'),
  maxInclusive: facet('text'),
  maxExclusive: facet('text'),
  whiteSpace: facet('preserve|replace|collapse'),
  explicitTimezone: facet('optional|required|prohibited'),
  enumeration: rule('value:text!'),
  pattern: rule('value:text!'),
  assertion: rule(`test:text! ${XPATH}`),
};

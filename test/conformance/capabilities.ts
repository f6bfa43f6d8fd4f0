// What xslt-run has, in the words of the W3C catalogs' dependencies. These are claims and not probes, so that a feature
// that breaks makes its cases fail instead of making them vanish.
import { tokens } from '../../src/xml/characters.ts';

/** The catalogs leave it to each runner to supply their case-blind collation. */
export const CASE_BLIND = /http:\/\/www\.w3\.org\/(xslts|2010\/09\/qt-fots-catalog)\/collation\/caseblind/g;
export const OUR_CASE_BLIND = 'http://www.w3.org/2013/collation/UCA?strength=secondary';

const always = () => true;
const never = () => false;
const oneOf =
  (...known) =>
  (value) =>
    known.includes(value);
const anyTokenOf =
  (...known) =>
  (value) =>
    tokens(value).some((token) => known.includes(token));

const hasLanguage = (tag) => ['en', 'fr', 'de', 'it'].includes(tag.split('-')[0]);
const isEnglish = oneOf('en');
const hasCalendar = oneOf('AD', 'CE', 'ISO');
const isNormalForm = oneOf('NFC', 'NFD', 'NFKC', 'NFKD', 'FULLY-NORMALIZED');
const isUtf8 = (name) => name.toUpperCase() === 'UTF-8';
/** Categories and case mappings are Node's. */
const isOurUnicode = (version) => Number.parseFloat(version) === Number.parseFloat(process.versions.unicode);
const hasCollation = (uri) =>
  uri.search(CASE_BLIND) === 0 ||
  /^http:\/\/www\.w3\.org\/(2013\/collation\/UCA|2005\/xpath-functions\/collation\/(codepoint|html-ascii))/.test(uri);

/** The other digits that XSLT's catalog can ask for are all numbering sequences here. */
const UNNUMBERED = /^(SUBSCRIPT|SUPERSCRIPT|TIBETAN DIGIT HALF|OLD ITALIC NUMERAL) ONE$/;
/** Sequences that have no decimal digits, by their first member. */
const SEQUENCES = 'Αα①⑴⒈一۱';

const hasXsltFeature = anyTokenOf(
  ...tokens(`backwards_compatibility built_in_derived_types disabling_output_escaping dtd dynamic_evaluation
    higher_order_functions HTML4 HTML5 namespace_axis serialization streaming streaming-fallback XML_1.1 XPath_3.1
    xsl-stylesheet-processing-instruction`),
);

export const XSLT_CAPABILITIES = {
  spec: anyTokenOf('XSLT10+', 'XSLT20+', 'XSLT30', 'XSLT30+'),
  feature: (name, { isSchemaAware }) => (/^(schema_aware|XSD_1\.1)$/.test(name) ? isSchemaAware : hasXsltFeature(name)),
  additional_normalization_form: (value) => tokens(value).slice(1).every(isNormalForm),
  available_documents: never,
  collation_uri: hasCollation,
  combinations_for_numbering: (name) => !UNNUMBERED.test(name),
  default_calendar_in_date_formatting_functions: oneOf('AD'),
  default_html_version: oneOf('5'),
  default_language_for_numbering: isEnglish,
  default_output_encoding: isUtf8,
  detect_accumulator_cycles: always,
  enable_assertions: (_, { skipsAssertions }) => !skipsAssertions,
  'extension-function': (name) => /^Q\{http:\/\/exslt\.org\//.test(name),
  ignore_doc_failure: never,
  languages_for_numbering: hasLanguage,
  maximum_number_of_decimal_digits: always,
  'on-multiple-match': oneOf('recover'),
  ordinal_scheme_name: oneOf('inflection'),
  package_version_resolution: oneOf('highest_version', 'unspecified'),
  recognize_id_as_uri_fragment: always,
  statically_known_collations: hasCollation,
  supported_calendars_in_date_formatting_functions: hasCalendar,
  sweep_and_posture: never,
  'unicode-version': isOurUnicode,
  unparsed_text_encoding: isUtf8,
  year_component_values: oneOf('support negative year', 'support year above 9999'),
};

const hasXPathFeature = anyTokenOf(
  ...tokens(`arbitraryPrecisionDecimal directory-as-collection-uri fn-transform-XSLT fn-transform-XSLT30
    higherOrderFunctions infoset-dtd namespace-axis non_empty_sequence_collection non_unicode_codepoint_collation
    olson-timezone serialization simple-uca-fallback xpath-1.0-compatibility`),
);

export const XPATH_CAPABILITIES = {
  spec: anyTokenOf('XP20+', 'XP30+', 'XP31', 'XP31+'),
  feature: (name, { isSchemaAware, isBackwardsCompatible }) => {
    if (name === 'xpath-1.0-compatibility') return isBackwardsCompatible;
    return /^(schemaImport|schemaValidation|typedData)$/.test(name) ? isSchemaAware : hasXPathFeature(name);
  },
  calendar: hasCalendar,
  'collection-stability': never,
  'default-language': isEnglish,
  'directory-as-collection-uri': always,
  'format-integer-sequence': (first) => /^\p{Nd}$/u.test(first) || SEQUENCES.includes(first),
  language: hasLanguage,
  limits: oneOf('year_lt_0', 'big_integer'),
  schemaAware: (_, { isSchemaAware }) => isSchemaAware,
  'unicode-normalization-form': isNormalForm,
  'unicode-version': isOurUnicode,
  // Both versions are read, so strings can hold the control characters that only XML 1.1 has.
  'xml-version': (value, { refusesControls }) =>
    anyTokenOf('1.1', '1.0:5+')(value) || (value === '1.0' && !refusesControls),
  'xsd-version': oneOf('1.0'),
};

import type { Rules } from './rules.ts';

/** A behaviour is given as the list of the sets of rules under which it applies. */
export type Behaviour = readonly Rules[];

const XSLT_1: Behaviour = ['1.0', 'xsltproc', 'browser'];
const XSLT_3: Behaviour = ['3.0', 'saxon'];
const STRICT_XSLT_1: Behaviour = ['1.0'];
/** Chromium's processor is built on xsltproc's library, and so has its habits. */
const XSLTPROC: Behaviour = ['xsltproc', 'browser'];
const BROWSER: Behaviour = ['browser'];
const SAXON: Behaviour = ['saxon'];

/** Every way in which the sets of rules differ. docs/migration.md tells users of the rows that are a peer's habits. */
export const BEHAVIOURS = {
  // What XSLT 1.0 and XSLT 3.0 define differently.

  /** The elements, attributes, expressions and functions are those of XSLT 1.0 and XPath 1.0. */
  isVersion1: XSLT_1,
  /** A value is a node-set or one string, double or boolean, and converts to the others without a type error. */
  hasXPath1Values: XSLT_1,
  /** There is always a context item, and it is a node whose root is a document. */
  focusIsAlwaysNode: XSLT_1,
  /** A dynamic error from which XSLT 1.0 lets a processor recover is a warning. */
  recoversFromErrors: XSLT_1,
  /**
   * Conflicting `xsl:output` values, namespace aliases or whitespace rules, and two `xsl:with-param`s of one name, are
   * an error. Without this behaviour, the last one is used.
   */
  refusesRivals: XSLT_3,
  /** `xsl:number` and `xsl:decimal-format` refuse the attribute values and combinations that XSLT 3.0 forbids. */
  checksNumberAttributes: XSLT_3,
  /** A variable is evaluated only if its value is used. */
  defersVariables: XSLT_3,
  /** An error in a pattern means that it does not match. */
  ignoresErrorsInPatterns: XSLT_3,
  /**
   * A temporary tree is built in temporary output state: `disable-output-escaping` is ignored there, and no result
   * document can be opened.
   */
  hasTemporaryOutputState: XSLT_3,
  /** Whitespace where a DTD allows only elements is left out of an input. */
  dropsIgnorableSpace: XSLT_3,
  /** An `xsl:import` after another declaration is an error. */
  requiresImportsFirst: STRICT_XSLT_1,
  /** A module that is written for a later version gets a warning. */
  warnsOfLaterModules: STRICT_XSLT_1,
  /** `{}` in an attribute value template is an error. */
  refusesEmptyBraces: STRICT_XSLT_1,

  // Extensions.

  /**
   * The extensions of Xalan, .NET, lxml and Saxon 6 are available. They are absent when we imitate another processor,
   * so that a stylesheet's tests for them take the same branch as they do there.
   */
  hasOtherVendorsExtensions: ['1.0', '3.0'],

  // Points that XSLT 1.0 leaves open. We settle them as xsltproc does, so that its users get the same results.

  /** Results have xsltproc's declaration, indentation, escapes and HTML. Otherwise they are like Saxon's. */
  serializesLikeXsltproc: XSLT_1,
  /** Namespaces are declared and listed in xsltproc's order, and an invented prefix is `ns_1`, not `ns0`. */
  ordersNamespacesLikeXsltproc: XSLT_1,
  /** A processing instruction keeps the whitespace at the start of its text. */
  keepsSpaceInProcessingInstructions: XSLT_1,
  /** `xsl:number` does not count the node that `from` matches, and writes nothing at all for no numbers. */
  countsLikeXsltproc: XSLT_1,

  // xsltproc's habits in reading a stylesheet.

  /** An undeclared prefix in an expression is an error only if it is reached. */
  defersUndeclaredPrefixes: XSLTPROC,
  /** An unknown function, template or instruction is an error only if it is reached. */
  defersUnknownNames: XSLTPROC,
  /** A relative URI in a parameter's expression starts from the stylesheet, not from the working folder. */
  basesParametersOnStylesheet: XSLTPROC,
  /** Every supplied parameter is a global variable, so an unknown variable is an error only if it is reached. */
  takesUndeclaredParameters: XSLTPROC,
  /** An unknown key finds no nodes, and an unknown attribute set is empty. */
  ignoresUnknownKeysAndSets: XSLTPROC,
  /** `and`, `or`, `div` and `mod` need no space after them, as in `position() mod2`. */
  splitsOperators: XSLTPROC,
  /** Unknown attributes, bad values of optional ones, and a missing or bad `version` are passed over. */
  toleratesBadAttributes: XSLTPROC,
  /** Unknown and misplaced elements are ignored, provided that this drops no instruction. */
  toleratesMisplacedElements: XSLTPROC,
  /** Two parameters with the same name, and decimal formats that disagree, are accepted. */
  toleratesClashingDeclarations: XSLTPROC,
  /** Whitespace beside a comment in a stylesheet is stripped before the text around the comment is joined. */
  stripsSpaceBesideComments: XSLTPROC,
  /** `xsl:document`, from the draft of XSLT 1.1, is `exsl:document`. */
  hasXslDocument: XSLTPROC,

  // xsltproc's habits in finding and reading documents.

  /** A catalog's `public` entries apply even under `prefer="system"`. */
  alwaysUsesPublicEntries: XSLTPROC,
  /** An `oasis-xml-catalog` instruction names a catalog for its document's DTD and entities. */
  followsCatalogInstructions: XSLTPROC,
  /**
   * An input may refer to files anywhere under the deepest folder that holds both it and the working folder. A build
   * that runs outside its source folder needs this.
   */
  trustsProjectFolder: XSLTPROC,
  /**
   * `document()` can read a result that this run has finished, although that has not yet been moved to its final path.
   */
  readsOwnResults: XSLTPROC,
  /**
   * Namespace errors are only warnings: an undeclared prefix becomes part of the local name, and a forbidden namespace
   * declaration is left out.
   */
  toleratesNamespaceErrors: XSLTPROC,
  /**
   * If a file has UTF-8's byte order mark but declares another encoding, the declaration is used and there is no error.
   */
  prefersDeclarationToMark: XSLTPROC,
  /** The `href` of an `xi:include` may end in a fragment identifier, which is used as its XPointer. */
  takesPointersInHref: XSLTPROC,
  /** Once one part of an XPointer has found something, syntax errors in the later parts are ignored. */
  ignoresRestOfPointer: XSLTPROC,
  /** An element that is included through an XPointer keeps only those inherited namespaces that its names use. */
  includesUsedNamespacesOnly: XSLTPROC,
  /** HTML is nested by libxml2's rules, which supply no `tbody` and no empty `head`, and not by a browser's. */
  readsHtml4: XSLTPROC,

  // xsltproc's habits in values.

  /** Numbers print with 15 digits, and with an exponent if they are very large or small. */
  printsFifteenDigits: XSLTPROC,
  /** A number in a string may have an exponent, and its fraction is rounded before it is added. */
  parsesNumbersLikeXsltproc: XSLTPROC,
  /** Odd formats of `xsl:number` and `format-number` are read as xsltproc reads them, and a negative count is 0. */
  readsFormatsLikeXsltproc: XSLTPROC,
  /** `xsl:sort` compares codepoints, whatever `lang` and `case-order` say. */
  sortsByCodepoint: ['xsltproc'],
  /** `generate-id()` numbers the nodes in the order in which it is asked about them. */
  generatesSerialIds: XSLTPROC,
  /** `unparsed-entity-uri()` gives a path, which is relative if it is under the working folder. */
  givesEntityPaths: XSLTPROC,
  /** `dyn:evaluate` gives an empty node-set, with a warning, for a type error or an unknown function. */
  forgivesEvaluatedExpressions: XSLTPROC,
  /** A global that can print a message or write a file is evaluated before the first template, used or not. */
  evaluatesGlobalsFirst: XSLTPROC,
  /** `function-available()` denies the extension functions that xsltproc lacks, although they can be called. */
  hidesForeignFunctions: XSLTPROC,
  /** `system-property()` names libxslt as the vendor, since stylesheets pick their branches by that. */
  claimsToBeLibxslt: XSLTPROC,

  // xsltproc's habits in building a result.

  /** A literal result element copies unused namespaces of the stylesheet only if it is a child of `xsl:template`. */
  copiesUnusedNamespacesOnlyAtTop: XSLTPROC,
  /** `xsl:copy` copies only the namespaces that the element declares itself. */
  copiesDeclaredNamespacesOnly: XSLTPROC,
  /** `xmlns=""` is copied like any other declaration, even to where there is no default namespace to undo. */
  keepsEmptyDefaultNamespace: XSLTPROC,
  /** `exclude-result-prefixes` reaches into the modules included later, and is ignored on a literal result element. */
  excludesPrefixesByModule: XSLTPROC,
  /** An attribute that needs a prefix gets an invented one, even if its namespace has another already. */
  prefersInventedPrefix: [...XSLTPROC, ...SAXON],
  /** Only the `cdata-section-elements` of the highest import precedence count. */
  ignoresImportedCdataElements: XSLTPROC,
  /** `xsl:namespace-alias` changes the namespace and keeps the stylesheet's prefix. */
  keepsAliasedPrefixes: XSLTPROC,
  /**
   * Attribute sets that use other sets are merged in xsltproc's order, in which the first attribute of a name is kept.
   */
  mergesAttributeSetsLikeXsltproc: XSLTPROC,
  /** A processing instruction's name may have a colon, and `xsl:processing-instruction` may make one named `xml`. */
  allowsAnyInstructionName: XSLTPROC,
  /**
   * An `xsl:comment` with no content is not written, and a processing instruction whose content gives no text is `<?p
   * ?>`.
   */
  tellsNoContentFromEmpty: XSLTPROC,

  // xsltproc's habits in writing files.

  /** The html method leaves out whatever is put inside an empty element, such as `link` or `br`. */
  dropsContentOfEmptyElements: XSLTPROC,
  /** A stylesheet's output methods and parameters that came after XSLT 1.0, such as `xhtml`, are passed over. */
  ignoresLaterOutput: XSLTPROC,
  /** An `exsl:document` with no content writes nothing, and leaves an old file alone. */
  skipsEmptyDocuments: XSLTPROC,
  /** In an `exsl:document`, the DOCTYPE comes just before the first element, after any comments. */
  putsDoctypeBeforeElement: XSLTPROC,
  /** `encoding="html"` is ASCII with HTML's named entities, and text in an unknown encoding is written as UTF-8. */
  toleratesOddEncodings: XSLTPROC,

  // The habits of Chromium's processor beyond xsltproc's. docs/browser.md lists them for users.

  /** `xsl:sort` always compares text by language: by default as English, with upper case first. */
  alwaysSortsByLanguage: BROWSER,
  /** A result is UTF-8 whatever its `encoding`, which only goes into the `meta` element. */
  onlyNamesOutputEncoding: BROWSER,
  /** HTML has a `meta charset`, HTML5's raw text and end tags, and URIs with only spaces and non-ASCII escaped. */
  writesHtmlLikeChromium: BROWSER,
  /** An unknown instruction in the XSLT namespace gives nothing but a warning. */
  skipsUnknownInstructions: BROWSER,
  /** A late attribute, a bad name, a bad order of sorting and an unknown decimal format are not recovered from. */
  failsOnBadConstruction: BROWSER,
  /** The line break that ends a result is dropped. */
  dropsLastLineBreak: BROWSER,

  // Saxon's habits. docs/from-saxon.md lists them for users.

  /** A branch that can never give its declared type is a warning in every module, and fails only if it runs. */
  defersBranchTypeErrors: SAXON,
  /** `system-property()` names Saxon-HE 12.5, since stylesheets pick their branches by that, or refuse to run. */
  claimsToBeSaxon: SAXON,
  /** `system-property()` gives Java's `user.dir` and separators. */
  hasJavaProperties: SAXON,
  /** `function-available()` and `element-available()` deny the extensions that Saxon-HE lacks, although they work. */
  hidesExtensions: SAXON,
  /** Sorts by language have the order of Java's `Collator`, which passes over spaces and hyphens at first. */
  sortsLikeJava: SAXON,
  /** `generate-id()` has Saxon's form, such as `d1e5`. */
  generatesLetteredIds: SAXON,
  /** A double that is all but halfway between two roundings counts as halfway. */
  roundsLikeSaxon: SAXON,
  /** In the regular expression of a function, a hyphen may follow a range, as in `[a-z-0-9]`. */
  allowsHyphenAfterRange: SAXON,
  /** A pattern may have `.` as a step, as in `a/(.//b)`. */
  allowsDotInPatterns: SAXON,
  /** An `xsl:attribute` with a fixed namespace and no prefix takes the stylesheet's prefix for it. */
  takesPrefixFromStylesheet: SAXON,
  /** If the stylesheet strips any space, its rules alone apply to the input, whatever the DTD or `-strip` says. */
  stripsInputByRulesAlone: SAXON,
  /** A message that holds elements is shown as XML, and not as its text. */
  showsMarkupInMessages: SAXON,
  /** The URI of a file is spelt as in Java: `file:/a%20b`, and not `file:///a b`. */
  shortensFileUris: SAXON,
  /** The input's URI keeps any `.` and `..` of the path that was given. This is visible in validation reports. */
  keepsDotsInInputUri: SAXON,
  /** `document-uri()` of the input is empty, as in Saxon 12.5, whose validation reports show that. */
  hidesInputUri: SAXON,
  /** An empty principal result has no XML declaration, and gets a file only if its method is declared. */
  writesNoEmptyResult: SAXON,
  /** Namespaces are declared and listed in the order of their prefixes. */
  sortsNamespaces: SAXON,
  /** A map's entries are listed in the order of Saxon's hash codes, instead of the order in which they were added. */
  ordersMapsByHash: SAXON,
  /** Line breaks around a document type declaration and between top-level nodes are Saxon's. */
  breaksPrologLikeSaxon: SAXON,
  /** Of several pieces of whitespace that are written one after another into indented XML, only the last is kept. */
  indentsWithLastBlankOnly: SAXON,
  /** The attributes of a long start tag stay on one line where indentation is suppressed. */
  keepsPreservedTagsOnOneLine: SAXON,
  /** HTML has Saxon's lists of inline and void elements and of boolean attributes, and its text is indented and wrapped. */
  writesHtmlLikeSaxon: SAXON,
  /** `serialize()` has the defaults of `xsl:output`, and indents as if the declaration that it omits were there. */
  hasSaxonSerializeDefaults: SAXON,
  /** The `meta` that gives the content type replaces a `meta charset` too. */
  dropsCharsetMeta: SAXON,
  /**
   * The json method and `xml-to-json()` indent as Saxon does, and the json method also writes numbers as Saxon does.
   */
  writesJsonLikeSaxon: SAXON,
} satisfies Record<string, Behaviour>;

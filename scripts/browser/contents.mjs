// What goes into each bundle for browsers.
import { build } from 'rolldown';

const omitted = (modules) => Object.fromEntries(modules.map((module) => [module, 'omissions.ts']));

/**
 * What a bundle holds. `standIns` maps modules of src/ to the files in src/browser/stand-ins that replace them; an
 * export that the replacement lacks fails when it is called. `takesPart` says whether the bundle has a module that the
 * source loads on demand.
 */
export const LIBRARY = { standIns: { 'xml/encoding/code-pages/index.ts': 'code-pages.ts' }, takesPart: () => true };

export const POLYFILL = {
  standIns: {
    ...LIBRARY.standIns,
    'compiler/lower/instructions/validation.ts': 'no-validation.ts',
    ...omitted([
      // Schemas, streaming, the compile cache, and the library's values.
      'compiler/schema-for.ts',
      'compiler/schema-advice-for.ts',
      'compiler/lower/patterns/matched-type.ts',
      'compiler/optimize/streaming/index.ts',
      'tree/feed.ts',
      'tree/keeper.ts',
      'tree/batches.ts',
      'compiler/recipe.ts',
      'compiler/xslt/outline.ts',
      'driver/cache/stored-program.ts',
      'driver/cache/sections.ts',
      'driver/values.ts',
      'runtime/stripped-copy.ts',
      // Shortcuts that pay only on many thousands of nodes.
      'compiler/codegen/counts.ts',
      'compiler/lower/declarations/sparse-mode.ts',
      'compiler/optimize/atomized-text.ts',
      'compiler/optimize/backward-joins.ts',
      'compiler/optimize/origins.ts',
      'runtime/lookups/origins.ts',
      'runtime/lookups/preceding-counter.ts',
      'runtime/lookups/sought-elements.ts',
      'runtime/lookups/text-index.ts',
      'xdm/known-types.ts',
      // Advice that the native processor never gave.
      'compiler/optimize/why-not-switch.ts',
      'driver/namespace-hint.ts',
      // Folders, library packages and files to write, which `XSLTProcessor` has no way to be given.
      'functions/documents/collection.ts',
      'compiler/lower/packages/use-package.ts',
      'compiler/lower/packages/override-signature.ts',
      'compiler/lower/extensions/redirect.ts',
      'runtime/extensions/redirect.ts',
      'runtime/extensions/document.ts',
      // Other processors' extensions, which no browser had.
      'compiler/lower/extensions/foreign-code.ts',
      'functions/extensions/exslt/crypto.ts',
      'functions/extensions/other-vendors.ts',
      'functions/extensions/saxon/saxon-6.ts',
      'functions/extensions/saxon/saxon-9.ts',
      'xml/html-entities.ts',
      // Saxon's habits.
      'runtime/declarations/java-properties.ts',
      // The parts of XSLT 3.0 that are largest for how seldom they are used.
      'functions/xslt/transform/index.ts',
      'functions/dates/ietf-date.ts',
      'regex/blocks.ts',
      'serialize/adaptive.ts',
      'serialize/parameter-document.ts',
    ]),
  },
  // The parts are listed, so that a new feature that loads on demand does not make the polyfill grow.
  takesPart: (module) =>
    [
      'compiler/index.ts',
      'functions/extensions/topics.ts',
      'functions/xpath-3.ts',
      'regex/string-analyzer.ts',
    ].includes(module),
};

/** Properties that only schemas, streaming, advice and the cache give a value. */
const ALWAYS_ABSENT = ['isAware', 'annotations', 'lineage', 'feed', 'advise', 'usesCache', 'borrowers'];

/**
 * The properties that have one value throughout the polyfill: `ALWAYS_ABSENT`, and the behaviours on which its two sets
 * of rules agree.
 */
export async function knownInPolyfill() {
  const { output } = await build({ input: 'src/dialect/behaviours.ts', write: false });
  const { BEHAVIOURS } = await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
  const agreed = Object.entries(BEHAVIOURS)
    .filter(([, holders]) => holders.includes('browser') === holders.includes('3.0'))
    .map(([name, holders]) => [name, holders.includes('browser')]);
  return new Map([...agreed, ...ALWAYS_ABSENT.map((name) => [name, undefined])]);
}

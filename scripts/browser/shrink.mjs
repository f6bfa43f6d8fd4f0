// Makes the minified polyfill smaller still, in ways that a minifier cannot know to be safe.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parseAst } from 'rolldown/parseAst';
import { minifySync, Visitor } from 'rolldown/utils';

/**
 * The errors that authors meet daily, and our own, keep their sentences. The others keep their code and place. Faulty
 * XML is rare here, because the browser has parsed the stylesheet and the input already.
 */
const RARE_ERROR =
  /^(?!XPST|XPTY|XPDY|XR(?!XM)|XTSE00|XTSE0165|XTSE0650|XTSE1650|XTDE04|XTMM|FORG0001|FODC0002|FOUT)[A-Z]{4}\d{4}$/;
const SHORT_MESSAGE = '"the xslt-run command explains this error"';

const wordsIn = (text) => text.match(/[\w$]+/g) ?? [];

/** Every name that the language or the browser gives a meaning to. */
function platformNames() {
  const compiler = createRequire(createRequire(import.meta.url).resolve('typescript/package.json'));
  const manifest = compiler.resolve(`@typescript/typescript-${process.platform}-${process.arch}/package.json`);
  const folder = join(dirname(manifest), 'lib');
  const files = readdirSync(folder).filter((name) => /^lib\.(es|dom)/.test(name));
  return new Set(
    files.flatMap((name) => wordsIn(readFileSync(join(folder, name), 'latin1').replace(/\/\*.*?\*\//gs, ''))),
  );
}

/** Each edit is `{ start, end, text }`. One inside another is dropped. */
function edited(code, edits) {
  let [result, at] = ['', 0];
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    if (start < at) continue;
    result += code.slice(at, start) + text;
    at = end;
  }
  return result + code.slice(at);
}

function minified(code, options) {
  const { code: result, errors } = minifySync('polyfill.js', code, { module: false, ...options });
  if (errors.length > 0) throw new Error(errors[0].message);
  return result;
}

const isSentence = (node) => node?.quasis?.some(({ value }) => / [a-z]+ /.test(value.raw));
const replacing = ({ start, end }, text) => [{ start, end, text }];

/**
 * The edits that shorten a call's error message. They also remove hints, except computed ones such as "did you mean".
 */
function shortenedMessage({ callee, arguments: [first, second] }) {
  const method = callee.property?.name;
  if (method === 'note' && isSentence(first) && first.expressions.length === 0) return replacing(first, '""');
  // This is how the XML parser makes its errors.
  if (method === 'error' && isSentence(first)) return replacing(first, SHORT_MESSAGE);
  const isRare = RARE_ERROR.test(first?.quasis?.[0].value.cooked ?? first?.value ?? '');
  return isRare && isSentence(second) ? replacing(second, SHORT_MESSAGE) : [];
}

/** Drops from its list the definition of a function's variant for a behaviour that is known to be off. */
function droppedVariant({ arguments: [, , traits], start, end }, known) {
  const variantFor = traits?.properties?.find(({ key }) => key?.name === 'variantFor')?.value;
  const behaviour = variantFor?.quasis?.[0].value.cooked ?? variantFor?.value;
  return known.get(behaviour) === false ? [{ start, end, text: '...[]' }] : [];
}

/**
 * Shortens the messages of rare errors, and replaces each known property by its value, so that dead code is dropped.
 */
function specialized(code, known) {
  const edits = [];
  const written = new Set();
  new Visitor({
    CallExpression: (node) => edits.push(...shortenedMessage(node), ...droppedVariant(node, known)),
    NewExpression: (node) => edits.push(...shortenedMessage(node)),
    AssignmentExpression: ({ left }) => written.add(left),
    MemberExpression(node) {
      const { computed, property } = node;
      if (computed || property.type !== 'Identifier' || !known.has(property.name) || written.has(node)) return;
      edits.push(...replacing(node, `(${known.get(property.name)})`));
    },
  }).visit(parseAst(code));
  return minified(edited(code, edits));
}

/** The names that a script's code uses as properties, the words in its strings, and the methods of its classes. */
function survey(code) {
  const [used, inTexts, methods] = [new Set(), new Set(), []];
  const noteText = (text) => wordsIn(text).forEach(inTexts.add, inTexts);
  const noteName = (computed, key) => !computed && key?.type === 'Identifier' && used.add(key.name);
  new Visitor({
    Literal: ({ value, regex }) => noteText(regex?.pattern ?? String(value)),
    TemplateElement: ({ value }) => noteText(value.cooked ?? value.raw),
    MemberExpression: ({ computed, property }) => noteName(computed, property),
    ObjectPattern: ({ properties }) => properties.map(({ computed, key }) => noteName(computed, key)),
    MethodDefinition: (node) => !node.computed && node.key.type === 'Identifier' && methods.push(node),
  }).visit(parseAst(code));
  return { used, inTexts, methods };
}

/**
 * A property may be renamed, and a method that nothing calls removed, only if nothing but the script's own code can
 * name it. So the platform's names are kept, and so is every word in a string, since generated code and computed keys
 * are made of those. The keys of a table in which a user's text is looked up are safe too, since they are never written
 * after a dot. `known` has the values of the properties that never vary.
 */
export function shrink(bundled, known) {
  const platform = platformNames();
  const code = specialized(bundled, known);
  const { used, inTexts, methods } = survey(code);
  const isPrivate = (name) => /^\w+$/.test(name) && !inTexts.has(name) && !platform.has(name);
  const uncalled = methods.filter(({ key }) => isPrivate(key.name) && !used.has(key.name));
  const mangleProps = {
    include: new RegExp(`^(${[...used, ...known.keys()].filter(isPrivate).join('|')})$`),
    reserved: [...inTexts].filter((word) => word.length < 3),
  };
  const removals = uncalled.map(({ start, end }) => ({ start, end, text: '' }));
  return minified(edited(code, removals), { mangleProps });
}

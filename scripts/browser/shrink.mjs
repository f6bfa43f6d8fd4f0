// Makes the minified polyfill smaller still, in ways that a minifier cannot know to be safe.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parseAst } from 'rolldown/parseAst';
import { minifySync, Visitor } from 'rolldown/utils';

/** The errors that authors meet daily, and our own, keep their sentences. The others keep their code and place. */
const RARE_ERROR = /^(?!XPST|XPTY|XPDY|XR|XTSE00|XTSE0165|XTSE0650|XTDE04|XTMM|FORG0001|FODC0002|FOUT)[A-Z]{4}\d{4}$/;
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

/** Puts a value in the place of each reading of a property that is known, so that the code it rules out goes. */
function folded(code, knownProperties) {
  const edits = [];
  const written = new Set();
  new Visitor({
    AssignmentExpression: ({ left }) => written.add(left),
    MemberExpression(node) {
      const { computed, optional, property, start, end } = node;
      const known =
        knownProperties.get(`${optional ? '?' : ''}.${property.name}`) ?? knownProperties.get(property.name);
      if (!computed && known !== undefined && !written.has(node)) edits.push({ start, end, text: `(${known})` });
    },
  }).visit(parseAst(code));
  return minified(edited(code, edits));
}

function minified(code, options) {
  const { code: result, errors } = minifySync('polyfill.js', code, { module: false, ...options });
  if (errors.length > 0) throw new Error(errors[0].message);
  return result;
}

export function shrink(bundled, knownProperties) {
  const code = folded(bundled, knownProperties);
  const dotted = new Set();
  const inTexts = new Set();
  const edits = [];
  const noteText = (text) => wordsIn(text).forEach(inTexts.add, inTexts);
  const shortenMessage = ({ arguments: [first, message] }) => {
    const isRare = RARE_ERROR.test(first?.quasis?.[0].value.cooked ?? first?.value ?? '');
    if (
      isRare &&
      message?.type === 'TemplateLiteral' &&
      message.quasis.some(({ value }) => / [a-z]+ /.test(value.raw))
    ) {
      edits.push({ start: message.start, end: message.end, text: SHORT_MESSAGE });
    }
  };
  new Visitor({
    Literal: ({ value, regex }) => noteText(regex?.pattern ?? String(value)),
    TemplateElement: ({ value }) => noteText(value.cooked ?? value.raw),
    MemberExpression: ({ computed, property }) =>
      !computed && property.type === 'Identifier' && dotted.add(property.name),
    CallExpression: shortenMessage,
    NewExpression: shortenMessage,
  }).visit(parseAst(code));

  // A property may be renamed if only the script's own code can name it. Generated code and computed keys are made of
  // the script's strings, and the keys of a table that a user's text is looked up in are never written after a dot.
  const platform = platformNames();
  const names = [...dotted].filter((name) => /^\w+$/.test(name) && !inTexts.has(name) && !platform.has(name));
  const mangleProps = {
    include: new RegExp(`^(${names.join('|')})$`),
    reserved: [...inTexts].filter((word) => word.length < 3),
  };
  return minified(edited(code, edits), { mangleProps });
}

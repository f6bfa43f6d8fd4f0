import { fail } from '../../../src/diagnostics/error.ts';
import { RuleSet } from '../../../src/driver/validation/rule-set.ts';
import { resourceOfText } from '../../../src/xml/resource.ts';

const BASE = 'file:///rules/';
export const SCH = 'xmlns="http://purl.oclc.org/dsdl/schematron"';

export function schema(content, attributes = 'queryBinding="xslt3"') {
  return `<schema ${SCH} xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${attributes}>${content}</schema>`;
}

/** A client that has some texts in place of files. */
function clientWith(texts, warnings, more = {}) {
  const open = (uri) => {
    const name = uri.replace(BASE, '');
    return Object.hasOwn(texts, name) ? resourceOfText(uri, texts[name]) : fail('FODC0002', `cannot read ${name}`);
  };
  const refuse = () => fail('FODC0002', 'there is nothing else here');
  const files = { open, openNamed: open, adopt: (resource) => resource, trustFolderOf() {}, variables: {} };
  return {
    files: { ...files, list: refuse, resolveEntity: refuse, nameOf: String, workingUri: BASE },
    warn: (warning) => warnings.push(warning),
    message() {},
    openResult: refuse,
    ...more,
  };
}

/** Loads rules.sch, and gives the function that validates a document. Options: `files`, `optimize`, and a `Validation`'s. */
export function load(text, { files = {}, optimize = true, ...options } = {}) {
  const texts = { 'rules.sch': text, ...files };
  const warnings = [];
  const validation = { rules: [{ uri: `${BASE}rules.sch` }], ...options };
  const rules = RuleSet.load(
    { validation, policy: {}, now: 0, optimize, usesCache: false },
    clientWith(texts, warnings),
  );
  const validate = (document, parameters = []) => {
    const chunks = [];
    const openSvrl = () => ({ write: (bytes) => chunks.push(Buffer.from(bytes)), close() {} });
    const client = clientWith({ ...texts, 'input.xml': document }, warnings, { openSvrl });
    const { valid, problems } = rules.validate({ input: { uri: `${BASE}input.xml` }, parameters, now: 0 }, client);
    return { valid, problems, svrl: Buffer.concat(chunks).toString() };
  };
  return Object.assign(validate, { warnings });
}

export function messages(text, document, options = {}) {
  return load(text, options)(document).problems.map(({ message }) => message);
}

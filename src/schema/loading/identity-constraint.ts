import { isNCName } from '../../xml/characters.ts';
import type { IdentityConstraint, IdentityPath, NameTest } from '../components/declarations.ts';
import { counted } from '../wording.ts';
import { xpathDefaultNamespace } from './assertion.ts';
import type { Builder } from './builder.ts';
import type { SchemaElement } from './schema-element.ts';

const SPACE = 'identity constraint';
const STEP = /^(?:child ?:: ?|(@|attribute ?::) ?)?(?:([^ :]+):)?([^ :]+)$/;

/** An `xs:unique`, `xs:key` or `xs:keyref`, or a reference to one. */
export function identityConstraint(element: SchemaElement, builder: Builder): IdentityConstraint {
  const { kind } = element;
  if (!element.has('ref')) return builder.once(element, () => define(element, builder));
  for (const other of ['name', 'refer']) element.forbidBoth('src-identity-constraint.4', 'ref', other);
  if (element.children.length > 0)
    throw element.error('src-identity-constraint.4', 'a reference cannot have a selector or fields');
  const definition = builder.definitions.find(SPACE, element, 'ref');
  if (definition.kind === kind) return identityConstraint(definition, builder);
  throw element.error(
    'src-identity-constraint.5',
    `${definition.name.local} is an xs:${definition.kind}: expected an xs:${kind}`,
    'ref',
  );
}

function define(element: SchemaElement, builder: Builder): IdentityConstraint {
  const category = element.kind as IdentityConstraint['category'];
  const [selector, ...fields] = element.children;
  if (!element.has('name')) throw element.error('src-identity-constraint.1', `xs:${category} needs a name or a ref`);
  if (selector?.kind !== 'selector' || fields.length === 0) {
    throw element.error('src-identity-constraint.2', `xs:${category} needs a selector and at least one field`);
  }
  return {
    name: element.name,
    category,
    selector: pathsOf(selector),
    fields: fields.map((field) => ({ text: field.token('xpath') as string, paths: pathsOf(field) })),
    referenced: category === 'keyref' ? referencedKey(element, fields.length, builder) : undefined,
  };
}

function referencedKey(keyref: SchemaElement, fields: number, builder: Builder): IdentityConstraint {
  if (!keyref.has('refer')) throw keyref.error('src-identity-constraint.3', 'xs:keyref needs the attribute refer');
  const definition = builder.definitions.find(SPACE, keyref, 'refer');
  const { local } = definition.name;
  if (definition.kind === 'keyref')
    throw keyref.error('c-props-correct.1', `${local} is a keyref: expected a key or a unique`, 'refer');
  const key = identityConstraint(definition, builder);
  if (key.fields.length === fields) return key;
  throw keyref.error(
    'c-props-correct.2',
    `${local} has ${counted(key.fields.length, 'field')}, and this has ${fields}`,
    'refer',
  );
}

/** The subset of XPath that selectors and fields are written in (3.11.6.2 and 3.11.6.3). */
function pathsOf(element: SchemaElement): IdentityPath[] {
  const isField = element.kind === 'field';
  const refuse = (reason: string): never => {
    throw element.error(
      isField ? 'c-fields-xpaths' : 'c-selector-xpath',
      `this is not a path for xs:${element.kind}: ${reason}`,
      'xpath',
    );
  };

  function nameTest(prefix: string | undefined, local: string, defaultUri: string): NameTest {
    if (local !== '*' && !isNCName(local)) refuse(`${local} is not a name`);
    const uri = prefix && (element.written.namespaces.lookup(prefix) || refuse(`the prefix ${prefix} is not declared`));
    return local === '*' ? { uri } : { uri: uri ?? defaultUri, local };
  }

  return (element.token('xpath') as string).split('|').map((branch) => {
    const relative = branch.replace(/^ ?\. ?\/\//, '');
    const steps: NameTest[] = [];
    let attribute: NameTest | undefined;
    for (const step of relative.split('/').map((each) => each.trim())) {
      if (attribute) refuse('nothing can follow an attribute');
      if (step === '.') continue;
      const [, axis, prefix, local] = STEP.exec(step) ?? refuse('it takes only names, *, . and a leading .//');
      if (!axis) steps.push(nameTest(prefix, local, xpathDefaultNamespace(element)));
      else attribute = isField ? nameTest(prefix, local, '') : refuse('it cannot select attributes');
    }
    return { isDeep: relative !== branch, steps, attribute };
  });
}

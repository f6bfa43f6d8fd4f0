import { fail } from '../../../diagnostics/error.ts';
import type { KeyManifest } from '../../../runtime/program.ts';
import { findCollation } from '../../../xdm/collation.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import { resolveUri } from '../../../xml/uri.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, type NodeTest, Variable } from '../../ir/expr.ts';
import { HOST, Is, one, only } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { withSingleton } from '../compilation.ts';
import { groupDeclarations } from '../packages/components.ts';
import type { Package } from '../packages/package.ts';
import { lowerPattern } from '../patterns/pattern.ts';
import { parsePattern } from '../patterns/syntax.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { atomized } from '../typed-values.ts';

/** Key values in the form that the index takes: atomized, and with a single text as a bare string. */
export function keyValues(values: Expr, { statics }: Scope): Expr {
  const atoms = atomized(values, statics);
  return atoms.type.max < 2 && only(atoms.type, Is.Textual) ? ir.bare(atoms) : atoms;
}

function collationOf(element: StyleElement): string {
  const { baseUri, defaultCollation } = element.settings;
  const uri = resolveUri(element.token('collation') ?? defaultCollation, baseUri);
  return findCollation(uri) ? uri : fail('XTSE1210', `the collation "${uri}" is not supported`, element.span);
}

/** The nodes of a document that pass some tests, as one pass for each axis that they are on. */
function candidates(root: Expr, tests: readonly NodeTest[]): Expr[] {
  const on = (kinds: number): NodeTest[] =>
    tests.map((test) => ({ ...test, kinds: test.kinds & kinds })).filter((test) => test.kinds !== 0);
  const ofElements = (axis: 'attribute' | 'namespace', wanted: NodeTest[]): Expr[] =>
    wanted.length === 0
      ? []
      : [ir.map(ir.axis(root, 'descendant', [{ kinds: Is.Element }]), (element) => ir.axis(element, axis, wanted))];
  const inTree = on(Is.Parent | Is.Child);
  return [
    ...(inTree.length === 0 ? [] : [ir.axis(root, 'descendant-or-self', inTree)]),
    ...ofElements('attribute', on(Is.Attribute)),
    ...ofElements(
      'namespace',
      tests.filter(({ kinds }) => kinds === Is.Namespace),
    ),
  ];
}

/** Adds the nodes that one declaration matches to an index. */
function lowerDeclaration(element: StyleElement, root: Variable, index: Variable, scope: Scope): Expr {
  const use = element.attribute('use');
  if ((use !== undefined) === element.children.length > 0) {
    element.fail('XTSE1205', 'xsl:key needs either a use attribute or content');
  }
  const patterns = parsePattern(element, element.required('match'));
  const tests = patterns.flatMap((pattern) => pattern.tests ?? [{ kinds: Is.Node }]);
  const passes = candidates(ir.ref(root), tests).map((nodes) => {
    const loop = ir.loopOver(nodes, 'node');
    const matches = patterns.map((pattern) => lowerPattern(pattern, loop.item, scope, tests.length === 1));
    const values = withSingleton(loop.item, scope, (inner) =>
      keyValues(
        use ? lowerXPath(element, use, inner) : ir.capture('sequence', lowerSequenceConstructor(element, inner)),
        inner,
      ),
    );
    const add = ir.call('KeyIndex.add', [ir.ref(index), ir.ref(loop.item), values]);
    return ir.forEach(loop, ir.ifElse(ir.logical('or', matches), add, ir.empty()));
  });
  return ir.sequence(passes);
}

/** A package's `xsl:key` declarations (XSLT 3.0, 20.2). */
export class Keys {
  readonly byName: Record<string, KeyManifest> = {};

  constructor(owner: Package) {
    const groups = groupDeclarations(owner.declarations('key'), (element) => expanded(element.declaredName));
    for (const [key, namesakes] of groups) {
      const elements = namesakes.map(({ element }) => element);
      const [first] = elements;
      const [collation, composite] = [collationOf(first), first.flag('composite') ?? false];
      for (const element of elements) {
        if (collationOf(element) !== collation) element.fail('XTSE1220', 'this key has another collation elsewhere');
        if ((element.flag('composite') ?? false) !== composite) {
          element.fail('XTSE1222', 'the declarations of this key disagree on whether it is composite');
        }
      }
      const [root, index] = [new Variable('root', one(Is.Document)), new Variable('index', HOST)];
      const isChecked = namesakes.some((each) => each.isChecked);
      const label = `key ${lexical(first.declaredName)}`;
      const shape = { label, span: first.span, pushes: false, before: [root], after: [index], isChecked };
      const { id } = owner.compilation.declare(owner.unitId('key', key), shape, (unit) => {
        owner.compilation.consult(`key ${key}`);
        const lower = (element: StyleElement): Expr =>
          lowerDeclaration(element, root, index, owner.scope(unit, element));
        return ir.sequence(elements.map((element) => owner.lowerBody(element, () => lower(element))));
      });
      const asStrings = !composite && elements.some(({ settings }) => settings.backwardsCompatible);
      this.byName[key] = { index: id, collation, composite, asStrings };
    }
  }
}

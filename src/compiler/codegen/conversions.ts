import { allowsEmpty } from '../../xdm/sequence-type.ts';
import type { Expr, ExprOf } from '../ir/expr.ts';
import { Is, itemsFit, only, type StaticType } from '../ir/static-type.ts';
import type { Constructs, Generator } from './generator.ts';
import { literal } from './javascript.ts';
import { asNode, boxed, type CodeValue, isPresent, pinned, sequenceValue, type Value } from './value.ts';

/** Code that converts a value of at most one item, and gives `otherwise` if the value is empty. */
function ifPresent(g: Generator, value: Value, otherwise: string, convert: (item: Value) => string): string {
  if (!value.optional) return convert(value);
  const item = pinned(g, 'item', value);
  return `(${isPresent(item)} ? ${convert({ ...item, optional: false })} : ${otherwise})`;
}

function isSingle(type: StaticType, items: number): boolean {
  return type.max === 1 && only(type, items);
}

/** A value whose `optional` says exactly what its static type does. */
function operandValue(operand: Expr, g: Generator): Value {
  const value = g.value(operand);
  return value.form === 'node' ? value : { ...value, optional: operand.type.min === 0 };
}

/** Code for `string()` of a value. */
export function stringCode(g: Generator, value: Value, type: StaticType): string {
  if (value.form === 'node' || isSingle(type, Is.Node)) {
    return ifPresent(g, value, '""', (item) => {
      const { tree, index } = asNode(g, item);
      return `${tree}.${type.items & Is.Parent ? 'stringValue' : 'ownText'}(${index})`;
    });
  }
  if (value.form === 'untyped' || isSingle(type, Is.String))
    return value.optional ? `(${value.code} ?? "")` : value.code;
  if (value.form === 'double')
    return ifPresent(g, value, '""', (item) => `${g.conversions}.formatNumber(${(item as CodeValue).code})`);
  return isSingle(type, Is.Integer | Is.Boolean) && !value.optional
    ? `String(${value.code})`
    : `${g.conversions}.string(${value.code})`;
}

/** Code for `number()` of a value. */
export function numberCode(g: Generator, value: Value, type: StaticType): string {
  if (value.form === 'node' || isSingle(type, Is.Node)) {
    return ifPresent(g, value, 'NaN', (item) => {
      const { tree, index } = asNode(g, item);
      return `${g.conversions}.numberOfNode(${tree}, ${index})`;
    });
  }
  if (value.form === 'double') return value.optional ? `(${value.code} ?? NaN)` : value.code;
  if (isSingle(type, Is.Integer | Is.Boolean) && !value.optional) return `Number(${value.code})`;
  return `${g.conversions}.number(${value.code})`;
}

function atomizedNode(g: Generator, node: Value, type: StaticType): CodeValue {
  const code = ifPresent(g, node, 'null', (item) => stringCode(g, item, type));
  return { form: 'untyped', code, optional: node.optional };
}

/** Checks the number of nodes on an axis without gathering them, unless that is needed to describe an error. */
function onlyNode(expr: ExprOf<'check'>, check: string, g: Generator): Value {
  const [result, assign] = g.single(expr);
  const found = g.declare('let', 'found', '0');
  g.each(expr.operand, (node) => {
    assign(node);
    g.line(`${found}++;`);
  });
  g.block(`if (${found} ${allowsEmpty(expr.required) ? '>' : '!=='} 1)`, () =>
    g.line(`${check}.treat(${g.boxed(expr.operand)});`),
  );
  return result;
}

const UNTYPED_NODES = Is.Parent | Is.Attribute | Is.Text;

export const conversions: Constructs<'atomize' | 'string' | 'number' | 'concat' | 'check' | 'bare'> = {
  atomize: {
    value({ operand, type }, g) {
      if (isSingle(operand.type, UNTYPED_NODES)) return atomizedNode(g, operandValue(operand, g), operand.type);
      return sequenceValue(`${g.runtime('atomize')}(${g.boxed(operand)})`, type.min === 0);
    },
    each(expr, g, consume) {
      const { operand } = expr;
      if (!only(operand.type, UNTYPED_NODES)) g.eachOf(g.value(expr), expr, consume);
      else g.each(operand, (node) => consume(pinned(g, 'text', atomizedNode(g, node, { ...operand.type, max: 1 }))));
    },
  },

  string: { value: ({ operand }, g) => sequenceValue(stringCode(g, operandValue(operand, g), operand.type)) },

  number: {
    value: ({ operand }, g) => ({
      form: 'double',
      code: numberCode(g, operandValue(operand, g), operand.type),
      optional: false,
    }),
  },

  concat: { value: ({ parts }, g) => sequenceValue(`(${parts.map((part) => g.plain(part)).join(' + ')})`) },

  check: {
    value(expr, g) {
      const { operand, required, converts, code, role, type } = expr;
      const check = g.constant(
        'check',
        `${g.runtime('typeCheck')}(link, ${literal(required)}, ${literal(code)}, ${literal(role)})`,
      );
      if (type.max === 1 && operand.kind === 'axis' && itemsFit(operand.type, required.item))
        return onlyNode(expr, check, g);
      const checked = `${check}.${converts ? 'convert' : 'treat'}(${g.boxed(operand)})`;
      // A check against a `*` or `+` type may return an array even for one item, so the item is taken out of it.
      const needsItem = type.max < 2 && (required.occurrence === '*' || required.occurrence === '+');
      return sequenceValue(needsItem ? `${g.runtime('first')}(${checked})` : checked, type.min === 0);
    },
  },

  bare: {
    value({ operand }, g) {
      const value = g.value(operand);
      if (value.form === 'double' || value.form === 'untyped') return sequenceValue(value.code);
      const code = boxed(g, value);
      return sequenceValue(
        only(operand.type, Is.String | Is.Integer | Is.Boolean) ? code : `${g.runtime('bareValue')}(${code})`,
      );
    },
  },
};

import { XsltError } from '../../diagnostics/error.ts';
import type { Dialect } from '../../dialect/dialect.ts';
import type { FunctionLibrary } from '../../functions/library.ts';
import { NumberConversions } from '../../xdm/number-conversions.ts';
import type { GeneralOperator } from '../xpath/syntax.ts';
import * as ir from './build.ts';
import type { Expr, ExprOf, Unit } from './expr.ts';
import { Is } from './static-type.ts';

type Literal = ExprOf<'literal'>;
type Primitive = Literal['value'];

const HOLDS: Record<GeneralOperator, (a: Primitive, b: Primitive) => boolean> = {
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** Works out the expressions whose value is one string, number or boolean that is known at compile time. */
export class Constants {
  readonly #conversions: NumberConversions;
  readonly #library: FunctionLibrary;
  readonly #visiting = new Set<Unit>();

  constructor({ dialect, library }: { readonly dialect: Dialect; readonly library: FunctionLibrary }) {
    this.#conversions = new NumberConversions(dialect);
    this.#library = library;
  }

  /** The expression's value, if it is constant. A parameter never is: its value depends on what the caller supplies. */
  of(expr: Expr): Literal | undefined {
    return expr.type.max === 1 && !expr.type.pushes ? (this.#evaluate(expr) as Literal | undefined) : undefined;
  }

  #evaluate(expr: Expr): Expr | undefined {
    switch (expr.kind) {
      case 'literal':
        return expr;
      case 'at':
        return this.of(expr.body);
      case 'let':
        return expr.value.kind === 'literal' ? this.of(expr.body) : undefined;
      case 'variable':
        return expr.variable.value && this.of(expr.variable.value);
      case 'global':
        return this.#global(expr.unit);
      case 'not':
      case 'boolean': {
        const operand = this.of(expr.operand);
        return operand && ir.bool(Boolean(operand.value) === (expr.kind === 'boolean'));
      }
      case 'logical': {
        const folded = ir.logical(
          expr.operator,
          expr.operands.map((operand) => this.of(operand) ?? operand),
        );
        return folded.kind === 'literal' ? folded : undefined;
      }
      case 'string': {
        const operand = this.of(expr.operand);
        return operand && ir.string(this.#string(operand));
      }
      case 'number': {
        const operand = this.of(expr.operand);
        return operand && ir.double(this.#number(operand));
      }
      case 'comparison':
        return this.#comparison(expr);
      case 'call':
        return this.#call(expr);
      default:
        return undefined;
    }
  }

  #global(unit: Unit): Literal | undefined {
    if (this.#visiting.has(unit)) return undefined;
    this.#visiting.add(unit);
    const value = this.of(unit.body);
    this.#visiting.delete(unit);
    return value;
  }

  #string({ value, type }: Literal): string {
    return type.items === Is.Double ? this.#conversions.formatNumber(value as number) : String(value);
  }

  #number({ value }: Literal): number {
    return typeof value === 'string' ? this.#conversions.parseNumber(value) : Number(value);
  }

  #comparison({ rules, operator, left, right, collation }: ExprOf<'comparison'>): Expr | undefined {
    const a = collation ? undefined : this.of(left);
    const b = a && this.of(right);
    if (!a || !b) return undefined;
    const isEquality = operator === '=' || operator === '!=';
    const types = [typeof a.value, typeof b.value];
    if (types[0] === types[1] && (isEquality || types[0] !== 'string'))
      return ir.bool(HOLDS[operator](a.value, b.value));
    if (rules !== 'compatible' || types.includes('boolean')) return undefined;
    return ir.bool(HOLDS[operator](this.#number(a), this.#number(b)));
  }

  /** Calls a function of the library on literal strings, as in `contains(system-property('xsl:vendor'), 'Saxon')`. */
  #call({ callee, args, effect, type }: ExprOf<'call'>): Expr | undefined {
    if (callee.from !== 'library' || effect || args.length === 0 || type.min === 0) return undefined;
    if (type.items !== Is.Boolean && type.items !== Is.String && type.items !== Is.Double) return undefined;
    const values: unknown[] = [];
    for (const arg of args) {
      const value = this.of(arg.kind === 'bare' ? arg.operand : arg);
      const isPassedBare = value && (arg.kind === 'bare' || value.type.items !== Is.Double);
      if (!isPassedBare && !(arg.kind === 'data' && arg.value === undefined)) return undefined;
      values.push(value?.value);
    }
    try {
      return { kind: 'literal', value: this.#library.implementation(callee.name)(...values), type };
    } catch (error) {
      if (error instanceof XsltError) return undefined;
      throw error;
    }
  }
}

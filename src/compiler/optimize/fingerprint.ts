import type { Expr, Variable } from '../ir/expr.ts';

/**
 * Gives the same text to expressions that differ only in their places and in the names of the variables that they bind.
 */
export class Fingerprints {
  readonly #free = new Map<Variable, number>();

  of(expr: Expr): string {
    const bound = new Map<Variable, number>();
    const name = (variable: Variable): string => {
      if (bound.has(variable)) return `b${bound.get(variable)}`;
      if (!this.#free.has(variable)) this.#free.set(variable, this.#free.size);
      return `f${this.#free.get(variable)}`;
    };
    const write = (value: unknown): string => {
      if (typeof value !== 'object' || value === null)
        return typeof value === 'string' ? JSON.stringify(value) : String(value);
      if (Array.isArray(value)) return `[${value.map(write)}]`;
      const part = value as Expr;
      if (part.kind === 'at') return write(part.body);
      if (part.kind === 'variable') return name(part.variable);
      if (part.kind === 'literal') return `${part.type.items}:${Object.is(part.value, -0) ? '-0' : write(part.value)}`;
      let text = '{';
      for (const [key, field] of Object.entries(value)) {
        if (field === undefined || (key === 'type' && 'kind' in value) || key === 'written' || key === 'fallback')
          continue;
        if (key === 'unit') text += `unit:${write(field.id)},`;
        else if (!BINDERS.has(key) || !('type' in value)) text += `${key}:${write(field)},`;
        else for (const variable of [field].flat()) bound.set(variable, bound.size);
      }
      return `${text}}`;
    };
    return write(expr);
  }
}

const BINDERS = new Set(['variable', 'item', 'position', 'size', 'parameters']);

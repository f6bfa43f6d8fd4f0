import type { Expr, Variable } from '../ir/expr.ts';

/** Gives equal texts to expressions that are the same but for their places and the names of their own variables. */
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

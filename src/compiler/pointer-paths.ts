import { XsltError } from '../diagnostics/error.ts';
import { FunctionLibrary } from '../functions/library.ts';
import type { Environment } from '../runtime/environment.ts';
import { XNode } from '../tree/node.ts';
import type { SelectNodes } from '../tree/xpointer.ts';
import { toArray } from '../xdm/sequence.ts';
import { compileXPath, type StandaloneExpression } from './evaluate-xpath.ts';

const STRING = /"([^"]*)"|'([^']*)'/g;

/**
 * Evaluates the paths of one document's XPointers. A book has hundreds that differ only in a string, such as
 * `id("a")/*`, so the strings become variables and each shape is compiled once.
 */
export function pointerPaths(environment: Environment): SelectNodes {
  const library = new FunctionLibrary();
  const shapes = new Map<string, StandaloneExpression>();
  return (xpath, namespaces, item) => {
    const settings = { environment, library, item, forest: item.tree.forest, statics: { namespaces } };
    const evaluate = (text: string, strings: string[]): XNode[] => {
      const key = JSON.stringify([text, namespaces.bindings()]);
      const variables = strings.map((_, index) => `Q{}s${index}`);
      const expression = shapes.get(key) ?? compileXPath(text, variables, { ...settings, rules: '1.0' });
      shapes.set(key, expression);
      return toArray(expression(settings, strings)).filter((found) => found instanceof XNode);
    };
    const strings: string[] = [];
    const shape = xpath.replace(STRING, (_, double, single) => ` $s${strings.push(double ?? single) - 1} `);
    try {
      // The string in a `processing-instruction()` test is no expression.
      if (!/\$|processing-instruction/.test(xpath)) return evaluate(shape, strings);
    } catch (thrown) {
      if (!(thrown instanceof XsltError)) throw thrown;
    }
    // An error must quote the path as it was written.
    return evaluate(xpath, []);
  };
}

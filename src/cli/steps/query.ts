import { XsltError } from '../../diagnostics/error.ts';
import { dialectOf } from '../../dialect/dialect.ts';
import { Query } from '../../driver/query.ts';
import type { RuleSet } from '../../driver/validation/rule-set.ts';
import { serializeToString } from '../../serialize/items.ts';
import { XNode } from '../../tree/node.ts';
import { stringOf } from '../../xdm/atomize.ts';
import { FunctionItem } from '../../xdm/function-item.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import type { Work } from '../batch.ts';
import { usageError } from '../options/arguments.ts';
import { runRequest, schemasOf } from '../options/requests.ts';
import { outputOf } from '../output-names.ts';
import { isTerminal } from '../terminal/terminal.ts';
import { principalWriter } from './principal-result.ts';
import type { Step } from './step.ts';

const AS_WRITTEN = { values: { method: 'adaptive', 'omit-xml-declaration': 'yes' } };
/**
 * The errors which suggest that the expression needs an input: there is no context item, or a prefix is not declared.
 */
const WANTS_INPUT = ['XPDY0002', 'XPST0081'];
const LINES_PER_WRITE = 1000;

function lineOf(item: Item): string {
  const isAtomic = !(item instanceof XNode || item instanceof FunctionItem);
  return `${isAtomic ? stringOf(item) : serializeToString(item, AS_WRITTEN, dialectOf('3.0'))}\n`;
}

/** With no input named, standard input is read only if the expression needs one. */
function evaluate(query: Query, step: Step, name: string | undefined): Sequence {
  const { plan, args } = step.session;
  try {
    return query.evaluate(runRequest(name === undefined ? undefined : { uri: name }, plan, args), step.client());
  } catch (thrown) {
    const wantsInput = name === undefined && thrown instanceof XsltError && WANTS_INPUT.includes(thrown.code);
    if (!wantsInput || isTerminal(0)) throw thrown;
    return evaluate(query, step, '-');
  }
}

function bindingOf(text: string): [prefix: string, uri: string] {
  const equals = text.indexOf('=');
  if (equals < 0) throw usageError(`--namespace takes PREFIX=URI, not "${text}"`);
  return [text.slice(0, equals), text.slice(equals + 1)];
}

/** The work of `--xpath`: printing what the expression gives for each input, an item a line. */
export function compileQuery({ session: { args } }: Step, rules: RuleSet | undefined): Work {
  const namespaces = args.values('namespace').map(bindingOf);
  const query = new Query(
    { expression: args.value('xpath') ?? '', label: '--xpath', namespaces, schemas: schemasOf(args) },
    rules,
  );
  return {
    rules,
    process(step, name) {
      const items = toArray(evaluate(query, step, name));
      const writer = principalWriter(step, name, outputOf(name, args, { method: 'text' }));
      for (let at = 0; at < items.length; at += LINES_PER_WRITE) {
        writer.write(
          Buffer.from(
            items
              .slice(at, at + LINES_PER_WRITE)
              .map(lineOf)
              .join(''),
          ),
        );
      }
      writer.close(AS_WRITTEN);
    },
  };
}

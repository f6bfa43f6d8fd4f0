/** ISO Schematron (ISO/IEC 19757-3) as a stylesheet that writes the standard report, SVRL. */
import { Code, Fault } from '../../diagnostics/codes.ts';
import { during, XsltError } from '../../diagnostics/error.ts';
import type { Environment } from '../../runtime/environment.ts';
import type { SchematronSettings } from '../../runtime/settings.ts';
import type { Forest } from '../../tree/tree.ts';
import type { Resource } from '../../xml/events.ts';
import type { ModuleSource } from '../xslt/read-module.ts';
import { attributeOf, type Content, childrenOf, type Element, indexBy, tokenOf } from './element.ts';
import { isVariable, Patterns, variablesOf } from './patterns.ts';
import { selectPhase } from './phases.ts';
import { readSchema } from './read.ts';
import { carried, embedded, literal, plainText, translateLet, translateRuleContent } from './rules.ts';
import { moduleOf, OWN, XsltBuilder } from './xslt-builder.ts';

/** The version of XSLT for each query binding. */
const VERSIONS = new Map([
  ...['xslt', 'xslt1', 'exslt', 'xpath', 'xpath1'].map((binding) => [binding, '1.0'] as const),
  ...['xslt2', 'xslt3', 'xpath2', 'xpath3', 'xpath31'].map((binding) => [binding, '3.0'] as const),
]);

function versionOf(schema: Element): string {
  const binding = tokenOf(schema, 'queryBinding') ?? 'xslt';
  const version = VERSIONS.get(binding.toLowerCase());
  if (version) return version;
  const { span } = attributeOf(schema, 'queryBinding') ?? schema;
  throw new XsltError(Code.Unsupported, `the query binding "${binding}" is not supported`, span).note(
    `these are: ${[...VERSIONS.keys()].join(', ')}`,
  );
}

/**
 * A `select` for the children that a walk must visit to reach all that the rules can match. If unsure, it takes all.
 */
function childrenToVisit(rules: readonly Element[]): string {
  let steps = rules.map((rule) => tokenOf(rule, 'context')).join('|');
  if (steps.includes('(:')) return '@*|node()';
  steps = steps.replace(/'[^']*'|"[^"]*"/g, '');
  for (let depth = 0; depth < 8; depth++) steps = steps.replace(/\[[^[\]]*\]/g, '');
  if (/[($[]|::|(^|[^\w.-])\./.test(steps)) return '@*|node()';
  return steps.includes('@') ? '@*|*' : '*';
}

class Translation {
  readonly #make: XsltBuilder;
  readonly #declarations: Content[] = [];
  #modes = 0;

  constructor(private readonly schema: Element) {
    this.#make = new XsltBuilder(schema);
  }

  stylesheet({ phase: name, checksAll }: SchematronSettings): Element {
    const { schema } = this;
    const make = this.#make;
    const version = versionOf(schema);
    const { phase, active, inactive } = selectPhase(schema, name);
    const others = checksAll && inactive.length > 0 ? childrenOf(schema, 'phase') : [];
    const patterns = new Patterns(schema, this.#declareVariables(phase, others));
    this.#declareEmbedded(schema);
    const runs = active.flatMap((pattern) => this.#declarePattern(patterns.spellOut(pattern)));
    if (checksAll) for (const pattern of inactive) this.#declarePattern(patterns.spellOut(pattern));
    const prefixes = make.namespaces.bindings().map(([prefix]) => prefix);
    const imports = childrenOf(schema, 'xsl').filter(({ name }) => name.local === 'import');
    return make.xsl('stylesheet', schema, { version, 'exclude-result-prefixes': prefixes.join(' ') }, [
      ...imports.map((each) => make.copy(each, [])),
      make.xsl('param', schema, { name: `${OWN}:lists-rules`, select: 'false()' }),
      make.xsl('template', schema, { name: `${OWN}:validate` }, [this.#report(phase, runs)]),
      ...this.#declarations,
    ]);
  }

  #report(phase: Element | undefined, runs: readonly Element[]): Element {
    const { schema } = this;
    const make = this.#make;
    const [title] = childrenOf(schema, 'title').map(plainText);
    const attributes = {
      title: literal(title),
      phase: phase && literal(tokenOf(phase, 'id')),
      ...carried(schema, 'schemaVersion'),
    };
    const prefixes = childrenOf(schema, 'ns').map((ns) =>
      make.svrl('ns-prefix-in-attribute-values', ns, carried(ns, 'prefix', 'uri')),
    );
    return make.svrl('schematron-output', schema, attributes, [...prefixes, ...runs]);
  }

  /**
   * Declares the global variables, and returns their names. A phase's variable hides the schema's. `others` are the
   * phases whose patterns are only checked.
   */
  #declareVariables(phase: Element | undefined, others: readonly Element[]): Iterable<string> {
    const own = indexBy('name', [...childrenOf(this.schema, 'param'), ...variablesOf(this.schema)]);
    const [chosen, ...rest] = [phase, ...others].map((each) => indexBy('name', each ? variablesOf(each) : []));
    const variables = new Map([...rest, own, chosen].flatMap((index) => [...index]));
    for (const element of variables.values()) {
      const isOwn = element.kind !== 'xsl' && own.get(tokenOf(element, 'name') as string) === element;
      this.#declarations.push(
        isOwn ? translateLet(element, 'param', this.#make) : embedded(element, element, this.#make),
      );
    }
    return variables.keys();
  }

  /** Declares the XSLT declarations that an element embeds, and the keys of Schematron 1.5. */
  #declareEmbedded(holder: Element): void {
    for (const element of childrenOf(holder, 'xsl')) {
      if (element.name.local !== 'import' && !isVariable(element))
        this.#declarations.push(embedded(element, holder, this.#make));
    }
    for (const owner of [holder, ...childrenOf(holder, 'rule')]) {
      for (const key of childrenOf(owner, 'key')) {
        const match = attributeOf(key, 'match') ?? attributeOf(owner, 'context');
        this.#declarations.push(
          this.#make.xsl('key', key, { name: attributeOf(key, 'name'), match, use: attributeOf(key, 'path') }),
        );
      }
    }
  }

  /**
   * Declares a pattern's modes, and returns the instructions that run it. In a `pattern` only the first rule that
   * matches a node fires, and in a `group` all do.
   */
  #declarePattern(pattern: Element): Element[] {
    const make = this.#make;
    for (const variable of variablesOf(pattern)) this.#declarations.push(embedded(variable, pattern, make));
    this.#declareEmbedded(pattern);
    const rules = childrenOf(pattern, 'rule');
    const walks = (pattern.kind === 'group' ? rules.map((rule) => [rule]) : [rules]).map((rivals) =>
      make.xsl('apply-templates', pattern, { select: '.', mode: this.#declareMode(rivals, pattern) }),
    );
    const [title = tokenOf(pattern, 'name')] = childrenOf(pattern, 'title').map(plainText);
    const documents = attributeOf(pattern, 'documents');
    const heading = make.svrl('active-pattern', pattern, {
      ...carried(pattern, 'id', 'role'),
      name: literal(title),
      documents: documents && `{${OWN}:location(.)}`,
    });
    if (!documents) return [heading, ...walks];
    return [
      make.xsl('for-each', pattern, { select: '.' }, [
        make.xsl('variable', pattern, { name: `${OWN}:documents`, select: documents }),
        make.xsl('for-each', pattern, { select: { value: `document($${OWN}:documents, /)`, span: documents.span } }, [
          heading,
          ...walks,
        ]),
      ]),
    ];
  }

  /** Declares a mode that walks a document, and fires for each node the first of the rules that matches it. */
  #declareMode(rules: readonly Element[], pattern: Element): string {
    const make = this.#make;
    const mode = `${OWN}:pattern-${++this.#modes}`;
    const onward = make.xsl('apply-templates', pattern, { select: childrenToVisit(rules), mode });
    for (const [index, rule] of rules.entries()) {
      const fired = make.svrl('fired-rule', rule, carried(rule, 'context', 'id', 'role', 'flag'));
      const content = translateRuleContent(rule, make);
      const visited = attributeOf(rule, 'visit-each');
      this.#declarations.push(
        make.xsl(
          'template',
          rule,
          { match: attributeOf(rule, 'context'), mode, priority: String(rules.length - index) },
          [
            make.xsl('if', rule, { test: `$${OWN}:lists-rules` }, [fired]),
            ...(visited ? [make.xsl('for-each', rule, { select: visited }, content)] : content),
            onward,
          ],
        ),
      );
    }
    this.#declarations.push(
      make.xsl('template', pattern, { match: '/|*', mode, priority: '0' }, [onward]),
      make.xsl('template', pattern, { match: '@*|text()', mode, priority: '0' }),
    );
    return mode;
  }
}

/**
 * Translates a schema to a stylesheet module. Each node has the place of the schema's node that it stands for, so the
 * compiler's errors point into the schema.
 */
export function translateSchematron(
  resource: Resource,
  forest: Forest,
  environment: Environment,
  settings: SchematronSettings,
): ModuleSource {
  return during('compile', () => {
    const schema = readSchema(resource, environment);
    if (childrenOf(schema, 'pattern', 'group').length === 0)
      throw new XsltError(Fault.Syntax, 'a schema needs a pattern', schema.span);
    return moduleOf(new Translation(schema).stylesheet(settings), forest);
  });
}

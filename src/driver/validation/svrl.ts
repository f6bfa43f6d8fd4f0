/** The Schematron Validation Report Language (ISO/IEC 19757-3, annex D). */
import { dialectOf } from '../../dialect/dialect.ts';
import { pathTo } from '../../functions/nodes/path.ts';
import { Locations } from '../../functions/schematron.ts';
import type { Run } from '../../runtime/run.ts';
import { serializeItems } from '../../serialize/items.ts';
import { DocumentBuilder } from '../../tree/document-builder.ts';
import { XNode } from '../../tree/node.ts';
import { Forest } from '../../tree/tree.ts';
import { NameTable } from '../../xml/names.ts';
import { SVRL_NAMESPACE } from '../../xml/namespaces.ts';
import { END, replay, type StartEvent, type XmlEvent } from '../../xml/replay.ts';
import type { ResultWriter } from '../client.ts';
import { eventsOf } from './parsed-events.ts';

const PARAMETERS = { values: { method: 'xml', indent: 'no' } };

function isSvrl({ name }: XNode, ...locals: string[]): boolean {
  return name.uri === SVRL_NAMESPACE && locals.includes(name.local);
}

/**
 * The SVRL that one Schematron schema gave for one input. Its `location` and `documents` attributes hold indexes into
 * the run's `Locations`, which `eventsOf` replaces with the paths and URIs that the standard asks for.
 */
export class Report {
  constructor(
    readonly output: XNode,
    readonly input: XNode,
    readonly run: Run,
  ) {}

  failures(): XNode[] {
    return this.output.elements().filter((entry) => isSvrl(entry, 'failed-assert', 'successful-report'));
  }

  nodeOf(entry: XNode, attribute = 'location'): XNode | undefined {
    return this.run.state(Locations).nodes[Number(entry.attributeValue(attribute))];
  }

  /** An expression for a failure's node, in the version of XPath that the schema is written in. */
  pathOf(failure: XNode): string {
    const node = this.nodeOf(failure);
    const path = node ? pathTo(node, this.run).replaceAll('Q{}', '') : '';
    if (!this.run.dialect.isVersion1) return path;
    const quoted = (text: string): string => (text.includes("'") ? `"${text}"` : `'${text}'`);
    return path
      .replace(
        /Q\{([^}]*)\}([^[/]+)/g,
        (_, uri, local) => `*[local-name()='${local}' and namespace-uri()=${quoted(uri)}]`,
      )
      .replace(/\/processing-instruction\(([^)]+)\)/, "/processing-instruction('$1')");
  }

  /** The events of one child of the report, with paths and URIs in place of the indexes. */
  eventsOf(entry: XNode, names: NameTable): XmlEvent[] {
    const [start, ...rest] = eventsOf([entry], names);
    const standard = (local: string): string | undefined => {
      if (entry.name.uri !== SVRL_NAMESPACE) return undefined;
      if (local === 'location') return this.pathOf(entry);
      const document = local === 'documents' ? this.nodeOf(entry, local) : undefined;
      return document?.tree.origin(document.index).documentUri;
    };
    const event = start as StartEvent;
    const attributes = event.attributes.map(({ name, value }) => ({ name, value: standard(name.local) ?? value }));
    return [{ ...event, attributes }, ...rest];
  }
}

/** Several schemas give one report, with the first one's title and all their patterns. */
function* mergedEvents(reports: readonly Report[], names: NameTable): Generator<XmlEvent> {
  const [root] = eventsOf([reports[0].output], names);
  yield root;
  for (const isHead of [true, false]) {
    for (const report of reports) {
      for (const entry of report.output.elements()) {
        if (isSvrl(entry, 'ns-prefix-in-attribute-values') === isHead)
          yield* ['\n  ', ...report.eventsOf(entry, names)];
      }
    }
  }
  yield* ['\n', END, '\n'];
}

export function writeSvrl(reports: readonly Report[], writer: ResultWriter): void {
  const names = new NameTable();
  const tree = new Forest(names).plant(1 << 10, 1 << 14);
  const builder = new DocumentBuilder(tree, '', {});
  for (const reader = replay(mergedEvents(reports, names), builder); reader.next(); );
  builder.endElement();
  serializeItems(new XNode(tree, 0), PARAMETERS, dialectOf('3.0'), (bytes) => writer.write(bytes));
  writer.close(PARAMETERS);
}

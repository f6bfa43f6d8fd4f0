import { Code } from '../../diagnostics/codes.ts';
import { type Diagnostic, during, fail, isCatchable, XsltError } from '../../diagnostics/error.ts';
import type { Schema } from '../../schema/components/schema.ts';
import { XS_NAMESPACE } from '../../xdm/atomic-type.ts';
import type { Resource } from '../../xml/events.ts';
import { NameTable } from '../../xml/names.ts';
import { SCHEMATRON_NAMESPACES } from '../../xml/namespaces.ts';
import type { Cache } from '../cache/cache.ts';
import type { Client } from '../client.ts';
import { CompiledStylesheet, type ProgramImage } from '../compiled-stylesheet.ts';
import { inFormat } from '../input-format.ts';
import { isParsedDocument, type ParsedDocument } from '../parsed-document.ts';
import { readProlog } from '../prolog.ts';
import { Reader } from '../reader.ts';
import { playBack, type Recording, record } from '../recording.ts';
import type { Located, RulesRequest, RunRequest } from '../requests.ts';
import { Findings, type Verdict } from './findings.ts';
import { resourceOfParsed } from './parsed-events.ts';
import { openRepeatedly } from './repeated-input.ts';

/** Loaded rules as plain data, from which another thread can rebuild them without reading their files again. */
export interface RuleSetImage {
  readonly rulesRequest: RulesRequest;
  /** The URIs of the XML Schema documents that the user named. `recording` has them, and all that they import. */
  readonly schemaUris: readonly string[];
  readonly recording: Recording;
  readonly schematrons: readonly ProgramImage[];
}

const xmlSchema = (): typeof import('./xml-schema.ts') => require('./xml-schema.ts');
const schematron = (): typeof import('./schematron.ts') => require('./schematron.ts');

/**
 * The rules (XML Schema documents and Schematron schemas) that the user named, ready to validate inputs on this thread.
 */
export class RuleSet {
  /** The one schema that all the XML Schema documents form together. */
  readonly schema: Schema | undefined;

  private constructor(
    private readonly sources: Omit<RuleSetImage, 'schematrons'>,
    private readonly schematrons: readonly CompiledStylesheet[],
    client: Client,
  ) {
    const { rulesRequest, schemaUris, recording } = sources;
    const reader = readerFor(rulesRequest, recording, client);
    if (schemaUris.length > 0) this.schema = during('compile', () => xmlSchema().loadSchemaFrom(schemaUris, reader));
  }

  static load(request: RulesRequest, client: Client, cache?: Cache): RuleSet {
    const { rules, phase, writesSvrl } = request.validation;
    const recording: Recording = new Map();
    const reader = readerFor(request, recording, client);
    const byUri = new Map(rules.map((source) => [keep(source, reader, recording), source]));
    const schemaUris = [...byUri.keys()].filter((uri) => isXmlSchema(playBack(recording, uri) as Resource));
    const others = [...byUri].filter(([uri]) => !schemaUris.includes(uri));
    if (others.length === 0 && (phase !== undefined || writesSvrl)) {
      fail(Code.Usage, `${writesSvrl ? 'SVRL' : 'a phase'} needs a Schematron schema among the rules`);
    }
    // A schema from a pipe or a web address is compiled from the recorded bytes, so that it is read only once. The
    // price is that it is not cached.
    const again = (uri: string, source: Located): Located =>
      client.files.isUsedUp?.(source.uri)
        ? { uri, content: recording.get(uri)?.bytes, encoding: recording.get(uri)?.encoding }
        : source;
    const schematrons = others.map(([uri, source]) =>
      schematron().compileSchematron(again(uri, source), request, client, cache),
    );
    return new RuleSet({ rulesRequest: request, schemaUris, recording }, schematrons, client);
  }

  /** Rebuilds the rules without warnings, since those were given when the rules were first loaded. */
  static fromImage({ schematrons, ...sources }: RuleSetImage, client: Client, cache?: Cache): RuleSet {
    const compiled = schematrons.map((image) => CompiledStylesheet.fromImage(image, client, cache));
    return new RuleSet(sources, compiled, { ...client, warn() {} });
  }

  get isFromCache(): boolean {
    return this.schematrons.length > 0 && this.schematrons.every(({ isFromCache }) => isFromCache);
  }

  image(): RuleSetImage {
    return { ...this.sources, schematrons: this.schematrons.map((each) => each.image()) };
  }

  /** Puts the Schematron schemas in the compile cache. */
  save(): void {
    for (const each of this.schematrons) each.save();
  }

  /** The XML Schema documents that the user named, for the compiler. */
  schemaDocuments(): Resource[] {
    const { schemaUris, recording } = this.sources;
    return schemaUris.map((uri) => playBack(recording, uri) as Resource);
  }

  /**
   * Wraps an input that `admit` has passed, so that its tree gets the schema's defaults and, with `annotates`, its
   * types.
   */
  typed(input: Resource | ParsedDocument, annotates: boolean): Resource | ParsedDocument {
    if (!this.schema) return input;
    const { withTypes }: typeof import('./typed-input.ts') = require('./typed-input.ts');
    return withTypes(isParsedDocument(input) ? resourceOfParsed(input) : input, this.schema, annotates);
  }

  /** Validates one input. It throws if the input cannot be read or is not well-formed. */
  validate(request: RunRequest, client: Client): Verdict {
    const open = openRepeatedly(request.input, new Reader(client), this.schematrons.length > 0);
    try {
      return this.#judge(open, request, client);
    } finally {
      open.release();
    }
  }

  /**
   * Validates the whole input of a run, and then opens it again for the run. Throws its problems if it is not valid.
   */
  admit(request: RunRequest, reader: Reader): Resource | ParsedDocument | undefined {
    const { input } = request;
    if (input === undefined) return undefined;
    // Parameters with an expression or a prefixed name are kept from Schematron: they use the stylesheet's namespaces.
    const parameters = request.parameters.filter(([name, value]) => !('expression' in value || name.includes(':')));
    const open = openRepeatedly(input, reader, true);
    try {
      this.#judge(open, { ...request, parameters }, reader.client).enforce(reader.client);
      return isParsedDocument(input) ? input : open();
    } finally {
      open.release();
    }
  }

  #judge(openRaw: () => Resource, request: RunRequest, client: Client): Verdict {
    const { schema } = this;
    const findings = new Findings(this.sources.rulesRequest.validation);
    const warn = (diagnostic: Diagnostic): void => client.warn(diagnostic);
    const format = isParsedDocument(request.input) ? {} : request;
    const open = (): Resource => inFormat(openRaw(), format, { warn, now: request.now });
    if (schema) {
      during('read-input', () =>
        xmlSchema().validateDocument(schema, open(), { names: new NameTable(), warn }, findings.add),
      );
    }
    const reports = this.schematrons.flatMap((rules) => {
      try {
        return schematron().applySchematron(rules, open, request, client, findings);
      } catch (thrown) {
        // A Schematron test may raise an error on a value that has already been found invalid. That error must not hide
        // the earlier findings, so it is added to them.
        if (findings.valid || !isCatchable(thrown) || thrown.phase !== 'transform') throw thrown;
        findings.add(thrown.note('the rules of this Schematron schema could not be checked'));
        return [];
      }
    });
    const isComplete = reports.length > 0 && reports.length === this.schematrons.length;
    const writer = isComplete ? during('write', () => client.openSvrl?.()) : undefined;
    if (writer) during('write', () => schematron().writeSvrl(reports, writer));
    return findings;
  }
}

function readerFor({ validation }: RulesRequest, recording: Recording, client: Client): Reader {
  return new Reader(client, { principal: validation.rules[0], recording, isRecording: true });
}

/** Records a document, so that others can refer to it even if it is no file. Gives the URI at which it was found. */
function keep(source: Located, reader: Reader, recording: Recording): string {
  return during('read-stylesheet', () => {
    const resource = reader.openNamed(source, 'stylesheet');
    return record(recording, resource.uri, resource).uri;
  });
}

/** True for an XML Schema document, and false for a Schematron schema. Throws for anything else. */
function isXmlSchema(resource: Resource): boolean {
  return during('compile', () => {
    const { uri, local, lexical } = readProlog(resource).elements()[0].name;
    if (local === 'schema' && [XS_NAMESPACE, ...SCHEMATRON_NAMESPACES].includes(uri)) return uri === XS_NAMESPACE;
    const message = `found the outermost element <${lexical}>: expected the <schema> of XML Schema or of Schematron`;
    const error = new XsltError(Code.NoRules, message, { uri: resource.uri, line: 0, column: 0, length: 0 });
    throw error.note(
      local === 'schema' ? `its namespace must be ${XS_NAMESPACE} or ${SCHEMATRON_NAMESPACES[0]}` : undefined,
    );
  });
}

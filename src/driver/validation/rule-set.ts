import { SchemaExpressions } from '../../compiler/schema-xpath.ts';
import { type Diagnostic, during, XsltError } from '../../diagnostics/error.ts';
import type { Schema } from '../../schema/components/schema.ts';
import { loadSchema } from '../../schema/loading/load-schema.ts';
import { validateDocument } from '../../schema/validation/validate-document.ts';
import { XS_NAMESPACE } from '../../xdm/atomic-type.ts';
import type { Resource } from '../../xml/events.ts';
import { NameTable } from '../../xml/names.ts';
import type { Client } from '../client.ts';
import { inFormat } from '../input-format.ts';
import { isParsedDocument, type ParsedDocument } from '../parsed-document.ts';
import { readProlog } from '../prolog.ts';
import { Reader } from '../reader.ts';
import { playBack, type Recording, record } from '../recording.ts';
import type { Located, RulesRequest, RunRequest } from '../requests.ts';
import { Findings, type Verdict } from './findings.ts';
import { openRepeatedly } from './repeated-input.ts';

/** Loaded rules as plain data, from which another thread has them without reading their files again. */
export interface RuleSetImage {
  readonly rulesRequest: RulesRequest;
  readonly recording: Recording;
}

/** All the rules that the user named, ready to validate any number of inputs on this thread. */
export class RuleSet {
  /** What the XML Schema documents among them form together. */
  readonly schema: Schema | undefined;

  private constructor(
    private readonly request: RulesRequest,
    client: Client,
    private readonly recording: Recording,
  ) {
    const { rules } = request.validation;
    const reader = new Reader(client, { principal: rules[0], recording, isRecording: true });
    const uris = new Set(rules.map((each) => during('read-stylesheet', () => this.#read(each, reader))));
    this.schema = during('compile', () => {
      for (const uri of uris) checkKind(playBack(recording, uri) as Resource);
      return loadSchemaFrom([...uris], reader);
    });
  }

  static load(request: RulesRequest, client: Client): RuleSet {
    return new RuleSet(request, client, new Map());
  }

  /** The warnings were given when the rules were first loaded. */
  static fromImage({ rulesRequest, recording }: RuleSetImage, client: Client): RuleSet {
    return new RuleSet(rulesRequest, { ...client, warn() {} }, recording);
  }

  image(): RuleSetImage {
    return { rulesRequest: this.request, recording: this.recording };
  }

  save(): void {}

  /** An input that cannot be read, or is not well-formed, is thrown as an error. */
  validate(request: RunRequest, client: Client): Verdict {
    return this.#judge(openRepeatedly(request.input, new Reader(client), 1), request, client);
  }

  /** Opens the input of a run, once all of it has been found valid. Otherwise its problems are thrown. */
  admit(request: RunRequest, reader: Reader): Resource | ParsedDocument | undefined {
    const { input } = request;
    if (input === undefined) return undefined;
    const open = openRepeatedly(input, reader, 2);
    try {
      this.#judge(open, request, reader.client).enforce(reader.client);
      return isParsedDocument(input) ? input : open();
    } finally {
      open.release();
    }
  }

  #judge(open: () => Resource, request: RunRequest, client: Client): Verdict {
    const findings = new Findings(this.request.validation);
    const warn = (diagnostic: Diagnostic): void => client.warn(diagnostic);
    const format = isParsedDocument(request.input) ? {} : request;
    during('read-input', () => {
      const resource = inFormat(open(), format, { warn, now: request.now });
      validateDocument(this.schema as Schema, resource, { names: new NameTable(), warn }, findings.add);
    });
    return findings;
  }

  /** Keeps a document, so that others can refer to it even if it is no file. Gives the URI at which it was found. */
  #read(source: Located, reader: Reader): string {
    const resource = reader.openNamed(source, 'stylesheet');
    return record(this.recording, resource.uri, resource).uri;
  }
}

function checkKind(resource: Resource): void {
  const { name } = readProlog(resource).elements()[0];
  if (name.uri === XS_NAMESPACE && name.local === 'schema') return;
  const message = `these are no rules: found the outermost element ${name.lexical}, and expected xs:schema`;
  throw new XsltError('sch-props-correct', message, { uri: resource.uri, line: 0, column: 0, length: 0 });
}

function loadSchemaFrom(uris: readonly string[], reader: Reader): Schema {
  const { client } = reader;
  const open = (uri: string): Resource => reader.open(uri, 'stylesheet');
  const resolver = {
    open,
    locate: (namespace: string) => (client.files.isCatalogued?.(namespace) ? namespace : undefined),
    warn: (diagnostic: Diagnostic) => client.warn(diagnostic),
  };
  return loadSchema(uris.map(open), resolver, new SchemaExpressions());
}

import type { GeneratedProgram } from '../../compiler/codegen/program.ts';
import type { Compilation } from '../../compiler/lower/compilation.ts';
import { Code } from '../../diagnostics/codes.ts';
import { type Diagnostic, during, fail, warning } from '../../diagnostics/error.ts';
import type { Client } from '../../driver/client.ts';
import { CompiledStylesheet } from '../../driver/compiled-stylesheet.ts';
import { byName } from '../../driver/parameters.ts';
import type { CompileRequest, ParameterList } from '../../driver/requests.ts';
import { readAll } from '../../xml/byte-source.ts';
import { declarationsOf, type Parameter, parametersOf } from './declarations.ts';
import { EmbeddedResources } from './embedded-resources.ts';
import { moduleText } from './module-text.ts';
import { MountedFiles } from './mounts.ts';
import { OutsideNeeds } from './outside-needs.ts';
import { ReachableUnits } from './reachable-units.ts';

export interface ModuleFiles {
  readonly code: string;
  readonly declarations: string;
}

/** A stylesheet compiled under URIs that say nothing of the machine, with all that its module must hold. */
class MountedCompilation {
  readonly files: MountedFiles;
  readonly stylesheet: CompiledStylesheet;
  readonly program: GeneratedProgram;
  readonly reachable: ReachableUnits;
  readonly needs = new OutsideNeeds();
  readonly resources: EmbeddedResources;

  constructor(request: CompileRequest, client: Client, trial?: MountedFiles) {
    this.files = new MountedFiles(client.files, trial);
    const quiet: Client = { ...client, files: this.files, warn() {}, message() {} };
    const stylesheet = { ...request.stylesheet, uri: this.files.start(request.stylesheet.uri) };
    this.stylesheet = CompiledStylesheet.compile({ ...request, stylesheet }, quiet);
    this.program = this.stylesheet.link.program as GeneratedProgram;
    this.reachable = new ReachableUnits(this.stylesheet.link);
    const { compilation, optimizer } = this.program;
    for (const unit of [...this.reachable.units].map((id) => compilation.find(id))) {
      this.needs.search(optimizer.body(unit), unit.span);
    }
    this.resources = new EmbeddedResources(this.stylesheet.readerFor(quiet), this.needs);
  }

  /** The warnings, with the real URIs of the files in their places. */
  warnings(): Diagnostic[] {
    const compiling = this.needs.compiling.map(({ what, span }) =>
      warning(Code.NotInModule, `${what} needs the compiler, so the module fails if a run gets here`, span),
    );
    return [...compiling, ...this.resources.warnings].map(({ place, ...rest }) => ({
      ...rest,
      place: place && { ...place, uri: this.files.realUri(place.uri) },
    }));
  }
}

/** The command line's values for the parameters that are not static, which the module keeps as defaults. */
function defaultsOf({ request, namespaces }: CompiledStylesheet, declared: readonly Parameter[]): ParameterList {
  return [...byName(request.parameters, namespaces)].flatMap(([key, argument]): ParameterList => {
    const name = key.replace(/^Q\{\}/, '');
    if (declared.some((parameter) => parameter.name === name && parameter.isStatic)) return [];
    if ('text' in argument) return [[name, argument]];
    return fail(Code.Usage, `$${name} is not static, so a module can only keep text for it: use -p ${name}=TEXT`);
  });
}

/** Compiles a stylesheet to one ES module and its type declarations. `serialization` overrides `xsl:output` there. */
export function compileToModule(
  given: CompileRequest,
  serialization: Readonly<Record<string, string>>,
  client: Client,
): ModuleFiles {
  // The stylesheet is read whole first, since it is compiled more than once and may come from a pipe.
  const { uri, source, encoding } = during('read-stylesheet', () =>
    client.files.openNamed(given.stylesheet.uri, 'stylesheet'),
  );
  const request = { ...given, stylesheet: { uri, encoding, content: readAll(source) } };
  // Errors and warnings come from an ordinary compilation, which knows the files by their real names.
  if (CompiledStylesheet.compile(request, client).link.libraries.schema) {
    during('compile', () =>
      fail(Code.NotInModule, 'a compiled module cannot hold a schema, which this stylesheet uses'),
    );
  }
  const trial = new MountedCompilation(request, client).files;
  const final = new MountedCompilation(request, client, trial);
  const { stylesheet, program, reachable, resources } = final;
  for (const each of final.warnings()) client.warn(each);
  const declared = parametersOf(program.compilation as Compilation);
  const parameters = defaultsOf(stylesheet, declared);
  const { rules, skipDtd, skipDefaults } = given.policy;
  const code = moduleText({
    ...{ program, reachable, parameters, serialization },
    resources: resources.byUri,
    sortsByLanguage: final.needs.sortsByLanguage,
    namespaces: stylesheet.namespaces().bindings(),
    policy: { rules, skipDtd, skipDefaults },
  });
  return { code, declarations: declarationsOf(declared, new Set(parameters.map(([name]) => name))) };
}

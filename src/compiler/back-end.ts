import * as runtime from '../runtime/index.ts';
import { Link } from '../runtime/link.ts';
import { LinkedCompiler } from '../runtime/linked-compiler.ts';
import type { Manifest, Program } from '../runtime/program.ts';
import type { NameTable } from '../xml/names.ts';
import { GeneratedProgram } from './codegen/program.ts';
import { compileProgram } from './compile-stylesheet.ts';
import { ProgramCompiler } from './dynamic-compiler.ts';
import type { Compilation } from './lower/compilation.ts';
import { Optimizer } from './optimize/index.ts';
import type { Loader } from './xslt/modules.ts';

/** Gives lowered units to the optimizer and the code generator. */
export class BackEnd {
  readonly program: GeneratedProgram;
  readonly compiler: ProgramCompiler;

  constructor(
    manifest: Manifest,
    readonly compilation: Compilation,
    loader?: Loader,
  ) {
    this.program = new GeneratedProgram(manifest, compilation, new Optimizer(compilation, manifest));
    this.compiler = new ProgramCompiler(compilation, loader);
  }

  /** Links the program, or another that has the same units, for callers that do not go through the driver. */
  link(names: NameTable, program: Program = this.program): Link {
    const { library, extensions, schema } = this.compilation.options;
    let compiler: LinkedCompiler | undefined;
    const link: Link = new Link(program, names, {
      runtime,
      implementation: (key) => library.implementation(key),
      schema: schema?.linked(),
      compiler: () => {
        compiler ??= new LinkedCompiler(link, {
          answers: new Map(),
          compiler: () => this.compiler,
          extensions,
          compile: (input, settings) =>
            compileProgram(input, { packages: this.compiler.packages(), extensions, ...settings }),
        });
        return compiler;
      },
    });
    return link;
  }
}

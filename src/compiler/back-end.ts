import * as runtime from '../runtime/index.ts';
import { Link } from '../runtime/link.ts';
import type { Manifest } from '../runtime/program.ts';
import type { NameTable } from '../xml/names.ts';
import { GeneratedProgram } from './codegen/program.ts';
import { ProgramCompiler } from './dynamic-compiler.ts';
import type { Compilation } from './lower/compilation.ts';
import { Optimizer } from './optimize/index.ts';
import type { Loader } from './xslt/modules.ts';

/** The back end: gives lowered units to the optimizer and the code generator, and loads the result. */
export function linkProgram(manifest: Manifest, compilation: Compilation, names: NameTable, loader?: Loader): Link {
  const { library } = compilation.options;
  const program = new GeneratedProgram(manifest, compilation, new Optimizer(compilation, manifest));
  let compiler: ProgramCompiler | undefined;
  const link: Link = new Link(program, names, {
    runtime,
    implementation: (key) => library.implementation(key),
    compiler() {
      compiler ??= new ProgramCompiler(compilation, link, loader);
      return compiler;
    },
  });
  return link;
}

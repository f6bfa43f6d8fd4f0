import { LAUNCH, type Launch } from './launch.ts';

/** A CommonJS module as a function, which is how scripts/parts.mjs writes each part. */
export type Part = (exports: object, require: (name: string) => unknown, module: { exports: unknown }) => void;

/** Moves the exports to a prototype, where they are far quicker to reach, since V8 takes them for constants. */
function settled(exports: object): object {
  return Object.create(exports);
}

/** The `require` of a program's parts, which evaluates each when it is first asked for. */
export function partLoader(compile: (name: string) => Part, launch: Launch): (name: string) => unknown {
  const loaded = new Map<string, unknown>([[LAUNCH, launch]]);
  const load = (name: string): unknown => {
    if (!loaded.has(name)) loaded.set(name, name.startsWith('./') ? evaluate(name.slice(2)) : require(name));
    return loaded.get(name);
  };
  const evaluate = (name: string): unknown => {
    const exports = {};
    const module = { exports };
    compile(name)(exports, load, module);
    return module.exports === exports ? settled(exports) : module.exports;
  };
  return load;
}

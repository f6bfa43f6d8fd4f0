import { Script } from 'node:vm';
import { optimizeAsUsual } from '../../host/tiering.ts';
import type { Program, UnitId } from '../../runtime/program.ts';
import { packSections, section } from './sections.ts';

enum Part {
  Ids,
  Source,
  Code,
}

export type Factory = NonNullable<ReturnType<NonNullable<Program['factory']>>>;

/** Without indentation, and in a byte a character. Only literals have others than ASCII, and none has a line break. */
function compact(source: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return source.replace(/\n +/g, '\n').replace(/[\x80-\uffff]/g, escaped);
}

/** The units that runs have called, in one script with V8's code for it. Parsing them would cost a small run most. */
export class HotUnits {
  readonly factories = new Map<UnitId, Factory>();

  constructor(packed: Uint8Array) {
    const ids: UnitId[] = JSON.parse(section(packed, Part.Ids).toString());
    const script = new Script(section(packed, Part.Source).toString('latin1'), {
      cachedData: section(packed, Part.Code),
    });
    const factories: Factory[] = script.runInThisContext();
    for (const [index, id] of ids.entries()) this.factories.set(id, factories[index]);
  }

  static pack(program: Program, ids: readonly UnitId[]): Uint8Array {
    optimizeAsUsual();
    // The parentheses have V8 compile each function at once, which puts it in the cached data.
    const functions = ids.map((id) => `(function (runtime, link) {${program.source(id)}\n})`);
    const source = compact(`[${functions.join(',\n')}]`);
    return packSections([JSON.stringify(ids), source, new Script(source).createCachedData()]);
  }
}

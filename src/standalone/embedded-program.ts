import { encodeUtf8 } from '../bytes/utf8.ts';
import type { Span } from '../diagnostics/span.ts';
import type { Definition } from '../functions/definition.ts';
import type { Generated, Libraries } from '../runtime/link.ts';
import type { Manifest, Program, UnitId } from '../runtime/program.ts';
import { type Contents, type EmbeddedUnit, NUMBERS_PER_SITE } from './contents.ts';
import { leftOut } from './left-out.ts';

/** A program whose units are functions of the module that it is in. */
export class EmbeddedProgram implements Program {
  readonly manifest: Manifest;
  readonly libraries: Libraries;
  readonly #units: Map<UnitId, EmbeddedUnit>;

  constructor(private readonly contents: Contents) {
    const { manifest, units, runtime, topics } = contents;
    this.manifest = manifest;
    this.#units = new Map(units.map((unit) => [unit[0], unit]));
    let definitions: Definition[] | undefined;
    const implementation = (key: string): Generated => {
      const [name, index = 0] = key.split('#');
      definitions ??= topics.flatMap((topic) => topic());
      return definitions.filter((definition) => definition.name === name)[Number(index)].implementation as Generated;
    };
    this.libraries = { runtime, implementation, compiler: () => leftOut('the compiler') };
  }

  factory(unit: UnitId): EmbeddedUnit[3] | undefined {
    return this.#units.get(unit)?.[3];
  }

  source(): never {
    return leftOut('the compiler');
  }

  label(unit: UnitId): string | undefined {
    return this.#units.get(unit)?.[1] ?? undefined;
  }

  site(unit: UnitId, site: number): Span | undefined {
    const sites = this.#units.get(unit)?.[2];
    if (!sites || site < 0) return undefined;
    const [index, offset, from, to] = sites.slice(site * NUMBERS_PER_SITE);
    const [uri, text, plain] = this.contents.sources[index];
    return { source: { uri, plain, bytes: () => encodeUtf8(this.contents.texts[text]) }, offset, from, to };
  }
}

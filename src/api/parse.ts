import { coded } from '../diagnostics/unexpected.ts';
import { parse } from '../driver/parse.ts';
import { Listener } from './listener.ts';
import { checkOptions, PARSE } from './option-checks.ts';
import type { Platform } from './platform.ts';
import { locate, policyOf } from './requests.ts';
import type { Document, ParseOptions, Source } from './types.ts';

export function parseSource(source: Source, options: ParseOptions, platform: Platform): Document {
  return coded(() => {
    const unknown = checkOptions(options, PARSE);
    const { encoding } = options;
    const client = new Listener(options, {}).client(platform.files({ ...policyOf(options), encoding }), platform);
    const document = parse({ ...locate(source, 'input', platform), encoding }, options, client, platform.now());
    return { ...document, warnings: [...unknown, ...document.warnings] };
  });
}

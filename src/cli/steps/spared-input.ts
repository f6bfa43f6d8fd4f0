import type { ResultWriter } from '../../driver/client.ts';
import { peekAtRoot } from '../../driver/prolog.ts';
import { fileIdentity } from '../../host/file-identity.ts';
import { pathOf, uriOf } from '../../host/paths.ts';
import { unwritable } from '../../host/writer.ts';
import { resourceOfBytes } from '../../xml/resource.ts';

/** How much of the result is kept for `isXml`: enough to reach the first start tag of any likely result. */
const HEAD_BYTES = 1 << 20;

/** With no method declared, a result whose outermost element is `html` has been written as HTML. */
function isXml(method: string | undefined, head: Uint8Array): boolean {
  if (method !== undefined && method !== 'xml' && method !== 'xhtml') return false;
  const name = peekAtRoot(() => resourceOfBytes('result', head))?.name;
  return name !== undefined && (method !== undefined || name.uri !== '' || name.local.toLowerCase() !== 'html');
}

/**
 * Guards an input against its own result, which may get the same name in the output folder. An XML result may replace
 * its input, since that is how files are edited in place. Any other result is refused.
 */
export function sparingInput(writer: ResultWriter, input: string, output: string): ResultWriter {
  const path = pathOf(uriOf(input));
  if (path === undefined || fileIdentity(path) !== fileIdentity(output)) return writer;
  const head: Uint8Array[] = [];
  let length = 0;
  return {
    write(bytes) {
      if (length < HEAD_BYTES) head.push(Buffer.from(bytes));
      length += bytes.length;
      writer.write(bytes);
    },
    close(parameters) {
      if (!isXml(parameters.values.method, Buffer.concat(head))) {
        const error = unwritable(output, 'the result is not XML, and would replace its own input');
        throw error.note('choose another folder, or another extension with --out-ext');
      }
      writer.close(parameters);
    },
  };
}

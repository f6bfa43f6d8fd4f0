import { runProgram } from '../../../src/runtime/transformation.ts';
import { Forest } from '../../../src/tree/tree.ts';
import { TestEnvironment } from '../../environment.ts';
import { compile } from '../../support.ts';

const INPUT = 'file:///work/input.xml';

/** Runs a compiled stylesheet on an input that arrives in pieces. Reports the most nodes that a streamed tree held. */
export function pipeTo({ link, environment: { files } }, xml, { stream, sizes = [64], initialTemplate } = {}) {
  const bytes = Buffer.from(xml);
  const outcome = { streamed: false, mostNodes: 0 };
  const trees = [];
  const input = () => {
    let [position, reads] = [0, 0];
    const read = (into, offset, length) => {
      for (const { feed, size } of trees) if (feed) outcome.mostNodes = Math.max(outcome.mostNodes, size);
      const end = Math.min(bytes.length, position + Math.min(length, sizes[reads++ % sizes.length]));
      const count = bytes.copy(into, offset, position, end);
      position += count;
      return count;
    };
    return { uri: INPUT, source: { read } };
  };
  const environment = new TestEnvironment(files);
  const open = environment.open.bind(environment);
  environment.open = (uri) => (uri === INPUT ? input() : open(uri));
  const forest = new Forest(link.names);
  const plant = forest.plant.bind(forest);
  forest.plant = (...args) => trees[trees.push(plant(...args)) - 1];
  const onStreaming = (streams) => Object.assign(outcome, { streamed: streams });
  const entry = initialTemplate ? { initialTemplate } : { source: input() };
  runProgram(link, { environment, forest, stream, onStreaming, baseOutputUri: 'file:///work/out', ...entry });
  const messages = environment.messages.map(({ stringValue }) => stringValue);
  return { ...outcome, released: forest.released, results: [...environment.results], messages };
}

/** The same, from the text of a stylesheet. One that has a template named `main` starts there. */
export function pipe(style, xml, { files, ...options } = {}) {
  const initialTemplate = style.includes('name="main"') ? 'Q{}main' : undefined;
  return pipeTo(compile(style, { files }), xml, { initialTemplate, ...options });
}

// The playground's script: every edit runs the stylesheet again.
import { html } from '../../compiler/report/page/viewer/dom.ts';
import { Editor, problemText } from './editor.ts';
import { type Embedded, type Job, type Outcome, URIS } from './jobs.ts';
import { Results } from './results.ts';
import { Runner } from './runner.ts';

const TYPING_PAUSE_MS = 250;

const byId = <E extends HTMLElement>(id: string): E => document.getElementById(id) as E;

const { examples, worker }: Embedded = JSON.parse(byId('embedded').textContent as string);
const exampleChooser = byId<HTMLSelectElement>('example');
const formatChooser = byId<HTMLSelectElement>('format');
const input = new Editor(byId('input'), runAfterPause);
const stylesheet = new Editor(byId('stylesheet'), runAfterPause);
const results = new Results(byId('results'), run);
const runner = new Runner(worker, show, (message) => setStatus(`The run broke off: ${message}`));
let timer: ReturnType<typeof setTimeout> | undefined;

function setStatus(text: string, isRunning = false): void {
  byId('status').textContent = text;
  byId('stop').hidden = !isRunning;
}

function run(): void {
  clearTimeout(timer);
  setStatus('Running…', true);
  const from = formatChooser.value as Job['from'];
  runner.run({ input: input.text, from, stylesheet: stylesheet.text, wantsDecisions: results.wantsDecisions });
}

function runAfterPause(): void {
  clearTimeout(timer);
  timer = setTimeout(run, TYPING_PAUSE_MS);
}

function show(outcome: Outcome): void {
  const { problems, messages, milliseconds } = outcome;
  input.showProblems(problems.filter(({ place }) => place?.uri === URIS.input));
  stylesheet.showProblems(problems.filter(({ place }) => place?.uri === URIS.stylesheet));
  const placeless = problems.filter(({ place }) => !Object.values(URIS).includes(place?.uri ?? ''));
  byId('log').replaceChildren(
    ...placeless.map((problem) => html('p', { class: `problem ${problem.severity}` }, problemText(problem))),
    ...(messages.length > 0 ? [html('p', { class: 'problem message' }, messages.join('\n'))] : []),
  );
  results.show(outcome);
  setStatus(milliseconds === undefined ? 'Failed' : `Done in ${Math.ceil(milliseconds)} ms`);
}

function openExample(): void {
  const example = examples[exampleChooser.selectedIndex];
  input.text = example.input;
  stylesheet.text = example.stylesheet;
  formatChooser.value = 'xml';
  run();
}

exampleChooser.append(...examples.map(({ title }) => new Option(title)));
exampleChooser.addEventListener('change', openExample);
formatChooser.addEventListener('change', run);
byId('stop').addEventListener('click', () => {
  runner.stop();
  setStatus('Stopped');
});
openExample();

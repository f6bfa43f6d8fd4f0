// Does one job for scripts/mutate.mjs, which watches `progress`: the input's index, a pulse, and whether it is running.
import { parentPort, workerData } from 'node:worker_threads';
import { readCorpus } from './corpus.ts';
import { inputAt } from './inputs.ts';
import { reductions } from './reduce.ts';
import { tryInput } from './trials.ts';

const { job, progress } = workerData;

function onRunning(isRunning) {
  progress[1]++;
  progress[2] = Number(isRunning);
}

const JOBS = {
  corpus: () => parentPort.postMessage(readCorpus()),

  describe: ({ plan, index }) => parentPort.postMessage(inputAt(plan, index)),

  trials({ plan, from }) {
    for (let index = from; index < plan.count; index++) {
      progress[0] = index;
      const input = inputAt(plan, index);
      const { fault, message, code } = tryInput(input, onRunning);
      if (fault) parentPort.postMessage({ index, input, fault, message });
      else plan.tallies[input.kind][code ? 1 : 0]++;
    }
  },

  reduce({ input, fault }) {
    const outcome = (text) => tryInput({ ...input, text }, onRunning);
    for (const text of reductions(input.text, (each) => outcome(each).fault === fault)) {
      parentPort.postMessage({ input: { ...input, text }, message: outcome(text).message });
    }
  },
};

JOBS[job](workerData);

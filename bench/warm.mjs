// The cost of one test in a warm process. Each race and each heap row has a process of its own.
import { AGAINST, checkTarget, compare, printTable, runJest } from './harness.mjs';

const HEAP_TARGET_MB = 10;

const race = (inversify, name) => runJest(inversify, 'warm.bench.js', { RACE: name })[0];
const [on8, on6, onSinon] = [race('8', 'jest'), race('6', 'suites'), race('6', 'sinon')];

function row(labels, ours, theirs, target) {
  const title = `a warm test (${labels.join(', ')})`;
  return [...labels, ...compare(ours, theirs, { unit: 'µs', digits: 0, title, target })];
}

const againstOtherBuild = (labels, { ours, otherBuild }) =>
  otherBuild ? [row([...labels, AGAINST], ours, otherBuild, 1)] : [];

await printTable(
  ['Mocks', 'Inversify', 'Against', 'Automocker', 'Baseline', 'Ratio', 'Range'],
  [
    row(['Jest', '8', 'Plain objects'], on8.ours, on8.plainObjects, 1.5),
    row(['Jest', '8', 'jest-mock-extended'], on8.ours, on8.mockExtended, 0.33),
    ...againstOtherBuild(['Jest', '8'], on8),
    row(['Jest', '6', 'Suites'], on6.ours, on6.suites),
    ...againstOtherBuild(['Jest', '6'], on6),
    row(['Sinon', '6', '`createStubInstance`'], onSinon.ours, onSinon.stubInstances, 1),
    ...againstOtherBuild(['Sinon', '6'], onSinon),
  ],
);

await printTable(
  ['One test with', 'Large', 'Small', 'Ratio', 'Range'],
  [
    row(['A parent of 5,000 bindings, or of 10'], on8.largeParent, on8.smallParent, 1.5),
    row(['A class of 100 dependencies, or of 10'], on8.hundred, on8.ours, 12),
  ],
);

await printTable(
  ['20,000 automockers on one parent', 'Heap growth'],
  Object.entries({ disposed: 'All disposed', dropped: 'None disposed' }).map(([fate, title]) => {
    const [{ growth }] = runJest('8', 'heap.bench.js', { FATE: fate });
    checkTarget(`the heap's growth in MB (${fate})`, growth, HEAP_TARGET_MB);
    return [title, `${growth.toFixed(1)} MB`];
  }),
);

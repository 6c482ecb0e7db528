// What many automockers leave on the heap. warm.mjs runs this once for each fate.
const inversify = require('inversify');
const ours = require('inversify-automocker');
const { emit } = require('./measure.js');
const { graphOf, parentOf, TESTS } = require('./workload.js');

const { FATE } = process.env;

async function heapInMegabytes() {
  // Inversify 8 holds its plans by WeakRef, which lets go only between tasks.
  for (let pass = 0; pass < 3; pass++) {
    await new Promise((resolve) => setImmediate(resolve));
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed / 1e6;
}

test(`20,000 automockers on one parent, ${FATE}`, async () => {
  const [ten, parent] = [graphOf(inversify), parentOf(inversify, 10)];
  parent.bind(ten.Subject).toSelf().inSingletonScope();
  const before = await heapInMegabytes();
  for (let count = 0; count < 20_000; count++) {
    const automocker = TESTS.automocked(ours, ten, { parent });
    if (FATE === 'disposed') await automocker.dispose();
    // A runner, too, starts each test in a task of its own.
    await new Promise((resolve) => setImmediate(resolve));
  }
  emit({ growth: (await heapInMegabytes()) - before });
});

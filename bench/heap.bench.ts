import { print, verdict } from './measure';
import { CONTENDERS, parentWith, subjectWith } from './workload';

const TARGET_MB = 10;
const automocked = CONTENDERS.ours();

async function heapInMegabytes() {
  for (let pass = 0; pass < 3; pass++) {
    await new Promise((resolve) => setImmediate(resolve));
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed / 1e6;
}

test.each(['disposed', 'dropped'])('20,000 automockers on one parent, %s', async (fate) => {
  const [ten, parent] = [subjectWith(10), parentWith(10)];
  parent.bind(ten.Subject).toSelf().inSingletonScope();
  const before = await heapInMegabytes();
  for (let count = 0; count < 20_000; count++) {
    const automocker = automocked(ten, { parent });
    if (fate === 'disposed') await automocker.dispose();
  }
  const growth = (await heapInMegabytes()) - before;
  const title = `Heap after 20,000 automockers, ${fate}`.padEnd(44);
  const figure = `${growth.toFixed(1)} MB more`.padEnd(32);
  print(`${title}${figure}target ${TARGET_MB} MB  ${verdict(growth < TARGET_MB)}`);
});

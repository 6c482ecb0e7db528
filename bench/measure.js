/** Hands a result from inside a test runner to the script that started it. */
const emit = (result) => process.stdout.write(`\n${JSON.stringify(result)}\n`);

function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** In ms. `CLOCK=cpu` is steadier on a busy machine, but counts the engine's other threads too. */
const now = process.env.CLOCK === 'cpu' ? cpuTime : () => performance.now();

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Each contender's time for one run, in µs, by round. They take turns, so noise hits all alike. */
async function race(contenders, { warmUp = 20, rounds = 65, runs = 50 } = {}) {
  const entries = Object.entries(contenders).map(([name, run]) => ({ name, run, times: [] }));
  for (let round = -warmUp; round < rounds; round++) {
    entries.push(entries.shift());
    for (const { run, times } of entries) {
      const start = now();
      for (let count = 0; count < runs; count++) {
        const result = run();
        if (result?.then) await result;
      }
      if (round >= 0) times.push(((now() - start) * 1000) / runs);
    }
    // Weak references are let go only between tasks, as they are between tests.
    await new Promise((resolve) => setImmediate(resolve));
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, times]));
}

module.exports = { emit, median, now, race };

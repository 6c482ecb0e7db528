const print = (line) => process.stdout.write(`${line}\n`);

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of one run of each contender, in µs. They take turns, so noise hits all alike. */
async function race(contenders, { warmUp = 20, rounds = 61, runs = 50 } = {}) {
  const entries = Object.entries(contenders).map(([name, run]) => ({ name, run, times: [] }));
  for (let round = -warmUp; round < rounds; round++) {
    entries.push(entries.shift());
    for (const { run, times } of entries) {
      const start = performance.now();
      for (let count = 0; count < runs; count++) {
        const result = run();
        if (result?.then) await result;
      }
      if (round >= 0) times.push(((performance.now() - start) * 1000) / runs);
    }
    // Weak references are let go only between tasks, as they are between tests.
    await new Promise((resolve) => setImmediate(resolve));
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)]));
}

/** Speed depends on the machine, so a miss is printed rather than thrown. */
function report(title, ours, theirs, target) {
  const ratio = ours / theirs;
  const figures = `${ours.toFixed(0)} µs / ${theirs.toFixed(0)} µs = ${ratio.toFixed(2)}×`;
  const outcome = target ? `target ${target}×  ${verdict(ratio <= target)}` : '';
  print(title.padEnd(44) + figures.padEnd(32) + outcome);
}

const verdict = (isMet) => (isMet ? 'met' : 'MISSED');

module.exports = { median, print, race, report, verdict };

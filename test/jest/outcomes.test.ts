// Some behaviour shows only in how a test ends, so these run a runner and read its report.
import { join } from 'node:path';
import { resultsOn } from '../support/results.js';

test.each(['Jest', 'Vitest'])(
  'tests end as their names say on %s',
  (runner) => {
    const results = resultsOn(runner, join(__dirname, 'outcomes'));
    expect(results).toHaveLength(25);
    for (const { title, status, failureMessages } of results) {
      const texts = /^fails with (.*)/.exec(title)?.[1].split(' & ');
      // Vitest keeps the errors of a failed try.
      const failures = status === 'failed' ? failureMessages : [];
      const found = failures.map((each) => texts?.every((text) => each.includes(text)) || each);
      const isSkipped = ['pending', 'skipped'].includes(status);
      expect({ title, found }).toEqual({ title, found: texts && !isSkipped ? [true] : [] });
    }
  },
  120_000,
);

// Reports in the shape of Mocha's JSON reporter.
export default async function* report(events) {
  const [tests, failures] = [[], []];
  for await (const { type, data } of events) {
    if (!['test:pass', 'test:fail'].includes(type) || data.details.type === 'suite') continue;
    const test = { title: data.name, err: { stack: data.details.error?.cause?.stack } };
    tests.push(test);
    if (type === 'test:fail') failures.push(test);
  }
  yield JSON.stringify({ tests, failures });
}

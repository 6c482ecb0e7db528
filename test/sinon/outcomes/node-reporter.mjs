// Reports in the shape of Mocha's JSON reporter.
export default async function* report(events) {
  const [tests, failures] = [[], []];
  for await (const { type, data } of events) {
    if (!['test:pass', 'test:fail'].includes(type) || data.details.type === 'suite') continue;
    const { error } = data.details;
    const test = { title: data.name, err: { stack: error?.cause?.stack ?? error?.message } };
    tests.push(test);
    if (type === 'test:fail') failures.push(test);
  }
  yield JSON.stringify({ tests, failures });
}

// One test, after a thousand others in the same file.
import { Container } from 'inversify';
import { race, report } from './measure';
import { CONTENDERS, parentWith, subjectWith } from './workload';

const ten = subjectWith(10);
const typical = (name, graph = ten, options?) => {
  const test = CONTENDERS[name]();
  return () => test(graph, options);
};

if ('createChild' in Container.prototype) {
  test('on Inversify 6', async () => {
    const times = await race({
      ours: typical('ours'),
      limit: typical('plainObjects'),
      suites: typical('suites'),
    });
    report('Warm, against Suites, on 6', times.ours, times.suites);
    report('Warm, plain objects against Suites, on 6', times.limit, times.suites);
  });

  test('on Sinon', async () => {
    const times = await race(
      { ours: typical('oursOnSinon'), byHand: typical('byHandOnSinon') },
      { runs: 10 },
    );
    report('Warm, Sinon against createStubInstance', times.ours, times.byHand, 1);
  });
} else {
  test('on Inversify 8', async () => {
    const times = await race({
      ours: typical('ours'),
      byHand: typical('byHand'),
      limit: typical('plainObjects'),
      smallParent: typical('ours', ten, { parent: parentWith(10) }),
      largeParent: typical('ours', ten, { parent: parentWith(5000) }),
      hundred: typical('ours', subjectWith(100)),
    });
    report('Warm, against ten mock()s by hand', times.ours, times.byHand, 0.33);
    report('Warm, against plain objects', times.ours, times.limit, 1.5);
    report('A parent of 5,000 bindings against 10', times.largeParent, times.smallParent, 1.5);
    report('100 dependencies against 10', times.hundred, times.ours, 12);
  });
}

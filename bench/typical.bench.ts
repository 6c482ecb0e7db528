import { mock } from 'jest-mock-extended';
import { race, report } from './measure';
import { automocked, parentWith, plainDouble, subjectWith, wiredByHand } from './workload';

test('a typical test on Inversify 8', async () => {
  const [ten, hundred] = [subjectWith(10), subjectWith(100)];
  const [small, large] = [parentWith(10), parentWith(5000)];
  const times = await race({
    ours: () => void automocked(ten),
    byHand: () => wiredByHand(ten, () => mock()),
    limit: () => wiredByHand(ten, plainDouble),
    smallParent: () => void automocked(ten, { parent: small }),
    largeParent: () => void automocked(ten, { parent: large }),
    hundred: () => void automocked(hundred),
  });
  report('Against ten mock()s by hand', times.ours, times.byHand, 0.33);
  report('Against plain objects and three jest.fn()s', times.ours, times.limit, 1.5);
  report('A parent of 5,000 bindings against 10', times.largeParent, times.smallParent, 1.5);
  report('100 dependencies against 10', times.hundred, times.ours, 12);
});

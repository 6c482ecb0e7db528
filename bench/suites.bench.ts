import { TestBed } from '@suites/unit';
import { race, report } from './measure';
import { automocked, exercise, plainDouble, subjectWith, wiredByHand } from './workload';

test('a typical test on Inversify 6', async () => {
  const ten = subjectWith(10);
  const times = await race({
    ours: () => void automocked(ten),
    limit: () => wiredByHand(ten, plainDouble),
    async suites() {
      const { unit, unitRef } = await TestBed.solitary(ten.Subject).compile();
      exercise(
        unit,
        ten.ids.slice(0, 3).map((id) => unitRef.get(id)),
      );
    },
  });
  report('Against Suites, on Inversify 6', times.ours, times.suites, 1);
  report('Plain objects against Suites, on 6', times.limit, times.suites);
});

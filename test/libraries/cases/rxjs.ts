import { firstValueFrom, of, Subject, type Observable } from 'rxjs';
import { automocker, exactly, takes } from './support.js';

interface Prices {
  readonly changes: Observable<number>;
  watch(sku: string): Observable<number>;
}

const prices = automocker.getMock<Prices>('Prices');
const subject = automocker.getMock<Subject<number>>('Subject');

takes<Prices>(prices);
takes<Observable<number>>(subject);
prices.watch.calledWith('tea').mockReturnValue(of(3));
prices.changes.pipe.mockReturnValue(of(3));
subject.next.calledWith(3).mockReturnValue();
exactly<number>()(await firstValueFrom(prices.watch('tea'))); // Not on Sinon.
automocker.stub<Prices>('Prices', { changes: new Subject<number>(), watch: () => of(3) });

// @ts-expect-error a wrong result
prices.watch.mockReturnValue(of('three'));

// The last five overloads are read one by one, and the rest as a group. These lie around that border.
import { AutoMocker } from 'inversify-automocker';

interface Letters {
  one(value: 1): 'a';
  two(value: 1): 'a';
  two(value: 2): 'b';
  four(value: 1): 'a';
  four(value: 2): 'b';
  four(value: 3): 'c';
  four(value: 4): 'd';
  five(value: 1): 'a';
  five(value: 2): 'b';
  five(value: 3): 'c';
  five(value: 4): 'd';
  five(value: 5): 'e';
  six(value: 1): 'a';
  six(value: 2): 'b';
  six(value: 3): 'c';
  six(value: 4): 'd';
  six(value: 5): 'e';
  six(value: 6): 'f';
}

const automocker = new AutoMocker();
const letters = automocker.getMock<Letters>('Letters');

letters.one.calledWith(1).mockReturnValue('a');
automocker.stub<Letters>('Letters', { one: (_value: 1) => 'a' as const });
// @ts-expect-error the arguments of no overload
letters.one.calledWith(0);
// @ts-expect-error the result of no overload
letters.one.mockReturnValue('z');
// @ts-expect-error the result of no overload
automocker.stub<Letters>('Letters', { one: () => 'z' as const });

letters.two.calledWith(1).mockReturnValue('a');
automocker.stub<Letters>('Letters', { two: (_value: 1) => 'a' as const });
// @ts-expect-error the arguments of no overload
letters.two.calledWith(0);
// @ts-expect-error the result of no overload
letters.two.mockReturnValue('z');
// @ts-expect-error the result of no overload
automocker.stub<Letters>('Letters', { two: () => 'z' as const });

letters.four.calledWith(1).mockReturnValue('a');
automocker.stub<Letters>('Letters', { four: (_value: 1) => 'a' as const });
// @ts-expect-error the arguments of no overload
letters.four.calledWith(0);
// @ts-expect-error the result of no overload
letters.four.mockReturnValue('z');
// @ts-expect-error the result of no overload
automocker.stub<Letters>('Letters', { four: () => 'z' as const });

letters.five.calledWith(1).mockReturnValue('a');
automocker.stub<Letters>('Letters', { five: (_value: 1) => 'a' as const });
// @ts-expect-error the arguments of no overload
letters.five.calledWith(0);
// @ts-expect-error the result of no overload
letters.five.mockReturnValue('z');
// @ts-expect-error the result of no overload
automocker.stub<Letters>('Letters', { five: () => 'z' as const });

letters.six.calledWith(1).mockReturnValue('a');
automocker.stub<Letters>('Letters', { six: (_value: 1) => 'a' as const });
// @ts-expect-error the arguments of no overload
letters.six.calledWith(0);
// @ts-expect-error the result of no overload
letters.six.mockReturnValue('z');
// @ts-expect-error the result of no overload
automocker.stub<Letters>('Letters', { six: () => 'z' as const });

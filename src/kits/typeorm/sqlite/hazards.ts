// The operators and functions that SQLite has too, but with another meaning. It would run them
// without an error, so they are refused.
import { TRUNCATED } from './literals.js';
import { Unsupported } from './refusal.js';
import { partsOf, rewrite, write, type Term } from './terms.js';

/** For each operator, the forms of operand (see `Form`) on which SQLite and Postgres disagree. */
const MISREAD: [operator: RegExp, forms: RegExp][] = [
  [/^([-+*/&|]|<<|>>)$/, /^(array|json|opaque|timestamp|date|time|text)$/],
  [/^%$/, /^(opaque|fraction|text)$/],
  [/^\|\|$/, /^(array|json|opaque|timestamp|boolean)$/],
  [/^\[$/, /^(array|json|opaque)$/],
  [/^->>?$/, /^(array|opaque)$/],
];

const DATE_FOR_SQLITE = /^(now|\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d(\.\d+)?)?Z?)?)$/i;

export function checkOperator(
  left: Term | undefined,
  operator: Term,
  right: Term | undefined,
): void {
  const { word } = operator;
  const [, forms] = MISREAD.find(([pattern]) => pattern.test(word)) ?? [];
  // A star may mean "all columns". In `a[1]` and `a -> 1`, only the left side is an operand.
  const isBinary = !(
    word === '*' && /^(select|distinct|returning|,|)$/.test(left?.text.toLowerCase() ?? '')
  );
  const operands = isBinary ? [left, /^(\[|->)/.test(word) ? undefined : right] : [];
  for (const operand of operands) {
    if (!operand) continue;
    const form = formAsOperand(operand);
    if (forms?.test(form)) throw new Unsupported(`the operator ${word} on ${textOf(operand)}`);
    if (operand.word === 'random' && operand.inside && /^[*<>]=?$/.test(word)) {
      throw new Unsupported('random() as a fraction');
    }
    // SQLite stores 3.00 as 3, and would then divide whole numbers.
    if (word === '/' && form === 'fraction' && typeof operand.value !== 'number')
      operator.text = '* 1.0 /';
  }
  if (word === '$' && right?.word.includes('$')) throw new Unsupported('text between dollar signs');
  if (word === 'like' && right) checkPattern(right);
}

/** The cast of a literal was removed earlier, so its form is guessed from its text. */
function formAsOperand({ form, value, position }: Term): string {
  if (typeof value !== 'string') return form ?? '';
  if (position === undefined && /^(\{.*\}|\[(["\d{[].*)?\])$/s.test(value)) return 'json';
  if (Number.isNaN(Number(value))) return 'text';
  return value.includes('.') ? 'fraction' : '';
}

function hasForm(terms: readonly Term[] | undefined, forms: RegExp): boolean {
  return terms?.some((term) => forms.test(formAsOperand(term))) ?? false;
}

function checkPattern({ value, inside = [] }: Term): void {
  if (typeof value === 'string' && value.includes('\\')) {
    throw new Unsupported('a backslash in a pattern of LIKE that has no ESCAPE');
  }
  inside.forEach(checkPattern);
}

export function checkCall(call: Term): void {
  const [[first] = [], [second] = []] = partsOf(call);
  const refuse = (): never => {
    throw new Unsupported(textOf(call));
  };
  switch (call.word) {
    case 'cast':
      return checkCast(call, refuse);
    case 'concat':
    case 'concat_ws':
      return hasForm(call.inside, /^(array|json|timestamp|boolean)$/) ? refuse() : undefined;
    case 'sum':
    case 'avg':
    case 'min':
    case 'max':
      return hasForm(call.inside, /^(array|opaque)$/) ? refuse() : undefined;
    case 'log':
      return second ? undefined : refuse();
    case 'round':
      return second?.word === '-' ? refuse() : undefined;
    case 'substr':
    case 'substring':
      return typeof second?.value === 'string' && !/^\d+$/.test(second.value)
        ? refuse()
        : undefined;
    case 'date':
    case 'strftime': {
      const { form, value } = (call.word === 'date' ? first : second) ?? {};
      const isUnread = typeof value === 'string' && !DATE_FOR_SQLITE.test(value);
      return form === 'opaque' || isUnread ? refuse() : undefined;
    }
  }
}

/** SQLite takes any name for a type, and makes a number for those that it does not know. */
function checkCast(cast: Term, refuse: () => never): void {
  const { inside = [] } = cast;
  const as = inside.findLastIndex(({ word }) => word === 'as');
  const type = write(inside.slice(as + 1)).trim();
  const has = (forms: RegExp): boolean => hasForm(inside.slice(0, as), forms);
  if (type === TRUNCATED || /^blob$/i.test(type)) return;
  const [isText, size] =
    /^(?:text|(?:var)?char|character varying)(?:\s*\((\d+)\))?$/i.exec(type) ?? [];
  if (isText) {
    if (has(/^(array|json|timestamp|boolean)$/)) refuse();
    return size ? rewrite(cast, (sql) => `substr(${sql}, 1, ${size})`) : undefined;
  }
  if (has(/^(array|opaque|timestamp|date|time)$/)) refuse();
  if (/^((small|big)?int(eger|\d)?|(un)?signed( int(eger)?)?)$/i.test(type)) {
    return has(/^fraction$/) ? refuse() : undefined;
  }
  const [isNumber, scale] =
    /^(?:real|float\d?|double|numeric|decimal)\b(?:.*,\s*(\d+)\s*\))?/i.exec(type) ?? [];
  if (!isNumber) refuse();
  if (scale) rewrite(cast, (sql) => `round(${sql}, ${scale})`);
}

function textOf(term: Term): string {
  return write([term]).trim();
}

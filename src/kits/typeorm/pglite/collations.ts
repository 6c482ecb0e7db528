// PGlite has only the root collation of ICU, which is the order that most languages share. It accepts
// every other locale, and every option in the form `-u-ks-level2`, and then ignores them. It does
// follow options in ICU's older form, `@colStrength=secondary`, so we translate to that.
import { problem } from '../../../model/error.js';
import { REAL_SERVER } from '../advice.js';

const CREATE_COLLATION = /\bCREATE\s+COLLATION\b[^;(]*\((?:'[^']*'|[^')])*\)/gi;
const USES_ICU = /\bprovider\s*=\s*['"]*icu\b/i;
/** Quotes are doubled inside the string of an `EXECUTE`. */
const LOCALE = /(\blocale\s*=\s*)(?:('+|")([^'"]+)\2|(\w+))/i;

const SORTS_AS_ROOT =
  /^(?!fr[-_]ca)(?:(?:und|root|en|de|fr|it|nl|pt|id|ms|sw)(?:[-_][a-z\d]+)*)?$/i;

const OPTION_NAMES: Partial<Record<string, string>> = {
  co: 'collation',
  ka: 'colAlternate',
  kb: 'colBackwards',
  kc: 'colCaseLevel',
  kf: 'colCaseFirst',
  kk: 'colNormalization',
  kn: 'colNumeric',
  kr: 'colReorder',
  ks: 'colStrength',
};

const OPTION_VALUES: Partial<Record<string, string>> = {
  '': 'yes',
  true: 'yes',
  false: 'no',
  level1: 'primary',
  level2: 'secondary',
  level3: 'tertiary',
  level4: 'quaternary',
  identic: 'identical',
  noignore: 'non-ignorable',
};

/** Rewrites each ICU collation that the SQL creates so that it works, or else refuses it. */
export function withWorkingCollations(sql: string): string {
  return sql.replace(CREATE_COLLATION, (statement) => {
    if (!USES_ICU.test(statement)) return statement;
    return statement.replace(LOCALE, (_all, start: string, ...parts: (string | undefined)[]) => {
      const [quote = "'", quoted, bare = ''] = parts;
      return `${start}${quote}${inOlderForm(quoted ?? bare)}${quote}`;
    });
  });
}

function inOlderForm(locale: string): string {
  const [tag = '', ...olderOptions] = locale.split(/[@;]/);
  const [language = '', newerOptions] = tag.replace(/-x-icu$|\..*/i, '').split(/-u(?=-)/i);
  const options = [...olderOptions, ...translateOptions(newerOptions ?? '')];
  const hasOwnOrder =
    /posix/i.test(locale) || options.some((option) => /^collation=(?!standard$)/i.test(option));
  if (!SORTS_AS_ROOT.test(language) || hasOwnOrder) {
    throw problem('INVALID_ARGUMENT', {
      what: `PGlite lacks the ICU collation '${locale}', and would sort as 'und' does without saying so.`,
      fix: `Use the language 'und' or 'en' in tests, or ${REAL_SERVER}.`,
    });
  }
  return newerOptions === undefined ? locale : `und@${options.join(';')}`;
}

/** Each option is a key of two letters, followed by any number of longer values. */
function translateOptions(options: string): string[] {
  const found = options.toLowerCase().matchAll(/-(\w\w)\b(?:-(\w{3,}(?:-\w{3,})*))?/g);
  return [...found].map(
    ([, key = '', value = '']) => `${OPTION_NAMES[key] ?? key}=${OPTION_VALUES[value] ?? value}`,
  );
}

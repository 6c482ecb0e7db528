// A Stryker plugin that spares the text of errors. Their codes, and when they are thrown, count.
import { declareValuePlugin, PluginKind } from '@stryker-mutator/api/plugin';

/** The parts of the report from which `problem` makes a message. */
const PARTS_OF_A_MESSAGE = new Set(['what', 'where', 'fix']);

/** Text of three words or more is for people. The code compares only shorter strings. */
function isSentence({ node }) {
  const parts = node.quasis?.map(({ value }) => value.raw) ?? [node.value];
  return /Literal$/.test(node.type) && /\S+ +\S+ +\S/.test(parts.join('_'));
}

export const strykerPlugins = [
  declareValuePlugin(PluginKind.Ignore, 'wording', {
    shouldIgnore: (path) =>
      isSentence(path) || (path.isObjectProperty() && PARTS_OF_A_MESSAGE.has(path.node.key.name))
        ? 'The wording of a message is no behaviour.'
        : undefined,
  }),
];

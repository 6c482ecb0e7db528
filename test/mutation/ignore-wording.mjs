// A Stryker plugin that spares the text of errors. Their codes, and when they are thrown, count.
import { declareValuePlugin, PluginKind } from '@stryker-mutator/api/plugin';

/** The parts of the report from which `problem` makes a message. */
const PARTS_OF_A_MESSAGE = new Set(['what', 'where', 'fix']);

export const strykerPlugins = [
  declareValuePlugin(PluginKind.Ignore, 'wording', {
    shouldIgnore: (path) =>
      path.isObjectProperty() && PARTS_OF_A_MESSAGE.has(path.node.key.name)
        ? 'The wording of a message is no behaviour.'
        : undefined,
  }),
];

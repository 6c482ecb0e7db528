/** Set by the bundler. Only the ES module build can use `await` at the top of a file. */
declare const IS_ES_MODULE: boolean;

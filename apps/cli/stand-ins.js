// What the bundle replaces in libraries, so that a short command starts sooner.
import { createRequire } from 'node:module';

const { LSPErrorCodes } = createRequire(import.meta.resolve('langium'))('vscode-languageserver-protocol');

/** Gives files of a library a stand-in for one of their imports. */
const standIn = (name, importer, specifier, contents) => ({
  name,
  setup(bundler) {
    bundler.onResolve({ filter: specifier, namespace: 'file' }, (found) =>
      importer.test(found.importer) ? { path: found.path, namespace: name, pluginData: found.resolveDir } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: name }, ({ pluginData }) => ({ contents, resolveDir: pluginData }));
  },
});

/** Chevrotain copies its options with lodash for each node of a grammar, which shows in a short `check`. They are plain objects. */
const plainCopies = standIn(
  'plain-copies',
  /@chevrotain.gast.lib.src.model\.js$/,
  /^lodash-es$/,
  `export { forEach, isRegExp, isString, map } from 'lodash-es';
  export const { assign } = Object;
  export const pickBy = (object, test) => Object.fromEntries(Object.entries(object).filter(([, value]) => test(value)));`,
);

/** Chevrotain asks only for plain keys, and lodash would read each as a path. */
const plainKeys = standIn(
  'plain-keys',
  /chevrotain.lib.src.(scan.tokens(_public)?|parse.parser.traits.(gast_recorder|recognizer_engine))\.js$/,
  /^lodash-es$/,
  `export * from 'lodash-es';
  export const has = (object, key) => object != null && Object.hasOwn(object, key);`,
);

/** Langium streams through a whole grammar to leave out the rules that nothing calls. A plain walk finds the same ones. */
const calledRules = standIn(
  'called-rules',
  /langium.lib.parser.parser-builder-base\.js$/,
  /grammar-utils\.js$/,
  `export * from '../utils/grammar-utils.js';
  import { getEntryRule } from '../utils/grammar-utils.js';
  export function getAllReachableRules(grammar) {
    const entry = getEntryRule(grammar);
    if (!entry) return new Set(grammar.rules);
    const names = new Set([entry.name]);
    const rules = [entry];
    const visit = (node) => {
      const rule = node.$type === 'RuleCall' && node.rule.ref;
      if (rule && !names.has(rule.name)) {
        names.add(rule.name);
        rules.push(rule);
      }
      for (const key in node) {
        const part = key[0] === '$' ? undefined : node[key];
        if (Array.isArray(part)) part.forEach((item) => item?.$type && visit(item));
        else if (part?.$type) visit(part);
      }
    };
    for (const rule of rules) visit(rule);
    return new Set(grammar.rules.filter(({ name }) => names.has(name)));
  }`,
);

/** Langium's core would load the whole language server protocol, with Node's sockets and processes, for two error codes. */
const errorCodes = standIn(
  'error-codes',
  /langium.lib.workspace.document-builder\.js$/,
  /^vscode-languageserver-protocol$/,
  `export { ResponseError } from 'vscode-jsonrpc/lib/common/messages.js';
  export const LSPErrorCodes = ${JSON.stringify(LSPErrorCodes)};`,
);

/** Commander starts a process only for a subcommand that is a program of its own. */
const lateSpawn = standIn(
  'late-spawn',
  /commander.lib.command\.js$/,
  /^node:child_process$/,
  `module.exports = { get spawn() { return require('node:child_process').spawn; } };`,
);

export const standIns = [plainCopies, plainKeys, calledRules, errorCodes, lateSpawn];

// What the extension tells the editor. A workspace's own package.json cannot say it, as an extension's name has no scope.

export const languages = [
  { id: 'webdsl', name: 'WebDSL', extension: '.app' },
  { id: 'uimodel', name: 'UI DSL', extension: '.uimodel' },
  { id: 'blip', name: 'BLIP', extension: '.blip' },
  { id: 'entitymock', name: 'Entitymock', extension: '.entitymock' },
  { id: 'bobcat', name: 'bobcat', extension: '.lang' },
];

export function configurationOf(id) {
  const brackets = [
    ['{', '}'],
    ['[', ']'],
    ['(', ')'],
  ];
  return {
    comments: id === 'bobcat' ? { lineComment: '#' } : { lineComment: '//', blockComment: ['/*', '*/'] },
    brackets,
    autoClosingPairs: [...brackets.map(([open, close]) => ({ open, close })), { open: '"', close: '"', notIn: ['string', 'comment'] }],
    surroundingPairs: [...brackets, ['"', '"']],
    wordPattern: id === 'blip' ? '[\\w$-]+' : '[\\w$]+',
  };
}

export function manifestOf(version) {
  return {
    name: 'modelwright',
    publisher: 'modelwright',
    displayName: 'Modelwright',
    description: 'WebDSL, the UI DSL, BLIP, entitymock and bobcat: diagnostics, completion, navigation, rename and formatting.',
    version,
    license: 'MIT',
    categories: ['Programming Languages'],
    engines: { vscode: '^1.101.0' },
    main: './extension.cjs',
    activationEvents: ['workspaceContains:**/*.{blip,bpmn,bpmn2}'],
    capabilities: {
      untrustedWorkspaces: { supported: false, description: "It runs the project's own Modelwright, and tries out its bobcat scripts." },
      virtualWorkspaces: false,
    },
    contributes: {
      languages: languages.map(({ id, name, extension }) => ({
        id,
        aliases: [name],
        extensions: [extension],
        configuration: `./languages/${id}.json`,
      })),
      grammars: languages.map(({ id }) => ({ language: id, scopeName: `source.${id}`, path: `./syntaxes/${id}.tmLanguage.json` })),
      commands: [{ command: 'modelwright.restart', title: 'Restart the language server', category: 'Modelwright' }],
      configuration: {
        title: 'Modelwright',
        properties: {
          'modelwright.command': {
            type: 'string',
            default: '',
            scope: 'machine-overridable',
            description: "The path of the modelwright command. If empty: the project's own, or else the one in this extension.",
          },
        },
      },
    },
  };
}

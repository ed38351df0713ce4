import type { Files } from './files.ts';

/** What every new project has beside its models. `about` is the README's first paragraph. */
export function surroundings(name: string, about: string): Files {
  return {
    'README.md': `# ${name}

${about}

\`\`\`sh
modelwright dev      # serve it, and reload when a model changes
modelwright check    # every error, with its position
modelwright test     # run the test blocks
modelwright format   # lay out the models
\`\`\`

The workflow in \`.github/workflows\` takes Modelwright from \`package.json\`. Add it there once, from its git URL or its \`.tgz\` file, with
\`npm install --save-dev\`, and commit \`package.json\` and \`package-lock.json\`.
`,
    '.gitignore': '.modelwright/\nnode_modules/\n',
    '.github/workflows/modelwright.yml': `name: Models
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # This needs Modelwright in package.json: npm install --save-dev <its git URL or .tgz file>
      - run: npm ci
      - run: npx --no modelwright check --format github
      - run: npx --no modelwright format --check
      - run: npx --no modelwright test
`,
  };
}

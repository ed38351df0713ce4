import type { TemplateSignature } from './declaration.ts';

const textTypes = ['String', 'Text', 'WikiText', 'Secret', 'Email', 'URL', 'Patch'];
const fieldTypes = [...textTypes, 'Int', 'Long', 'Float', 'Double', 'Bool', 'Date', 'DateTime', 'Time', 'File', 'Image'];
const choices = ['', ', List<Entity>', ', Set<Entity>'];

/** `name(Ref<…>)` and its `…ajax` twin, which validates while one types. */
function inputs(name: string, places: readonly string[], options: readonly string[] = ['']): TemplateSignature[] {
  return places.flatMap((place) => options.flatMap((option) => [name, `${name}ajax`].map((each) => `${each}(Ref<${place}>${option})`)));
}

const layout = [
  ...['div', 'span', 'par', 'pre', 'container', 'block', 'list', 'listitem', 'table', 'row', 'column', 'spacer', 'br'].map(
    (name) => `${name}()`,
  ),
  ...['section', 'header', 'title', 'description', 'head', 'group', 'groupitem'].map((name) => `${name}()`),
  ...'h1 h2 h3 h4 h5 h6 strong em code small sub sup blockquote ul ol li dl dt dd thead tbody tfoot tr th td'
    .split(' ')
    .map((name) => `${name}()`),
  'hr() = spacer',
  'break() = br',
  'block(String) = classedBlock',
  'group(String) = titledGroup',
  'fieldset(String)',
  'image(String)',
  'includeCSS(String)',
  'includeCSS(String, String)',
  'includeJS(String)',
  'includeHead(String)',
  'includeHead(String, String) = includeNamedHead',
  'addBodyAttribute(String, String)',
  'mimetype(String)',
  'adminLayout()',
  'highlight(Searcher, String)',
  'highlightedSummary(Searcher, String, String)',
  'showSearchStats()',
];

const outputs = [
  ...fieldTypes.map((type) => `output(${type}) = output${type}`),
  ...fieldTypes.map((type) => `output${type}(${type})`),
  'dateoutputgeneric(Ref<Date>, String) = outputInPattern',
  'output(UUID) = outputString',
  'output(Entity) = outputEntity',
  'output(List<Object>) = outputCollection',
  'output(Set<Object>) = outputCollection',
  'output(Object) = outputObject',
  'text(String) = outputString',
  'rawoutput()',
  'rawoutput(String) = rawString',
  'rawoutput(WikiText) = rawWikiText',
];

const forms = [
  'form()',
  'label(String)',
  'labelcolumns(String)',
  ...inputs('input', fieldTypes),
  ...fieldTypes.map((type) => `input${type}(Ref<${type}>) = input`),
  'input(Ref<List<File>>) = inputFiles',
  ...inputs('input', ['Entity', 'List<Entity>', 'Set<Entity>'], choices),
  ...inputs('select', ['Entity', 'Set<Entity>'], choices),
  ...inputs('selectcheckbox', ['Set<Entity>'], choices),
  ...inputs('radio', ['Entity'], choices),
  ...['Date', 'DateTime', 'Time'].map((type) => `input(Ref<${type}>, DateTime, DateTime) = inputBetween`),
  ...['select', 'radio'].map((name) => `${name}(Ref<String>, List<String>) = ${name}Text`),
  'outputLabel(Entity)',
  'selectionInput(Entity, Bool, String, String)',
  'captcha()',
  // The parts of an input, for a model that writes its own.
  ...fieldTypes.map((type) => `input${type}Internal(Ref<${type}>, String) = bareInput`),
  'datepickerinput(Ref<Date>, String, String, String, String)',
  'datepickerIncludes()',
  'ajax showMessages(List<String>) = inputMessages',
  'ajax noMessages()',
];

const messages = [
  'messages()',
  'errorTemplateInput(List<String>)',
  'errorTemplateForm(List<String>)',
  'errorTemplateAction(List<String>)',
  'templateSuccess(List<String>)',
];

export const libraryTemplates: readonly TemplateSignature[] = [...layout, ...outputs, ...forms, ...messages];

/** Present when the application declares a principal. */
export const accessTemplates: readonly TemplateSignature[] = ['authentication()', 'login()', 'logout()'];

/** Only inside an email template. */
export const emailTemplates: readonly TemplateSignature[] = ['to', 'cc', 'bcc', 'from', 'replyTo', 'subject'].map(
  (name) => `${name}(String) = mail${name.charAt(0).toUpperCase()}${name.slice(1)}`,
);

/** Pages that every application has, and may override. */
export const libraryPages: readonly string[] = ['accessDenied', 'pagenotfound'];

import type { ClassLibrary, FunctionLibrary, TypeLibrary } from './declaration.ts';

export const webTypes: readonly TypeLibrary[] = [
  {
    types: ['Entity'],
    owner: 'entities',
    members: [
      'context save(): Self',
      'async context delete(): Self = remove',
      'async context validateSave(): ValidationExceptionMultiple',
      'getTypeString(): String',
      'instanceOf(String): Bool',
      'context getReflectionEntity(): ReflectionEntity = reflection.ofEntity',
    ],
  },
  {
    types: ['Ref'],
    owner: 'refs',
    members: [
      'getEntity(): Entity',
      'async context getAllowed(): List<Entity>',
      'async context getValidationErrors(): List<String>',
      'getReflectionProperty(): ReflectionProperty = reflection.ofPlace',
      'getTypeString(): String',
    ],
  },
];

export const webFunctions: readonly FunctionLibrary[] = [
  {
    owner: 'transactions',
    functions: [
      'async context flush()',
      'context rollback()',
      'context cancel()',
      'async context commitAndStartNewTransaction(): List<NativeValidationException>',
      'async context rollbackAndStartNewTransaction()',
    ],
  },
  { owner: 'mail', functions: ['async context internalHandleEmailQueue()'] },
  {
    owner: 'entities',
    functions: ['async context loadEntity(String, UUID): Entity', 'async context getEntity(String, UUID): Entity = loadEntity'],
  },
  {
    owner: 'html',
    functions: [
      ...['Int', 'Long', 'Float', 'Double', 'Email', 'URL'].map((type) => `check${type}Wellformedness(String): List<String>`),
      'convertJavaDateFormatToFlatPickr(String): String',
    ],
  },
  {
    owner: 'requests',
    functions: [
      'context log(Object)',
      'context message(String)',
      'context mimetype(String)',
      'context getRequestParameter(String): String',
      'context getHttpMethod(): String',
      'context readRequestBody(): String',
      'context baseUrl(): String',
      'context requestURL(): String',
      'context disablePageCache()',
      'context remoteAddress(): String',
      'context getPage(): PageState',
      'view getTemplate(): TemplateState',
      'view attribute(String): String',
      'view attribute(String, String): String',
      'context getValidationErrorsByName(String): List<String>',
    ],
  },
  {
    owner: 'ajax',
    functions: [
      'context replace(Placeholder)',
      'context replace(List<Placeholder>)',
      'context clear(Placeholder)',
      'context restyle(Placeholder, String)',
      'context visibility(Placeholder, String)',
      'context runscript(String)',
      'context refresh()',
    ],
  },
];

export const webClasses: readonly ClassLibrary[] = [
  { name: 'ValidationException', members: ['message: String'] },
  { name: 'ValidationExceptionMultiple', members: ['constructor()', 'exceptions: List<ValidationException>'] },
  { name: 'NativeValidationException', members: ['getErrorMessage(): String'] },
  {
    name: 'ReflectionEntity',
    members: [
      'static context byName(String): ReflectionEntity = reflection.named',
      'static context getAll(): List<ReflectionEntity> = reflection.all',
      'getName(): String',
      'getLoweredName(): String',
      'getProperties(): List<ReflectionProperty>',
      'getPropertyByName(String): ReflectionProperty',
      'hasViewPage(): Bool',
    ],
  },
  {
    name: 'ReflectionProperty',
    members: ['getName(): String', 'hasNotNullAnnotation(): Bool', 'getFormatAnnotation(): String'],
  },
  { name: 'RenderedEmail', members: ['to', 'cc', 'bcc', 'from', 'replyTo', 'subject', 'body'].map((name) => `${name}: String`) },
  { name: 'TemplateState', members: ['getUniqueId(): String', 'getUniqueIdNoCache(): String = getUniqueId'] },
  { name: 'TemplateContext', members: ['clone(): TemplateContext'] },
  {
    name: 'PageState',
    members: [
      'inLabelContext(): Bool',
      'getLabelString(): String',
      'enterLabelContext(String)',
      'leaveLabelContext()',
      'getTemplateContext(): TemplateContext',
      'getValidationErrorsByName(String): List<String>',
      'getPageName(): String',
      'isTransactionAborted(): Bool',
      'isRedirected(): Bool',
      'setMimetype(String)',
      'disablePageCache()',
    ],
  },
];

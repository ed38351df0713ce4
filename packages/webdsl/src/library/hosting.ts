import type { ClassLibrary, FunctionLibrary, TemplateSignature, TypeLibrary } from './declaration.ts';

// What applications and their libraries reach for in WebDSL's servlet and its helper classes.

export const hostingTypes: readonly TypeLibrary[] = [
  { types: ['WikiText'], owner: 'wikiText', members: ['async format(): String', 'async format(String): String'] },
];

export const hostingFunctions: readonly FunctionLibrary[] = [
  {
    owner: 'hosting',
    functions: [
      'context getDispatchServlet(): DispatchServlet',
      'context getSessionManager(): VisitorSession',
      'context handleValidationErrors(List<String>): List<String>',
    ],
  },
];

export const hostingClasses: readonly ClassLibrary[] = [
  {
    name: 'DispatchServlet',
    members: [
      'getRequest(): ServletRequest',
      'getResponse(): ServletResponse',
      ...['getRequestURL', 'getRemoteAddress', 'getBaseUrl', 'getContextPath'].map((name) => `${name}(): String`),
      'getIncomingSuccessMessages(): List<String>',
      'getOutgoingSuccessMessages(): List<String>',
      'clearSuccessMessages()',
    ],
  },
  {
    name: 'ServletResponse',
    javaNames: ['javax.servlet.http.HttpServletResponse', 'jakarta.servlet.http.HttpServletResponse'],
    members: ['setStatus(Int)', 'setHeader(String, String)', 'addHeader(String, String)'],
  },
  {
    name: 'ServletRequest',
    javaNames: ['javax.servlet.http.HttpServletRequest', 'jakarta.servlet.http.HttpServletRequest'],
    members: [
      'getRequestURL(): JavaStringBuilder',
      ...['getRequestURI', 'getQueryString', 'getMethod', 'getRemoteAddr'].map((name) => `${name}(): String`),
      'getHeader(String): String',
    ],
  },
  { name: 'VisitorSession', members: ['stayLoggedIn: Bool'] },
  {
    name: 'IncludePaths',
    members: [
      'static context jQueryJS(): String = hosting.jQueryAddress',
      'static context jQueryUIJS(): String = hosting.jQueryUiAddress',
      'static context jQueryUICSS(): String = hosting.jQueryUiStylesAddress',
    ],
  },
  { name: 'JavaMedianList', javaNames: ['org.webdsl.tools.MedianList'], members: ['constructor()', 'insert(Float)', 'median(): Float'] },
  { name: 'JavaLongToFloat', javaNames: ['org.webdsl.tools.LongToFloat'], members: ['static longToFloat(Long): Float'] },
];

export const hostingTemplates: readonly TemplateSignature[] = ['postProcess(String)'];

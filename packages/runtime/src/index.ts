export { SetupError } from './setup-error.ts';
export * from './values/index.ts';
export * from './webdriver/index.ts';
export * from './persistence/index.ts';

export { App } from './app.ts';
export { Context } from './context.ts';
export type { AppDefinition, GlobalVariable, Page, RequestVariable, Service, Template } from './definition.ts';
export * as development from './development.ts';
export type { DevTools } from './development.ts';
export type { Logger } from './log.ts';
export { runAsMain, serveUntilStopped } from './lifecycle.ts';
export { runTests, type Test } from './testing/runner.ts';
export { portNumber } from './web/port.ts';
export { createHandler, listen } from './web/server.ts';

// For generated code.
export * as access from './access/authentication.ts';
export * as rowRule from './access/row-rule.ts';
export { sameEntity } from './access/rules.ts';
export * as crud from './crud/index.ts';
export * as html from './html/index.ts';
export * as jobs from './jobs/index.ts';
export * as ajax from './library/ajax.ts';
export * as entities from './library/entities.ts';
export * as hosting from './library/hosting.ts';
export { DispatchServlet, ServletRequest, ServletResponse, VisitorSession } from './library/hosting.ts';
export * from './library/language.ts';
export * as mail from './mail/index.ts';
export { RenderedEmail } from './mail/render.ts';
export * as processes from './process/library.ts';
export type { ProcessDefinition } from './process/definition.ts';
export * as recommendations from './recommend/index.ts';
export * as refs from './library/refs.ts';
export type { Ref } from './library/refs.ts';
export * as reflection from './library/reflection.ts';
export { ReflectionEntity, ReflectionProperty } from './library/reflection.ts';
export * as requests from './library/requests.ts';
export { TemplateState } from './library/requests.ts';
export * as transactions from './library/transactions.ts';
export {
  validate,
  ValidationException,
  ValidationException as NativeValidationException,
  ValidationExceptionMultiple,
} from './library/validation.ts';
export * from './search/index.ts';
export * as testing from './testing/assertions.ts';
export * as ui from './ui/index.ts';
export { mergeAttributes, openTag } from './view/attributes.ts';
export { renderTemplate, validateTemplate } from './view/detached.ts';
export { PageState, TemplateContext } from './view/page-state.ts';
export { onDatabind, onValidate } from './view/phases.ts';
export type { Render, View } from './view/view.ts';
export { pagePath, pageUrl, safeUrl } from './web/addresses.ts';
export { Redirect } from './web/http-error.ts';
export { routedUrl } from './web/routing.ts';

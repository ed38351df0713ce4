// The library's templates, as generated code calls them.
export { adminLayout } from '../crud/layout.ts';
export { mailBcc, mailCc, mailFrom, mailReplyTo, mailSubject, mailTo } from '../mail/render.ts';
export * from '../search/templates.ts';
export { downloadlink, eventScript, outputimage, submit, submitlink } from './buttons.ts';
export { captcha } from './captcha.ts';
export * from './embedded.ts';
export { outputLabel, selectionInput } from './fields/options.ts';
export { form, label, labelcolumns } from './forms.ts';
export * from './head.ts';
export * from './input-parts.ts';
export * from './inputs.ts';
export * from './layout.ts';
export * from './login.ts';
export { check, errorTemplateAction, errorTemplateForm, errorTemplateInput, messages, templateSuccess } from './messages.ts';
export { link, navigate, navigatebutton, openLink } from './navigation.ts';
export * from './outputs.ts';
export { placeholder, showPart } from './placeholders.ts';
export { accessDenied, pagenotfound } from './status-pages.ts';

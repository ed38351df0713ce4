export { Alert } from './alert.ts';
export { WebDriver } from './driver.ts';
export { WebElement } from './element.ts';
export { WebDriverError } from './error.ts';
export { SelectBy } from './select-by.ts';
export { Select } from './select.ts';
export * as webdriver from './session.ts';

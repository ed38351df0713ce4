import type { UiKind } from '@modelwright/core';

export interface Shape {
  readonly kind: UiKind;
  /** Its options and members, by their keyword; `element` and `validator` stand for any. */
  readonly takes: readonly string[];
  /** What a binding can name after `[element].` */
  readonly endpoints: readonly string[];
}

const words = (text: string): string[] => text.split(' ').filter(Boolean);

function shape(kind: UiKind, takes = '', endpoints = ''): Shape {
  return {
    kind,
    takes: words(`i18n styles readonly bind visibility dataAlias ${takes}`),
    endpoints: words(`visible enabled editable ${endpoints}`),
  };
}

const layout = (kind: UiKind, takes = '', endpoints = ''): Shape =>
  shape(kind, `element align autowire fieldValidation ${takes}`, endpoints);
const field = (kind: UiKind, takes = ''): Shape => shape(kind, `validator ${takes}`, 'value');
const picker = (kind: UiKind, takes: string, endpoints: string): Shape =>
  shape(kind, `validator type captionField descriptionField imageField useBeanService ${takes}`, endpoints);
const searchPanel = shape('searchPanel', 'type element', 'filter applyFilter');

export const shapes: Readonly<Record<string, Shape | undefined>> = {
  gridlayout: layout('grid', 'columns', 'columns'),
  form: layout('form'),
  verticalLayout: layout('vertical'),
  horizontalLayout: layout('horizontal'),
  mobileVerticalLayout: layout('vertical'),
  mobileHorizontalLayout: layout('horizontal'),
  horizontalButtonGroup: layout('buttons'),
  verticalGroup: layout('form'),
  splitter: shape('splitter', 'first second splitPos'),
  panel: shape('panel', 'content'),
  tabsheet: shape('tabs', 'element'),
  mobileTab: shape('tabs', 'element'),
  tab: shape('tab', 'element'),
  searchPanel,
  mobileSearchPanel: searchPanel,
  dialog: layout('dialog', 'type content', 'value'),
  searchdialog: shape('dialog', 'type search content', 'value'),
  navRoot: shape('navigation', 'element'),
  navPage: layout('page', 'type navbarActions', 'value navigateBack onNavigateBack'),
  navButton: shape('link', 'element', 'onClick'),
  button: shape('button', '', 'onClick'),
  textfield: field('text', 'minLength maxLength regex'),
  textarea: field('textarea', 'minLength maxLength regex'),
  numericField: field('number', 'noGrouping noMarkNegative'),
  decimalField: shape('number', 'validator noGrouping noMarkNegative precision', 'value locale'),
  datefield: field('date', 'date datetime time undefined second minute hour day month year'),
  checkbox: field('checkbox'),
  switchIt: field('switch'),
  searchfield: shape('search', '', 'value'),
  combo: picker('combo', '', 'selection collection'),
  referenceField: picker('combo', 'refSource inMemoryService', 'selection value'),
  listSelect: picker('list', 'selectionType', 'selection multiSelection collection'),
  optionsgroup: picker('options', 'selectionType', 'selection multiSelection collection'),
  table: shape(
    'table',
    'validator type selectionType imageField useBeanService columns sort pageLength',
    'selection multiSelection collection filter refresh',
  ),
  label: shape('label', '', 'value'),
  image: shape('image', 'iconPath', 'value'),
  browser: shape('browser', 'validator', 'value'),
  progressbar: shape('progress', 'validator', 'value'),
};

export const viewShape = layout('vertical', 'sharedStateGroup category viewCategory rootType exposedActions datasource', 'value');
export const actionShape = shape('button', '', 'onClick onExecuted');

export const elementKeywords: readonly string[] = Object.keys(shapes);

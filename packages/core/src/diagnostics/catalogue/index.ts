import { bobcatMessages } from './bobcat.ts';
import { entitymockMessages } from './entitymock.ts';
import { mockDataMessages } from './mock-data.ts';
import { uimodelMessages } from './uimodel.ts';
import { xbaseMessages } from './xbase.ts';
import { blipMessages } from './blip.ts';
import { bpmnMessages } from './bpmn.ts';
import { sourceMessages } from './source.ts';
import { webdslCodeMessages } from './webdsl-code.ts';
import { webdslDeclarationMessages } from './webdsl-declarations.ts';
import { webdslFileMessages } from './webdsl-files.ts';
import { webdslSearchMessages } from './webdsl-search.ts';

/** Every diagnostic by its code. A released code keeps its meaning. */
export const catalogue = {
  ...sourceMessages,
  ...webdslFileMessages,
  ...webdslDeclarationMessages,
  ...webdslCodeMessages,
  ...webdslSearchMessages,
  ...blipMessages,
  ...bpmnMessages,
  ...xbaseMessages,
  ...uimodelMessages,
  ...mockDataMessages,
  ...entitymockMessages,
  ...bobcatMessages,
};

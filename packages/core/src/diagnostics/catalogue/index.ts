import { blipMessages } from './blip.ts';
import { bpmnMessages } from './bpmn.ts';
import { sourceMessages } from './source.ts';

/** Every diagnostic by its code. A released code keeps its meaning. */
export const catalogue = {
  ...sourceMessages,
  ...blipMessages,
  ...bpmnMessages,
};

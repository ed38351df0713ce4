export { Clock } from './clock.ts';
export type { Job, JobHandler, NewJob } from './job.ts';
export { JobQueue } from './queue.ts';
export { cancel, enqueue } from './table.ts';
export { scheduleTasks, type Task } from './tasks.ts';

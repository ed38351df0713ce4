import { oneLine } from './describe.ts';
import { triggerKinds, type EventTrigger } from './diagram.ts';
import type { Element, Model } from './moddle.ts';

/** What an event waits for or throws. */
export function triggersOf(event: Element, model: Model): EventTrigger[] {
  return [...(event.eventDefinitions ?? []), ...(event.eventDefinitionRef ?? [])].flatMap((definition) => {
    const { tag } = model.sourceOf(definition);
    const kind = triggerKinds.find((candidate) => tag === `bpmn:${candidate}EventDefinition`);
    return kind ? { kind, name: nameOf(definition, model), time: timeOf(definition) } : [];
  });
}

function nameOf(definition: Element, model: Model): string | undefined {
  const subject = definition.messageRef ?? definition.signalRef ?? definition.errorRef;
  const names = subject ? [subject.errorCode, subject.name, model.sourceOf(subject).attributes.id] : [definition.name];
  return names.map((name) => oneLine(name ?? '')).find(Boolean);
}

function timeOf({ timeDate, timeDuration, timeCycle }: Element): EventTrigger['time'] {
  const times = [
    { kind: 'date', text: oneLine(timeDate?.body ?? '') },
    { kind: 'duration', text: oneLine(timeDuration?.body ?? '') },
    { kind: 'cycle', text: oneLine(timeCycle?.body ?? '') },
  ] as const;
  return times.find(({ text }) => text !== '');
}

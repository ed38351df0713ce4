import type { EntityType, Schema } from '../persistence/index.ts';
import { createAnalyzer, exactAnalyzer, standardAnalyzer, type Analyzer } from './analysis/analyzer.ts';
import type { FieldDefinition, MappingDefinition, SearchDefinition } from './definition.ts';
import type { Field } from './fields.ts';
import { tagOf } from './words.ts';

/** No model can name a field like this. */
export const namespaceField = '#namespace';

type AnalyzerFor = (field: FieldDefinition) => Analyzer;

/** How one entity is indexed and searched. */
export class Mapping {
  readonly type: EntityType;
  readonly definition: MappingDefinition;
  /** Several may have one name. */
  readonly fields: readonly Field[];
  /** The names of those that a query searches unless it names others. */
  readonly defaults: readonly string[];
  readonly #analyzerFor: AnalyzerFor;

  constructor(type: EntityType, definition: MappingDefinition, analyzerFor: AnalyzerFor) {
    const { fields, namespace } = definition;
    const marked = fields.filter(({ isDefault }) => isDefault);
    this.type = type;
    this.definition = definition;
    this.#analyzerFor = analyzerFor;
    this.fields = [...fields, ...(namespace ? [{ name: namespaceField, path: [namespace], kind: 'exact' } as const] : [])].map((field) =>
      this.#make(field),
    );
    this.defaults = [...new Set((marked.length > 0 ? marked : fields).map(({ name }) => name))];
  }

  declared(name: string): Field | undefined {
    return this.fields.find((field) => field.name === name);
  }

  /** Any name that is not declared may be that of a dynamic field. */
  field(name: string): Field {
    return this.declared(name) ?? this.#make({ name, kind: 'text' });
  }

  #make(field: FieldDefinition): Field {
    const steps = (field.path ?? [field.name])
      .map((step) => step.split(' as '))
      .map(([property = '', subclass]) => ({ property, subclass }));
    return { ...field, steps, boost: field.boost ?? 1, tag: tagOf(this.type.table.name, field.name), analyzer: this.#analyzerFor(field) };
  }
}

export async function createMappings(definition: SearchDefinition, schema: Schema): Promise<Map<EntityType, Mapping>> {
  const [standard, exact] = [await createAnalyzer(standardAnalyzer), await createAnalyzer(exactAnalyzer)];
  const analyzers = new Map<string | undefined, Analyzer>();
  for (const [name, analyzer] of Object.entries(definition.analyzers ?? {})) analyzers.set(name, await createAnalyzer(analyzer));
  const analyzerFor: AnalyzerFor = ({ kind, analyzer = definition.defaultAnalyzer }) =>
    kind === 'text' ? (analyzers.get(analyzer) ?? standard) : exact;
  return new Map(definition.mappings.map((each) => [schema.type(each.entity), new Mapping(schema.type(each.entity), each, analyzerFor)]));
}

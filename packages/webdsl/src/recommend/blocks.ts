import { closest, type Recommender, type Type } from '@modelwright/core';
import { requireEntity } from '../declarations/entities.ts';
import { reportUnknownProperty } from '../declarations/properties.ts';
import type * as ast from '../generated/ast.ts';
import { milliseconds } from '../lowering/build.ts';
import { duplicates } from '../scopes/maps.ts';
import { findProperty, type EntitySymbol, type Program } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { isNumber, isUnknown } from '../types/relations.ts';

const settingNames = ['user', 'item', 'value', 'algorithm', 'neighborhoodalg', 'neighborhoodsize', 'type', 'schedule'];
const defaultNearest = 9;
const defaultThreshold = 0.1;

export function lowerRecommenders(program: Program): Recommender[] {
  const nodes = program.all('Recommend');
  for (const node of duplicates(nodes, ({ entity }) => entity).flat()) {
    program.diagnostics.report('webdsl/duplicate', spanOf(node, 'entity'), {
      what: `The recommend block of ${node.entity}`,
      fix: 'Remove one.',
    });
  }
  return nodes.flatMap((node) => {
    const entity = requireEntity(node.entity, spanOf(node, 'entity'), 'used for recommendations', program);
    return entity ? [lowerBlock(new Settings(node, entity, program), entity)] : [];
  });
}

function lowerBlock(settings: Settings, { name: entity }: EntitySymbol): Recommender {
  const similarity = settings.choice('algorithm', ['Loglikelihood', 'Euclidean', 'Pearson', 'Tanimoto']);
  if ((similarity === 'Euclidean' || similarity === 'Pearson') && !settings.get('value')) {
    settings.refuse('algorithm', `is ${similarity}, which compares values. Add 'value = <property>', or use Loglikelihood or Tanimoto`);
  }
  const isEntity = ({ kind }: Type): boolean => kind === 'entity';
  const [user, item] = [settings.property('user', isEntity, 'reference'), settings.property('item', isEntity, 'reference')];
  if (user !== undefined && user === item) settings.refuse('item', "names the same property as 'user'. Name another");
  for (const name of ['user', 'item']) if (!settings.get(name)) settings.lacks(name);
  return {
    entity,
    user: user ?? '',
    item: item ?? '',
    value: settings.property('value', isNumber, 'number'),
    similarity,
    neighbourhood: neighbourhoodOf(settings),
    type: settings.choice('type', ['Both', 'User', 'Item']),
    everyMilliseconds: intervalOf(settings),
  };
}

function neighbourhoodOf(settings: Settings): Recommender['neighbourhood'] {
  const given = settings.get('neighborhoodsize');
  const size = given && Number.parseFloat(given.value ?? '');
  if (settings.choice('neighborhoodalg', ['NUser', 'Threshold']) === 'NUser') {
    if (size !== undefined && !(Number.isSafeInteger(size) && size >= 1))
      settings.refuse('neighborhoodsize', 'must be a whole number from 1');
    return { nearest: size ?? defaultNearest };
  }
  if (size === undefined || size <= 1) return { threshold: size ?? defaultThreshold };
  // A count is what the setting holds by default, so one that was left in place does not stop the build.
  const rule = `is the least similarity when the neighborhood is Threshold, so give a number from 0 to 1 in place of the default ${defaultThreshold}`;
  settings.refuse('neighborhoodsize', rule, size > 1 ? 'warning' : undefined);
  return { threshold: defaultThreshold };
}

function intervalOf(settings: Settings): number {
  const { amounts = ['1'], units = ['weeks' as const] } = settings.get('schedule') ?? {};
  const total = units.reduce((sum, unit, index) => sum + Number(amounts[index]) * milliseconds[unit], 0);
  if (!(total >= 1 && Number.isSafeInteger(total))) settings.refuse('schedule', "must be an interval longer than zero, such as '2 days'");
  return total;
}

/** Reads the lines of one block, and reports those that are wrong. */
class Settings {
  readonly #node: ast.Recommend;
  readonly #entity: EntitySymbol;
  readonly #program: Program;

  constructor(node: ast.Recommend, entity: EntitySymbol, program: Program) {
    [this.#node, this.#entity, this.#program] = [node, entity, program];
    for (const setting of node.settings) {
      const { name } = setting;
      const what = `The setting '${name}'`;
      if (!settingNames.includes(name)) {
        const rule = `is not one of a recommend block. Use ${closest(name, settingNames) ?? settingNames.join(', ')}`;
        program.diagnostics.report('webdsl/setting', spanOf(setting, 'name'), { what, rule });
      } else if (this.get(name) !== setting) {
        program.diagnostics.report('webdsl/duplicate', spanOf(setting, 'name'), { what, fix: 'Remove one.' });
      }
    }
  }

  get(name: string): ast.RecommendSetting | undefined {
    return this.#node.settings.find((each) => each.name === name);
  }

  refuse(name: string, rule: string, severity?: 'warning'): void {
    this.#program.diagnostics.report(
      'webdsl/setting',
      spanOf(this.get(name) ?? this.#node),
      { what: `The setting '${name}'`, rule },
      severity,
    );
  }

  lacks(name: string): void {
    const details = { what: 'A recommend block', rule: `needs '${name} = <property>'` };
    this.#program.diagnostics.report('webdsl/setting', spanOf(this.#node, 'entity'), details);
  }

  /** The first of `allowed` is the default. */
  choice<const Word extends string>(name: string, allowed: readonly [Word, ...Word[]]): Word {
    const setting = this.get(name);
    const chosen = allowed.find((word) => word.toLowerCase() === setting?.value?.toLowerCase());
    if (setting && !chosen) this.refuse(name, `must be one of ${allowed.join(', ')}`);
    return chosen ?? allowed[0];
  }

  property(name: string, fits: (type: Type) => boolean, expected: string): string | undefined {
    const setting = this.get(name);
    if (!setting) return undefined;
    const found = findProperty(this.#entity, setting.value ?? '');
    if (!found && setting.value !== undefined) reportUnknownProperty(this.#entity, setting.value, spanOf(setting, 'value'), this.#program);
    else if (!found || found.derived || found.model.transient || !(fits(found.model.type) || isUnknown(found.model.type))) {
      this.refuse(name, `must name a stored ${expected} of ${this.#entity.name}`);
    }
    return found?.model.name;
  }
}

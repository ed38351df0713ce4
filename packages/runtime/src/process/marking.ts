import { newId } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import type { Actor, Entry, Instance, InstanceState, Phase, Token, Wait, WorkloadId } from './instance.ts';
import { boundaryFor, type Node } from './release.ts';
import { firstFiring, nextFiring } from './timers.ts';

/** A token on its way: about to enter or leave a step. */
export interface Move {
  readonly phase: Phase;
  readonly node: Node;
  readonly scope: string | undefined;
  readonly flow?: string;
  readonly by?: Actor;
}

/** Where an instance's tokens are, and the rules for moving them. It calls no application code and touches no database. */
export class Marking {
  readonly instance: Instance;
  readonly now: number;
  /** Taken from the end, so a branch runs as far as it can before the next begins. */
  moves: Move[] = [];

  constructor(instance: Instance, now: number) {
    this.instance = instance;
    this.now = now;
  }

  nodeOf(token: Token): Node {
    return this.instance.release.node(token);
  }

  workloadIn(scope: string | undefined): WorkloadId | null {
    return scope === undefined ? this.instance.workload : (this.#token(scope).workload ?? null);
  }

  note(event: Entry['event'], node: Node, details?: Pick<Entry, 'flows' | 'by' | 'note'>): void {
    this.instance.history.push({ at: this.now, event, process: this.#processOf(node), step: node.step.id, ...details });
  }

  rest(wait: Wait, { node, scope }: Pick<Move, 'node' | 'scope'>, details?: Partial<Token>): Token {
    const token: Token = { id: newId(), wait, process: this.#processOf(node), step: node.step.id, scope, ...details };
    this.instance.tokens.set(token.id, token);
    return token;
  }

  /** Rests in an activity, whose boundary events can fire from now on. */
  occupy(wait: Wait, move: Move, details?: Partial<Token>): Token {
    const token = this.rest(wait, move, details);
    for (const node of move.node.boundaries) this.listen({ node, scope: move.scope }, token.id);
    return token;
  }

  listen(place: Pick<Move, 'node' | 'scope'>, host?: string): void {
    const trigger = 'trigger' in place.node.step ? place.node.step.trigger : undefined;
    if (!trigger || trigger.kind === 'error') return;
    this.rest(trigger.kind, place, { host, schedule: trigger.kind === 'timer' ? firstFiring(trigger.timer, this.now) : undefined });
  }

  /** Whether a token that arrives at a parallel gateway finds one on each other flow. It takes those, or else waits. */
  joins(move: Move): boolean {
    const { node, scope, flow } = move;
    if (node.incoming.length < 2) return true;
    const partners = new Map<string | undefined, Token>();
    for (const token of this.instance.tokens.values()) {
      if (token.wait === 'join' && token.scope === scope && token.step === node.step.id && token.flow !== flow)
        partners.set(token.flow, token);
    }
    const complete = partners.size === node.incoming.length - 1;
    if (complete) for (const { id } of partners.values()) this.instance.tokens.delete(id);
    else this.rest('join', move, { flow });
    return complete;
  }

  /** Takes a token away with its boundary events, and goes on from its step. */
  resume(token: Token, by?: Actor): void {
    this.remove(token);
    this.moves.push({ phase: 'leave', node: this.nodeOf(token), scope: token.scope, by });
  }

  /** The timer, message or signal that a token waits for has come. */
  fire(token: Token): void {
    const node = this.nodeOf(token);
    const { step } = node;
    if (step.kind !== 'boundary') return this.resume(token);
    if (step.interrupting) this.#interrupt(this.#token(token.host));
    else if (step.trigger.kind === 'timer') {
      this.instance.tokens.delete(token.id);
      const schedule = nextFiring(step.trigger.timer, must(token.schedule), this.now);
      if (schedule) this.rest('timer', { node, scope: token.scope }, { host: token.host, schedule });
    }
    this.moves.push({ phase: 'leave', node, scope: token.scope });
  }

  remove(token: Token): void {
    const { tokens } = this.instance;
    tokens.delete(token.id);
    if (this.nodeOf(token).boundaries.length > 0) for (const other of tokens.values()) if (other.host === token.id) tokens.delete(other.id);
  }

  /** Leaves a scope if nothing moves or waits in it any more. */
  settle(scope: string | undefined): void {
    if (this.instance.state !== 'running' || this.moves.some((move) => move.scope === scope)) return;
    for (const token of this.instance.tokens.values()) if (token.scope === scope && token.wait !== 'oneway') return;
    if (scope === undefined) this.instance.state = 'completed';
    else if (this.instance.tokens.has(scope)) this.resume(this.#token(scope));
  }

  terminate(scope: string | undefined): void {
    if (scope === undefined) return this.end('terminated');
    this.#clear(scope);
    this.resume(this.#token(scope));
  }

  end(state: InstanceState): void {
    this.#clear(undefined);
    this.instance.state = state;
  }

  catchesAll({ node, scope }: Move): boolean {
    return (
      (node.boundaries.length > 0 && boundaryFor(node, undefined) !== undefined) ||
      (scope !== undefined && this.#token(scope).catchesAll === true)
    );
  }

  /** Hands an error in a step to the nearest boundary event for it. Without one, nothing changes. `own` is the step's token, if it has one. */
  raise(code: string | undefined, at: Pick<Move, 'node' | 'scope'>, own?: Token, note = code): boolean {
    let [{ node, scope }, token] = [at, own];
    for (;;) {
      const boundary = boundaryFor(node, code);
      if (boundary) {
        if (at.node.step.kind !== 'end') this.note('error', at.node, { note });
        if (own) this.remove(own);
        if (token && token !== own) this.#interrupt(token);
        this.moves.push({ phase: 'leave', node: boundary, scope });
        return true;
      }
      if (scope === undefined) return false;
      token = this.#token(scope);
      [node, scope] = [this.nodeOf(token), token.scope];
    }
  }

  #interrupt(token: Token): void {
    if (token.wait === 'scope') this.#clear(token.id);
    this.remove(token);
    this.note('interrupted', this.nodeOf(token));
  }

  /** Withdraws all that is in a scope. A one-way call has been made, so it stays. */
  #clear(scope: string | undefined): void {
    const { tokens } = this.instance;
    // A scope's token is older than those in it, so one pass in order finds them all.
    const scopes = new Set([scope]);
    for (const token of tokens.values()) {
      if (!scopes.has(token.scope) || token.wait === 'oneway') continue;
      if (token.wait === 'scope') scopes.add(token.id);
      tokens.delete(token.id);
      if (token.host === undefined && token.wait !== 'join') this.note('interrupted', this.nodeOf(token));
    }
    this.moves = this.moves.filter((move) => !scopes.has(move.scope));
  }

  #token(id: string | undefined): Token {
    return must(this.instance.tokens.get(id ?? ''));
  }

  #processOf({ graph }: Node): string | undefined {
    return graph === this.instance.release.main ? undefined : graph.name;
  }
}

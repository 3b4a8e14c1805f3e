import { type AnyTrait, checkKind, type Part } from '../definitions.ts';
import { UsageError } from '../errors.ts';
import { type Entity, NONE } from '../handle.ts';
import { mergeCells, type RowValues } from '../layout.ts';
import type { Values } from '../value-types.ts';
import type { Changes } from './changes.ts';
import { NO_CELLS, type Step, stepsOf } from './steps.ts';

/** An entity in the making. Nothing is in the world until `commit`. */
export class Builder {
  private steps: Step[] = [];
  /** The objects that `get` has handed out, which are read on commit. */
  private readonly drafts = new Map<AnyTrait, RowValues>();
  private handle = NONE;
  private committed = false;
  private readonly maker: Changes;

  /** @internal */
  constructor(maker: Changes) {
    this.maker = maker;
  }

  /** The handle that the entity will have. Others may refer to it now. */
  get entity(): Entity {
    return (this.handle ||= this.maker.newHandles(1)[0]!);
  }

  add(...parts: Part[]): this {
    this.checkOpen();
    for (const step of stepsOf(parts, this.maker.state.storage.labels, 'build')) {
      this.steps.push(step);
      const { subject, cells } = step;
      const draft = subject.kind === 'trait' && this.drafts.get(subject);
      if (!draft) continue;
      const { layout } = subject;
      if (cells) Object.assign(draft, layout.decode(mergeCells(layout.encode(draft), cells)));
      else this.drafts.delete(subject);
    }
    return this;
  }

  addIf(condition: unknown, ...parts: Part[]): this {
    return this.add(...(condition ? parts : []));
  }

  /** The trait's values so far, to read and change until the commit. Adds the trait if it is not there. */
  get<T extends AnyTrait>(trait: T): Values<T['fields']> {
    this.checkOpen();
    checkKind(trait, "A builder's get", 'trait');
    if (!this.drafts.has(trait)) {
      const { defaults } = this.maker.state.storage.registry.trait(trait);
      const own = this.steps.filter(({ subject }) => subject === trait);
      const cells = own.reduce((cells, step) => (step.cells ? mergeCells(cells, step.cells) : defaults), defaults);
      this.steps.push({ subject: trait, cells: NO_CELLS });
      this.drafts.set(trait, trait.layout.decode(cells));
    }
    return this.drafts.get(trait) as Values<T['fields']>;
  }

  /** A builder of another entity, with the same parts so far. */
  copy(): Builder {
    const copy = new Builder(this.maker);
    copy.steps = this.allSteps();
    return copy;
  }

  commit(): Entity {
    this.checkOpen();
    const steps = this.allSteps();
    this.handle = this.handle ? this.maker.createFrom(this.handle, steps) : this.maker.spawnOne(steps, NONE);
    this.committed = true;
    return this.handle;
  }

  private allSteps(): Step[] {
    const drafted = [...this.drafts].map(([subject, values]) => ({ subject, cells: subject.layout.encode(values) }));
    return [...this.steps, ...drafted];
  }

  private checkOpen(): void {
    if (this.committed) throw new UsageError('This builder has made its entity. Call copy() to make another like it.');
  }
}

export const PHASES = ['setup', 'input', 'steady', 'update', 'present'] as const;
export type Phase = (typeof PHASES)[number];

/** A system as the graph shows it. Access is given by name. */
export interface GraphSystem {
  readonly name: string;
  /** A Phase, unless the game's engine has phases of its own. */
  readonly phase: string;
  /** False if the system, or a bundle that it is in, is switched off. */
  readonly enabled: boolean;
  /** Why a game's system is off, where that is not its own switch. */
  readonly offBecause?: string;
  readonly exclusive: boolean;
  readonly parallel?: boolean;
  /** The named bundles that it is in, outermost first. */
  readonly bundles: readonly string[];
  readonly needs: readonly string[];
  readonly reads: readonly string[];
  readonly updates: readonly string[];
  readonly writes: readonly string[];
}

/** `from` runs before `to`. A pair of systems has one edge, however many reasons. */
export interface Edge {
  readonly from: string;
  readonly to: string;
  /** All reasons, joined by commas: each name in `on`, then any of `before`, `after` and `barrier`. */
  readonly why: string;
  /** What `from` updates and `to` needs. */
  readonly on: readonly string[];
}

/** Two systems that conflict over `on`, ordered only by where they were declared. */
export interface Ambiguity {
  readonly systems: readonly [string, string];
  readonly on: readonly string[];
}

export interface Cycle {
  /** Each runs before the next, and the last before the first. */
  readonly systems: readonly string[];
  /** Each remedy is one sentence, and any one of them breaks the cycle. */
  readonly remedies: readonly string[];
}

/** A schedule as plain data. */
export interface Graph {
  readonly systems: readonly GraphSystem[];
  /** The phases and their stages, in run order. A phase with no systems is left out. One with a cycle is ordered as far as it can be. */
  readonly phases: Readonly<Record<string, readonly (readonly string[])[]>>;
  readonly edges: readonly Edge[];
  readonly ambiguities: readonly Ambiguity[];
  readonly cycles: readonly Cycle[];
  readonly observers: readonly {
    readonly name: string;
    readonly on: string;
    readonly subject: string;
    readonly enabled: boolean;
  }[];
  readonly bundles: readonly { readonly name: string; readonly enabled: boolean }[];
  /** True where systems declare nothing, and `writes` is what each was seen to write. An ambiguity is then two that write the same. */
  readonly seen?: boolean;
}

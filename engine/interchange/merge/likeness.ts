/** The things of one kind at one time, in the order that the project lists them. */
export interface MergeRoster {
  readonly names: readonly string[];
  /** What can be said of a thing without its name. */
  cluesOf(name: string): readonly string[];
  /** Such things are never made by copying another. */
  readonly hasNoCopies?: boolean;
}

export type NewNames = ReadonlyMap<string, string>;

/** How many things on either side of its own place a renamed thing is compared with. */
const REACH = 20;

/** How many clues it is worth that each new name in a run stands in the place of a missing one. */
const ALIGNED = 8;

interface Match {
  readonly from: string;
  readonly to: string;
  readonly score: number;
}

/**
 * Which things were renamed between two times. A rename leaves a thing's contents and its place in the list, so a new name
 * stands for a missing one if it has most of what was peculiar to that one, or stands in its place and is like it. One
 * that is more like something else is a copy of that. Without `ordered`, places say nothing.
 */
export function findRenames(was: MergeRoster, now: MergeRoster, ordered: boolean): NewNames {
  const before = new Set(was.names);
  const present = new Set(now.names);
  const stayed = was.names.filter((name) => present.has(name));
  const inOrder = now.names.filter((name) => before.has(name)).every((name, index) => name === stayed[index]);
  const hasPair = stayed.length < before.size && stayed.length < present.size;
  if (!hasPair && (inOrder || !ordered)) return new Map();

  const likeness = new Likeness(was, now);
  const moved = now.names.filter((name, index) => before.has(name) && was.names[index] !== name);
  const swapped = ordered ? likeness.swapped(moved, present) : new Set<string>();
  const anchors = new Set(stayed.filter((name) => !swapped.has(name)));
  const gapsBefore = gapsOf(was.names, anchors);
  const last = was.names.findLast((name) => anchors.has(name));
  const matches: Match[] = [];
  for (const [anchor, names] of gapsOf(now.names, anchors)) {
    const missing = (ordered && gapsBefore.get(anchor)) || [];
    const isAligned =
      now.hasNoCopies &&
      missing.length === names.length &&
      names.every((to, at) => likeness.shareOf(missing[at]!, to) > 0);
    names.forEach((to, index) => {
      const votes = likeness.votesOf(to);
      const originals = now.hasNoCopies ? [] : [...votes.keys()].filter((name) => anchors.has(name));
      const near = missing.slice(Math.max(0, index - REACH), index + REACH);
      for (const from of new Set([...near, ...votes.keys()])) {
        const share = likeness.shareOf(from, to);
        const own = votes.get(from) ?? 0;
        const isCopy = originals.some((name) => votes.get(name)! > own && likeness.shareOf(name, to) > share);
        if (anchors.has(from) || isCopy) continue;
        const inPlace = near.includes(from);
        // New things are added at the end, so the last place proves less.
        const enough = !inPlace ? share > 1 / 2 : anchor === last ? share >= 1 / 3 : share > 0;
        const place = !inPlace ? 0 : from !== missing[index] ? 1 : isAligned ? ALIGNED : 1.1;
        if (enough) matches.push({ from, to, score: own + share + place });
      }
    });
  }
  return bestOf(matches, before, present);
}

class Likeness {
  private readonly clues: ReadonlyMap<string, readonly string[]>;
  /** Undefined for a clue that several things had. */
  private readonly owners = new Map<string, string | undefined>();

  constructor(
    was: MergeRoster,
    private readonly now: MergeRoster,
  ) {
    this.clues = new Map(was.names.map((name) => [name, [...new Set(was.cluesOf(name))]]));
    for (const [name, clues] of this.clues) {
      for (const clue of clues) this.owners.set(clue, this.owners.has(clue) ? undefined : name);
    }
  }

  /** For each earlier thing, how many of the clues that only it had are now found in `name`. */
  votesOf(name: string): Map<string, number> {
    const votes = new Map<string, number>();
    for (const clue of new Set(this.now.cluesOf(name))) {
      const owner = this.owners.get(clue);
      if (owner !== undefined) votes.set(owner, (votes.get(owner) ?? 0) + 1);
    }
    return votes;
  }

  shareOf(from: string, to: string): number {
    const clues = this.clues.get(from)!;
    const found = new Set(this.now.cluesOf(to));
    return clues.filter((clue) => found.has(clue)).length / Math.max(1, clues.length);
  }

  /** The names that are still in use, but for something else that has lost its own. */
  swapped(moved: readonly string[], present: ReadonlySet<string>): Set<string> {
    const suspects = new Map<string, string>();
    for (const name of moved) {
      const votes = this.votesOf(name);
      if (votes.has(name)) continue;
      const other = [...votes.keys()].find((owner) => this.shareOf(owner, name) === 1);
      if (other !== undefined) suspects.set(name, other);
    }
    const swapped = [...suspects].filter(([, other]) => !present.has(other) || suspects.has(other));
    return new Set(swapped.map(([name]) => name));
  }
}

/** The names that are no anchors, by the anchor that they follow. */
function gapsOf(names: readonly string[], anchors: ReadonlySet<string>): Map<string | undefined, string[]> {
  const gaps = new Map<string | undefined, string[]>();
  let anchor: string | undefined;
  for (const name of names) {
    if (anchors.has(name)) anchor = name;
    else if (!gaps.get(anchor)?.push(name)) gaps.set(anchor, [name]);
  }
  return gaps;
}

function bestOf(matches: Match[], before: ReadonlySet<string>, present: ReadonlySet<string>): NewNames {
  const renames = new Map<string, string>();
  const taken = new Set<string>();
  for (const { from, to } of matches.sort((a, b) => b.score - a.score)) {
    if (renames.has(from) || taken.has(to)) continue;
    renames.set(from, to);
    taken.add(to);
  }
  // A thing that was deleted, and whose name another has taken, needs a name to be remembered by.
  for (const name of [...taken].filter((name) => before.has(name) && !renames.has(name))) {
    let spare = `${name}_`;
    while (before.has(spare) || present.has(spare)) spare += '_';
    renames.set(name, spare);
  }
  return new Map([...renames].filter(([from, to]) => from !== to));
}

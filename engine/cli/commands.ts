import { add } from './add.ts';
import { check } from './check.ts';
import type { Subcommand } from './command.ts';
import { diff } from './diff.ts';
import { exportCommand } from './export.ts';
import { gen } from './gen.ts';
import { graph } from './graph.ts';
import { importCommand } from './import.ts';
import { run } from './run.ts';
import { sweep } from './sweep.ts';
import { test } from './test-command.ts';
import { why } from './why.ts';

/** The commands that have a name, in the order that `--help` lists them. With no name, `orrery` serves the editor. */
export const COMMANDS: Readonly<Record<string, Subcommand>> = {
  check,
  run,
  sweep,
  test,
  graph,
  why,
  diff,
  import: importCommand,
  add,
  export: exportCommand,
  gen,
};

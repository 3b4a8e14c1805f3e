import type { Fault } from '../project/fault.ts';

/** One that passed has neither `why` nor `fault`. */
export interface JunitCase {
  readonly name: string;
  readonly seconds: number;
  readonly why?: string;
  /** The same with the test's name and place. */
  readonly fault?: Fault;
  readonly couldNotRun?: boolean;
}

export function junitOf(suite: string, results: readonly JunitCase[]): string {
  const errors = results.filter(({ couldNotRun }) => couldNotRun).length;
  const failures = results.filter(({ why }) => why).length - errors;
  const time = results.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  const totals = attributes({ name: suite, tests: results.length, failures, errors, time });
  const cases = results.map(({ name, seconds, why, fault, couldNotRun }) => {
    const start = `    <testcase ${attributes({ name, classname: suite, time: seconds.toFixed(3), ...placeOf(fault) })}`;
    if (!why) return `${start}/>`;
    const tag = couldNotRun ? 'error' : 'failure';
    return `${start}>\n      <${tag} ${attributes({ message: why })}>${escaped(fault!.message)}</${tag}>\n    </testcase>`;
  });
  const suites = [`<testsuites ${totals}>`, `  <testsuite ${totals}>`, ...cases, '  </testsuite>', '</testsuites>'];
  return `<?xml version="1.0" encoding="UTF-8"?>\n${suites.join('\n')}\n`;
}

function placeOf(fault: Fault | undefined) {
  return fault?.place && { file: fault.place.file, line: fault.place.line };
}

function attributes(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}="${escaped(String(value))}"`)
    .join(' ');
}

/** XML has no way to write most control characters, so each shows as U+FFFD. */
function escaped(text: string): string {
  return text
    .replace(/[<>&"\t\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/[^\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}

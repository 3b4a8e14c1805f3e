import { Axis3d } from 'lucide-react';
import type { Path } from '../../../engine/core/errors.ts';
import { isNumeric } from '../../../engine/core/field-types.ts';
import { expand, type FieldSpec } from '../../../engine/core/field.ts';
import { pathText } from '../../../engine/debug/query/tokens.ts';
import type { Axes } from '../../../engine/protocol/world-shapes.ts';
import { useDocument } from '../../state/project/project.ts';
import { ask, useWorld } from '../../state/world/world.ts';
import { Select } from '../../widgets/base/inputs.tsx';
import { EmptyState } from '../../widgets/base/panel.tsx';
import styles from './viewport-panel.module.css';

/** The ways to a field's numbers. A list counts as a vector. */
function numbersIn(spec: FieldSpec, steps: Path): string[] {
  const field = expand(spec);
  if (field.type === 'struct')
    return Object.entries(field.fields).flatMap(([name, each]) => numbersIn(each, [...steps, name]));
  if (field.type === 'list') return [0, 1, 2].flatMap((index) => numbersIn(field.of, [...steps, index]));
  return isNumeric(field) ? [pathText(steps)] : [];
}

/** Chooses the fields by which a game's entities are drawn. */
export default function AxesPicker() {
  const x = useWorld(({ status }) => status.axes?.x);
  const y = useWorld(({ status }) => status.axes?.y);
  const groups = Object.entries(useDocument().traits ?? {})
    .map(([name, { fields = {} }]) => numbersIn({ type: 'struct', fields }, [name]))
    .filter((paths) => paths.length > 1);
  const beside = (path: string | undefined) => groups.find((paths) => paths.includes(path!)) ?? [];
  const choose = (axes: Axes) => void ask('setAxes', axes);

  function chooseX(x: string) {
    const paths = beside(x);
    choose({ x, y: y !== x && paths.includes(y!) ? y! : paths[(paths.indexOf(x) + 1) % paths.length]! });
  }

  if (x === undefined || y === undefined) {
    const options = [{ value: '', label: 'Choose a field…' }, ...groups.flat()];
    const choice = groups.length > 0 && (
      <Select aria-label="Field for x" value="" options={options} onChange={chooseX} />
    );
    return (
      <div className={styles.empty}>
        <EmptyState icon={Axis3d} title="Which fields are the position?" action={choice}>
          Entities are drawn by two numbers of one trait.{groups.length === 0 && ' No trait has two yet.'}
        </EmptyState>
      </div>
    );
  }
  return (
    <div role="group" aria-label="Position" className={styles.axes}>
      <label>
        x <Select aria-label="Field for x" value={x} options={groups.flat()} onChange={chooseX} />
      </label>
      <label>
        y <Select aria-label="Field for y" value={y} options={beside(x)} onChange={(y) => choose({ x, y })} />
      </label>
    </div>
  );
}

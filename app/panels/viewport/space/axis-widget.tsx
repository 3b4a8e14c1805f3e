import { Quaternion, Vector3 } from 'three';
import { AXIS_COLORS } from './draw-over.ts';
import { turnOf } from '../../../render/space/orbit.ts';
import { SPACE_COMMANDS } from './space-commands.ts';
import { useSpace } from './space-store.ts';
import styles from './axis-widget.module.css';

/** Along x, y and z, and then against them. */
const ENDS = ['right', 'top', 'front', 'left', 'bottom', 'back'] as const;
const ARM = 28;

/** Shows how the world is turned. Each end of an axis looks from that side, or from the other if it does so already. */
export function AxisWidget() {
  const orbit = useSpace((space) => space.orbit);
  const back = new Quaternion().setFromEuler(turnOf(orbit)).invert();
  const ends = ENDS.map((side, at) => {
    const { x, y, z } = new Vector3().setComponent(at % 3, at < 3 ? ARM : -ARM).applyQuaternion(back);
    const isFaced = orbit.orthographic && z > ARM - 1e-6;
    return {
      side,
      x,
      y: -y,
      z,
      name: 'XYZ'[at],
      color: AXIS_COLORS[at % 3],
      command: SPACE_COMMANDS[isFaced ? ENDS[(at + 3) % 6]! : side],
    };
  });
  return (
    <div role="group" aria-label="Axes" className={styles.widget}>
      <svg viewBox="-40 -40 80 80" aria-hidden>
        {ends.slice(0, 3).map(({ side, x, y, color }) => (
          <line key={side} x2={x} y2={y} stroke={color} strokeWidth={2} />
        ))}
      </svg>
      {ends.map(({ side, x, y, z, name, color, command }) => (
        <button
          key={side}
          type="button"
          className={styles.end}
          data-named={name !== undefined}
          aria-label={command.title}
          title={command.title}
          // Their keys reach them.
          tabIndex={-1}
          style={{ translate: `${x}px ${y}px`, zIndex: Math.round(z) + ARM, color }}
          onClick={() => command.run()}
        >
          <span>{name}</span>
        </button>
      ))}
    </div>
  );
}

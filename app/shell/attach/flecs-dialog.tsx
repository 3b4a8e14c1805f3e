import { useEffect, useRef, useState } from 'react';
import * as z from 'zod/mini';
import { DEFAULT_ADDRESS } from '../../../engine/adapters/flecs/greeting.ts';
import { UsageError } from '../../../engine/core/errors.ts';
import { dialFlecs, findFlecs } from '../../connection/flecs.ts';
import { preference } from '../../state/preference.ts';
import { attachGame } from '../../state/world/game.ts';
import { InlineError, TextInput } from '../../widgets/base/inputs.tsx';
import { FormDialog } from '../../widgets/forms/form-dialog.tsx';
import styles from './attach.module.css';
import { lastGame } from '../../state/world/last-game.ts';

const lastAddress = preference('flecs-address', 1, z.string());

/** Asks where a Flecs game listens, and attaches to it once it has answered. */
export default function FlecsDialog({ onClose }: { onClose(): void }) {
  const [typed, setTyped] = useState(() => lastAddress.read() ?? DEFAULT_ADDRESS);
  const [{ busy, error }, setOutcome] = useState<{ busy?: boolean; error?: string }>({});
  /** Rises with each try and as the dialog closes, so that a late answer attaches nothing. */
  const turns = useRef(0);
  useEffect(
    () => () => {
      turns.current++;
    },
    [],
  );

  async function connect() {
    const turn = ++turns.current;
    setOutcome({ busy: true });
    try {
      const address = await findFlecs(typed);
      if (turn !== turns.current) return;
      lastAddress.write(address);
      attachGame({ name: address, engine: 'Flecs' }, dialFlecs(address));
      lastGame.write({ name: address, engine: 'Flecs', address });
      onClose();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      if (turn === turns.current) setOutcome({ error: error.message });
    }
  }

  const verb = busy ? 'Connecting…' : 'Connect';
  return (
    <FormDialog
      title="Attach to a Flecs game"
      verb={verb}
      className={styles.flecs}
      onSubmit={connect}
      onClose={onClose}
    >
      <p>
        Orrery reads and edits a game on Flecs 4.1 or later through its REST API. The game switches that on by setting
        the singleton <code>EcsRest</code>, or <code>flecs::Rest</code> in C++.
      </p>
      <label>
        Address
        <TextInput value={typed} aria-invalid={error !== undefined} onChange={(it) => setTyped(it.target.value)} />
      </label>
      {error && <InlineError>{error}</InlineError>}
    </FormDialog>
  );
}

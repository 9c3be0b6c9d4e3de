import { useEffect, useRef, useState } from "react";
import { withoutFlags } from "../../src-engine/formats/result.ts";
import { errorMessage } from "../controls/index.ts";
import type { CallOptions } from "../service/index.ts";

interface Action {
  readonly busy: boolean;
  readonly error: string | null;
  run(work: (options: CallOptions) => Promise<unknown>): void;
}

/** A dialog's main action. Its refusal stays in the dialog, and closing the dialog stops it. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, "run">>({ busy: false, error: null });
  const running = useRef<AbortController>(null);
  useEffect(() => (): void => running.current?.abort(), []);
  return {
    ...state,
    run(work) {
      running.current = new AbortController();
      setState({ busy: true, error: null });
      work({ signal: running.current.signal }).then(
        () => setState({ busy: false, error: null }),
        (error: unknown) => setState({ busy: false, error: withoutFlags(errorMessage(error)) }),
      );
    },
  };
}

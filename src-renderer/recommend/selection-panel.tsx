import type { ReactElement } from "react";
import type { Selection } from "../../src-engine/estimate/selection.ts";
import { openModel } from "../app/navigation.ts";
import { findItem } from "../app/places.ts";
import { Panel } from "../controls/index.ts";
import { SelectionSteps } from "./selection-steps.tsx";

export function SelectionPanel({ fitId, selection }: { fitId: number; selection: Selection }): ReactElement {
  return (
    <Panel
      title="How this model was chosen"
      description={selection.isComplete ? undefined : "The search was stopped before its end."}
    >
      <SelectionSteps
        selection={selection}
        onOpen={({ formula, reference, scale }) =>
          openModel(findItem(fitId)!.parentId!, { formula, reference, scale })
        }
      />
    </Panel>
  );
}

import { type ReactElement, useState } from "react";
import type { Fit } from "../../src-engine/estimate/fit-result.ts";
import type { FitExplanation } from "../../src-main/service/contract/assess.ts";
import { Badge, Panel } from "../controls/index.ts";
import type { Query } from "../service/index.ts";
import { Loaded, PagePicker } from "./parts.tsx";

const PAGE_SIZE = 10;

const isUncertain = (p: number | null): boolean => p !== null && p >= 0.05;

export function Interpretation({
  fit,
  explanation,
}: {
  fit: Fit;
  explanation: Query<FitExplanation>;
}): ReactElement {
  const [first, setFirst] = useState(0);
  return (
    <Panel
      title="Interpretation"
      description={
        fit.coefficients.some(({ p }) => isUncertain(p)) &&
        "A term is marked “Uncertain” where its 95% interval includes 0: the data leave the direction of that effect open."
      }
      actions={
        <PagePicker total={fit.coefficients.length} size={PAGE_SIZE} first={first} onChange={setFirst} />
      }
    >
      <Loaded query={explanation}>
        {({ interpretations }) => (
          <dl className="results-sentences">
            {fit.coefficients.slice(first, first + PAGE_SIZE).map(({ name, label, p }, offset) => (
              <div key={name}>
                <dt>{label}</dt>
                <dd>
                  {isUncertain(p) && <Badge tone="warning">Uncertain</Badge>}{" "}
                  {interpretations[first + offset]}
                </dd>
              </div>
            ))}
          </dl>
        )}
      </Loaded>
    </Panel>
  );
}

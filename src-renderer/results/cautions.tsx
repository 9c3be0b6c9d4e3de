import type { ReactElement } from "react";
import { type Caution, cautionsOf, needsRefit } from "../../src-engine/assess/cautions.ts";
import type { FitOutcome } from "../../src-engine/estimate/fit-result.ts";
import { isAboutModelErrors } from "../../src-engine/estimate/robust/heterogeneity-opening.ts";
import { withoutFlags } from "../../src-engine/formats/result.ts";
import { lacksRobustErrors } from "../../src-engine/report/error-kinds.ts";
import { Button, Notice } from "../controls/index.ts";
import { JobActivity } from "./job-activity.tsx";
import { useNewFit } from "./use-new-fit.ts";

const TITLES: Readonly<Record<Caution["kind"], string>> = {
  local: "Local estimates",
  unsearched: "Not checked for distant modes",
  warning: "Warning",
};

interface CautionsProps {
  readonly fitId: number;
  readonly fit: FitOutcome;
  /** One that the page says in its own way. */
  readonly except?: Caution["kind"];
}

/** A fit's warnings, for the top of a page. It can be run again from here, if that would settle one. */
export function Cautions({ fitId, fit, except }: CautionsProps): ReactElement {
  const { start, isBusy, job } = useNewFit();
  const offer = (label: string, errors?: "robust"): ReactElement => (
    <>
      <Button isDisabled={isBusy} onPress={() => start({ kind: "refit", fitId, errors })}>
        {label}
      </Button>
      <span className="small">The new fit is stored beside this one.</span>
    </>
  );
  const offerFor = (text: string, isLast: boolean): ReactElement | false =>
    isAboutModelErrors(text) && fit.converged && !lacksRobustErrors(fit)
      ? offer("Fit again with robust errors", "robust")
      : isLast && needsRefit(fit) && offer("Fit again and check");
  return (
    <>
      {cautionsOf(fit)
        .filter(({ kind }) => kind !== except)
        .map(({ kind, text }, index, all) => (
          <Notice
            key={text}
            tone="warning"
            title={TITLES[kind]}
            actions={offerFor(text, index === all.length - 1)}
          >
            {withoutFlags(text)}
          </Notice>
        ))}
      {job && <JobActivity job={job} />}
    </>
  );
}

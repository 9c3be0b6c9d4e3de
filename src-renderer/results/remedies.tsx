import type { ReactElement } from "react";
import type { Remedy } from "../../src-engine/errors.ts";
import type { FailedFit } from "../../src-engine/estimate/fit-result.ts";
import { openModel } from "../app/navigation.ts";
import { Button, Row, Stack } from "../controls/index.ts";
import { continueOnPrepared } from "../model/prepared-copy.ts";
import type { Item } from "../service/index.ts";
import { JobActivity } from "./job-activity.tsx";
import { RemedyButton, mendedModel } from "./remedy-button.tsx";
import { useNewFit } from "./use-new-fit.ts";

/** The ways out of a failed fit. Each fits the mended model, and goes on to its results. */
export function Remedies({ item, fit }: { item: Item<"fit">; fit: FailedFit }): ReactElement {
  const networkId = item.networkId!;
  const model = item.model!;
  const { start, isBusy, job } = useNewFit();

  const apply = (remedy: Remedy): void => {
    const { preparation, acceptLocal } = remedy;
    if (preparation) return continueOnPrepared(networkId, preparation, model);
    if (acceptLocal) return start({ kind: "refit", fitId: item.id, acceptLocal });
    start({
      kind: "fit",
      name: `${item.name}, revised`,
      model: { ...mendedModel(model, remedy), networkId },
      settings: fit.settings,
    });
  };

  return (
    <Stack>
      <Row>
        {fit.problem.remedies?.map((remedy, index) => (
          <RemedyButton
            key={index}
            fit={item}
            remedy={remedy}
            variant={index === 0 && !remedy.acceptLocal ? "primary" : "default"}
            isDisabled={isBusy}
            onPress={() => apply(remedy)}
          >
            {remedy.label}
          </RemedyButton>
        ))}
        <Button onPress={() => openModel(networkId, model)}>Edit the model</Button>
      </Row>
      {job && <JobActivity job={job} />}
    </Stack>
  );
}

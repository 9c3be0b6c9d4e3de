import { ArrowRight, Compass } from "lucide-react";
import { type ReactElement, useState } from "react";
import { type Suggestion, suggestTerms } from "../../src-engine/network/descriptives-suggestions.ts";
import type { Descriptives } from "../../src-engine/network/descriptives.ts";
import type { Network } from "../../src-engine/network/network.ts";
import { openDialog, openModel } from "../app/navigation.ts";
import { Button, Checkbox, Code, Notice, Panel } from "../controls/index.ts";
import { standardTemplate } from "../model/templates.ts";
import { startRecommending } from "../recommend/start-recommending.ts";

export function Suggestions({
  networkId,
  network,
  figures,
}: {
  networkId: number;
  network: Network;
  figures: Descriptives;
}): ReactElement {
  const suggestions = suggestTerms(figures);
  const [terms, setTerms] = useState(() =>
    suggestions.filter(({ baseline }) => baseline).map(({ term }) => term),
  );
  if (!figures.areCounts) {
    const amounts = network.ties.values.some((value) => value < 0)
      ? { formula: "sum + sum(pow=2)", reference: "StdNormal" }
      : standardTemplate(network, "amounts");
    return (
      <Notice
        tone="warning"
        title="These values are not counts"
        actions={
          <>
            <Button onPress={() => openModel(networkId, amounts)}>Model them as amounts</Button>
            <Button onPress={() => openDialog({ dialog: "prepare", networkId })}>Round or rescale…</Button>
          </>
        }
      >
        Some are fractional or negative. Use a reference for amounts, or turn them into whole numbers from 0
        upwards.
      </Notice>
    );
  }
  if (suggestions.length === 0)
    return <Notice title="There is nothing to model">This network has no ties.</Notice>;

  const chosen = suggestions.filter(({ term }) => terms.includes(term));
  const open = (): void =>
    openModel(networkId, {
      formula: chosen.map(({ term }) => term).join(" + "),
      reference: suggestions[0].reference ?? "Poisson",
    });
  const list = (heading: string, listed: readonly Suggestion[]): ReactElement | false =>
    listed.length > 0 && (
      <div role="group" aria-label={heading} className="describe-suggestions">
        <h3>{heading}</h3>
        {listed.map(({ title, term, reason }) => (
          <div key={term}>
            <div>
              <Checkbox
                label={title}
                value={terms.includes(term)}
                onChange={(wanted) =>
                  setTerms(wanted ? [...terms, term] : terms.filter((other) => other !== term))
                }
              />
              <Code>{term}</Code>
            </div>
            <p className="muted">{reason}</p>
          </div>
        ))}
      </div>
    );
  return (
    <Panel
      title="Suggested terms"
      actions={
        <>
          <Button icon={Compass} onPress={() => startRecommending(networkId)}>
            Recommend a model
          </Button>
          <Button variant="primary" icon={ArrowRight} isDisabled={chosen.length === 0} onPress={open}>
            Start a model with these
          </Button>
        </>
      }
    >
      {list(
        "Baseline: the shape of the counts",
        suggestions.filter(({ baseline }) => baseline),
      )}
      {list(
        "Worth trying on top",
        suggestions.filter(({ baseline }) => !baseline),
      )}
    </Panel>
  );
}

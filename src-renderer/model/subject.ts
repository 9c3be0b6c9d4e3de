import { useEffect, useState } from "react";
import type { ModelPreview, TermPreview } from "../../src-engine/model/binding/preview.ts";
import { printName } from "../../src-engine/model/formula/print.ts";
import type { Reference } from "../../src-engine/model/model.ts";
import type { Scale } from "../../src-engine/model/scales.ts";
import type { Network } from "../../src-engine/network/network.ts";
import { type ModelChoice, type Query, service, useQuery, useWorkspace } from "../service/index.ts";

/** What terms are chosen for. */
export interface Subject {
  readonly network: Network;
  /** The names of the project's other networks that have this one's actors. */
  readonly others: readonly string[];
  /** The names that a term can take values from: the others, and the network's own if it has tie attributes. */
  readonly covariates: readonly string[];
  /** What the formula calls the network, before its `~`. */
  readonly response: string | null;
  readonly reference: Reference;
  readonly scale: Scale;
  readonly largestCount: number;
  /** All of the model but its formula. */
  readonly setting: Omit<ModelChoice, "formula" | "offsetCoefficients">;
}

const TYPING_MILLISECONDS = 200;

/** Null while `inputs` keep changing. */
function useWhenSettled<Ask>(ask: Ask, inputs: unknown): Ask | null {
  const key = JSON.stringify(inputs);
  const [settled, setSettled] = useState(key);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(key), TYPING_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [key]);
  return settled === key ? ask : null;
}

/** Any network may be a covariate, so an edit of any may change a preview. */
function usePreview<Data>(ask: () => Promise<Data>, inputs: unknown): Query<Data> {
  const versions = useWorkspace(({ outline }) =>
    JSON.stringify(
      outline.flatMap(({ kind, name, revision }) => (kind === "network" ? [name, revision] : [])),
    ),
  );
  // These calls are short, and aborting one would cost a warm worker.
  return useQuery(useWhenSettled(ask, inputs), [inputs, versions]);
}

const NO_NAMES: readonly string[] = [];

export function useMatchingNetworks(networkId: number): readonly string[] {
  return usePreview(() => service.model.matchingNetworks({ networkId }), networkId).latest ?? NO_NAMES;
}

export function useModelPreview(choice: ModelChoice): Query<ModelPreview> {
  return usePreview(() => service.model.preview(choice), choice);
}

export function useTermPreviews({ setting, response }: Subject, own: string[]): Query<TermPreview[]> {
  // The service reads the terms as one formula, so a first one brings in the modelled network's name.
  const lead = response === null ? [] : [`${printName(response)} ~ sum`];
  const terms = [...lead, ...own];
  return usePreview(
    async () => (await service.model.previewTerms({ ...setting, terms })).slice(lead.length),
    [setting, terms],
  );
}

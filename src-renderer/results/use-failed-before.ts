import { unlessRefused } from "../../src-engine/errors.ts";
import { parseFormula } from "../../src-engine/model/formula/parse.ts";
import { type ItemSummary, type ModelText, getItem, useQuery } from "../service/index.ts";
import { useChildren } from "./children.ts";

/** The same for formulas that differ only in the order and the spacing of their terms. */
function termsKey(formula: string): string {
  const terms = unlessRefused(() => parseFormula(formula)) ?? [];
  return JSON.stringify(terms.map(({ span }) => formula.slice(span.from, span.to).replace(/\s/g, "")).sort());
}

const settingKey = ({ reference = "Poisson", scale = "count", constraints = [] }: ModelText): string =>
  JSON.stringify([reference, scale, constraints]);

/** The newest fit of the network that has this model, if it failed. Advice must not lead back to it. */
export function useFailedBefore(networkId: number, model: ModelText | null): ItemSummary | undefined {
  const alike = useChildren(networkId, "fit").filter(
    ({ detail }) => model && termsKey(detail) === termsKey(model.formula),
  );
  const { data } = useQuery(
    async (options) => {
      const items = await Promise.all(alike.map(({ id }) => getItem(id, "fit", options)));
      return items.findLast((item) => settingKey(item.model!) === settingKey(model!));
    },
    [alike.map(({ id }) => id), model],
  );
  return data?.failed ? data : undefined;
}

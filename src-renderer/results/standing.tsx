import {
  type LucideIcon,
  Check,
  CircleDashed,
  CircleHelp,
  Equal,
  EqualApproximately,
  EqualNot,
  TriangleAlert,
  X,
} from "lucide-react";
import type { ReactElement } from "react";
import { type Misfit, MISFIT_LABELS, misfitOf } from "../../src-engine/assess/misfit.ts";
import { Badge } from "../controls/index.ts";
import type { Tone } from "../controls/toast-store.ts";
import { verdictLook } from "../diagnostics/verdicts.ts";
import { type ItemSummary, getItem, service, useQuery } from "../service/index.ts";
import { useChildren } from "./children.ts";

interface Look {
  readonly label: string;
  readonly tone: Tone | "neutral";
  readonly icon: LucideIcon;
}

const MISFIT_MARKS: Readonly<Record<Misfit, { readonly tone: Tone; readonly icon: LucideIcon }>> = {
  none: { tone: "good", icon: Equal },
  slight: { tone: "info", icon: EqualApproximately },
  clear: { tone: "warning", icon: EqualNot },
  gross: { tone: "danger", icon: TriangleAlert },
};

const UNCHECKED: Look = { label: "Fit not checked", tone: "neutral", icon: CircleDashed };

export const misfitLook = (misfit: Misfit): Look & { readonly tone: Tone } => ({
  ...MISFIT_MARKS[misfit],
  label: MISFIT_LABELS[misfit],
});

const known = new Map<string, Promise<Look>>();
let lastTurn: Promise<unknown> = Promise.resolve();

/** A result never changes, so it is judged once. They take turns, so that a long list holds up no view. */
function useLook(
  item: ItemSummary | undefined,
  judge: (item: ItemSummary) => Promise<Look>,
): Look | undefined {
  const key = `${item?.id} ${item?.createdAt}`;
  const ask = (): Promise<Look> => {
    if (!known.has(key)) {
      const look = lastTurn.then(() => judge(item!));
      known.set(key, look);
      lastTurn = look.catch(() => known.delete(key));
    }
    return known.get(key)!;
  };
  return useQuery(item ? ask : null, [key]).data;
}

async function judgeComputation({ id, local }: ItemSummary): Promise<Look> {
  const diagnosis = await service.assess.diagnose({ fitId: id });
  return {
    ...verdictLook(diagnosis, local),
    icon: { sound: Check, doubtful: CircleHelp, failed: X }[diagnosis.verdict],
  };
}

const judgeCheck = async ({ id }: ItemSummary): Promise<Look> =>
  misfitLook(misfitOf((await getItem(id, "goodness")).content));

/** With `isCompact` the label is left to the tooltip and to screen readers. */
export function LookBadge({ look, isCompact }: { look?: Look; isCompact?: boolean }): ReactElement | null {
  if (!look) return null;
  const { label, tone, icon: Icon } = look;
  return isCompact ? (
    <span role="img" aria-label={label} title={label} className={`badge badge-compact tone-${tone}`}>
      <Icon aria-hidden />
    </span>
  ) : (
    <Badge tone={tone}>
      <Icon aria-hidden />
      {label}
    </Badge>
  );
}

interface StandingProps {
  readonly fit: ItemSummary;
  readonly isCompact?: boolean;
}

/** Whether the computation converged, which says nothing of how well the model suits the data. */
export function ConvergenceBadge({ fit, isCompact }: StandingProps): ReactElement {
  return <LookBadge look={useLook(fit, judgeComputation)} isCompact={isCompact} />;
}

/** How well the model suits the data, by its newest check. */
export function FitBadge({ fit, isCompact }: StandingProps): ReactElement {
  const check = useChildren(fit.id, "goodness").at(-1);
  const look = useLook(check, judgeCheck);
  return <LookBadge look={check ? look : UNCHECKED} isCompact={isCompact} />;
}

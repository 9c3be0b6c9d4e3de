import type { ReactElement, ReactNode } from "react";
import type { Problem, Remedy } from "../../src-engine/errors.ts";
import { Button, Notice } from "../controls/index.ts";

export interface ProblemNoticeProps {
  readonly tone: "warning" | "danger";
  readonly title?: ReactNode;
  readonly problem: Pick<Problem, "message" | "remedies">;
  readonly onRemedy: (remedy: Remedy) => void;
  /** Further buttons. */
  readonly children?: ReactNode;
}

export function ProblemNotice({
  tone,
  title,
  problem,
  onRemedy,
  children,
}: ProblemNoticeProps): ReactElement {
  const remedies = (problem.remedies ?? []).map((remedy, index) => (
    <Button key={index} onPress={() => onRemedy(remedy)}>
      {remedy.label}
    </Button>
  ));
  const actions = (remedies.length > 0 || children) && (
    <>
      {remedies}
      {children}
    </>
  );
  return (
    <Notice tone={tone} title={title} actions={actions}>
      {problem.message}
    </Notice>
  );
}

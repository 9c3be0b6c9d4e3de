import { Component, type ReactNode, Suspense } from "react";
import { BusyState, Button, FailedState } from "../controls/index.ts";

interface BoundaryProps {
  readonly children: ReactNode;
  /** Takes the place of the usual message. */
  readonly onError?: (error: unknown) => void;
}

/** A fault in one view leaves the rest of the window working. */
export class ViewBoundary extends Component<BoundaryProps, { failure: { error: unknown } | null }> {
  override state: { failure: { error: unknown } | null } = { failure: null };

  static getDerivedStateFromError(error: unknown): { failure: { error: unknown } } {
    return { failure: { error } };
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError?.(error);
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (!failure) return <Suspense fallback={<BusyState />}>{this.props.children}</Suspense>;
    if (this.props.onError) return null;
    return (
      <FailedState
        error={failure.error}
        actions={<Button onPress={() => this.setState({ failure: null })}>Try again</Button>}
      >
        <p>The project is unharmed.</p>
      </FailedState>
    );
  }
}

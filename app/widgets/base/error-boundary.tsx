import { Bug, WifiOff } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { EmptyState } from './panel.tsx';

/** What browsers and Vite say of a failed import, which a page never tries again. */
const NOT_FETCHED = /dynamically imported module|module script failed|Unable to preload/i;

const OUT_OF_REACH = "The editor's server is out of reach, or has been updated.";

interface Props {
  /** What stands inside, as the subject of a sentence. */
  name: string;
  /** Given this, a failure draws nothing, and is told here in words. */
  onFail?(text: string): void;
  children: ReactNode;
}

export class ErrorBoundary extends Component<Props, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { message: error instanceof Error ? error.message : String(error) };
  }

  override componentDidCatch() {
    const { name, onFail } = this.props;
    const { message = '' } = this.state;
    onFail?.(
      NOT_FETCHED.test(message)
        ? `${name} could not be loaded. ${OUT_OF_REACH}`
        : `${name} stopped working. ${message}`,
    );
  }

  override render() {
    if (this.state.message === undefined) return this.props.children;
    if (this.props.onFail) return null;
    if (NOT_FETCHED.test(this.state.message)) {
      return (
        <EmptyState
          icon={WifiOff}
          title={`${this.props.name} could not be loaded`}
          action={<Button onClick={() => location.reload()}>Reload</Button>}
        >
          <span role="alert">{OUT_OF_REACH}</span>
        </EmptyState>
      );
    }
    const retry = <Button onClick={() => this.setState({ message: undefined })}>Try again</Button>;
    return (
      <EmptyState icon={Bug} title={`${this.props.name} stopped working`} action={retry}>
        <span role="alert">{this.state.message}</span>
        <br />
        This is a fault in the editor. Your project is unharmed.
      </EmptyState>
    );
  }
}

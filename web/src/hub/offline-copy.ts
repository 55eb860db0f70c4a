// When to download what only use offline needs: once the user's own code has run, or the page is left alone.
import { isWarmUp, type Request } from "./request.js";

const LEFT_ALONE_MILLISECONDS = 180_000;

export class OfflineCopy {
  readonly isDue: Promise<void>;
  private makeDue: () => void = () => undefined;
  private timer?: number;
  /** Whether Clang has had more to do than warming up. Untouched examples come compiled. */
  private hasOwnCode = false;

  constructor() {
    this.isDue = new Promise((resolve) => (this.makeDue = resolve));
    this.postpone();
  }

  /** Someone is using the page. */
  postpone(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.makeDue, LEFT_ALONE_MILLISECONDS);
  }

  jobFinished(request: Request, hasCompiled: boolean): void {
    this.hasOwnCode ||= hasCompiled && !isWarmUp(request);
    if (this.hasOwnCode && request.lane === "run") this.makeDue();
  }
}

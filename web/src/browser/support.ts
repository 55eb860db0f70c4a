// Whether this browser can run Redgreen. old-browser.ts runs this in very old ones, so it uses nothing new.

export const TOO_OLD =
  "This browser is too old for Redgreen. Update it, or use another: " +
  "you need Chrome or Edge 137, Firefox 131, Safari 18.4 or a later version, with WebAssembly turned on.";

/** Whether it knows WebAssembly's exceptions, the newest thing that is needed. */
export function isNewEnough(): boolean {
  // A module whose one function has a `try_table`.
  const module =
    "\0asm\x01\0\0\0\x01\x04\x01\x60\0\0\x03\x02\x01\0\x0a\x08\x01\x06\0\x1f\x40\0\x0b\x0b";
  return (
    typeof WebAssembly === "object" &&
    WebAssembly.validate(Uint8Array.from(module, (c) => c.charCodeAt(0)))
  );
}

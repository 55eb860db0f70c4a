// Large buffers that have served their purpose.

/** Gives the memory back now. The collector may leave it for minutes, as the toolchain's buffers are few. */
export function release(buffer: ArrayBuffer): void {
  buffer.transfer(0);
}

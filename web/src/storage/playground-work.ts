// Carries the playground's project to author.html, within one tab. Storage may be full or blocked.

const KEY = "redgreen playground";

export function leavePlaygroundWork(work: string): void {
  try {
    // Or an older project would be offered, if this one does not fit.
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, work);
  } catch {
    // The other ways to start a lesson remain.
  }
}

export function playgroundWork(): string | null {
  try {
    return sessionStorage.getItem(KEY);
  } catch {
    return null;
  }
}

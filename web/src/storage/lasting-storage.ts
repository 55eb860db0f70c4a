// Keeping the browser from clearing the learner's work.

/** Safari's engine, which every browser on an iPhone has, clears a site that goes unused for seven days. */
function clearsUnusedSites(): boolean {
  const isOnHomeScreen = (navigator as { standalone?: boolean }).standalone === true;
  return navigator.vendor.startsWith("Apple") && !isOnHomeScreen;
}

/** Asks the browser to keep this site's storage. Gives whether the work may vanish in a week all the same. */
export function askForLastingStorage(): boolean {
  // There is no `storage` on plain HTTP.
  void (navigator.storage as StorageManager | undefined)?.persist().catch(() => false);
  return clearsUnusedSites();
}

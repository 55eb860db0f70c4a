//! Waits for files to change.

use std::path::Path;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use anyhow::{Context, Result};
use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

/// An editor saves in several steps, which are given this long to finish.
const SETTLING_TIME: Duration = Duration::from_millis(50);
/// Network folders and those shared with a container send no events, so they are looked at this often.
const SILENCE_LIMIT: Duration = Duration::from_secs(2);

pub(crate) struct Watch {
    watcher: RecommendedWatcher,
    changes: Receiver<()>,
}

impl Watch {
    pub(crate) fn new() -> Result<Self> {
        let (sender, changes) = channel();
        let forward = move |event: notify::Result<Event>| {
            if !event.is_ok_and(|event| event.kind.is_access()) {
                _ = sender.send(());
            }
        };
        Ok(Self {
            watcher: notify::recommended_watcher(forward).context("cannot watch for changes")?,
            changes,
        })
    }

    /// Watches a folder with all that is in it, or a file with those beside it. What the system has no
    /// room to watch is still noticed, after [`SILENCE_LIMIT`].
    pub(crate) fn add(&mut self, path: &Path) {
        _ = match path.parent().filter(|_| !path.is_dir()) {
            Some(folder) => self.watcher.watch(&Path::new(".").join(folder), RecursiveMode::NonRecursive),
            None => self.watcher.watch(path, RecursiveMode::Recursive),
        };
    }

    /// Returns when something may have changed.
    pub(crate) fn wait(&self) {
        if self.changes.recv_timeout(SILENCE_LIMIT).is_ok() {
            std::thread::sleep(SETTLING_TIME);
            self.changes.try_iter().for_each(drop);
        }
    }
}

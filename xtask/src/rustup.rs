//! Targets from rustup, where it can download them.

use std::path::Path;
use std::time::{Duration, Instant};

use crate::shell::{output, words};

const PATIENCE: Duration = Duration::from_secs(90);

pub(crate) fn has_target(target: &str) -> bool {
    output(&mut words(&format!("rustc --print target-libdir --target {target}")))
        .is_ok_and(|folder| Path::new(&folder).is_dir())
}

/// Behind some proxies rustup neither succeeds nor fails, so it gets only so long.
pub(crate) fn add_target(target: &str) -> bool {
    let line = format!("rustup target add {target}");
    eprintln!("$ {line}");
    let Ok(mut rustup) = words(&line).spawn() else { return false };
    let start = Instant::now();
    while rustup.try_wait().is_ok_and(|status| status.is_none()) && start.elapsed() < PATIENCE {
        std::thread::sleep(Duration::from_millis(200));
    }
    _ = rustup.kill().and_then(|()| rustup.wait());
    has_target(target)
}

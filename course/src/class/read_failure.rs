//! Notices when this machine cannot read a submitted file. That says nothing of the work.

use std::io::{self, ErrorKind};
use std::sync::{Arc, OnceLock};

use super::upload::Upload;

/// The first file that this machine could not read, with the reason.
#[derive(Default)]
pub(super) struct ReadFailure(Arc<OnceLock<String>>);

impl ReadFailure {
    /// The same file, whose reading is watched.
    pub(super) fn watch(&self, upload: &Upload) -> Upload {
        let first = self.0.clone();
        let Upload { path, content, .. } = upload.clone();
        let watched = move |limit| {
            let bytes = content(limit);
            if let Err(error) = &bytes
                && is_machines(error)
            {
                first.get_or_init(|| format!("cannot read {path}: {error}"));
            }
            bytes
        };
        Upload { content: Arc::new(watched), ..upload.clone() }
    }

    pub(super) fn reason(&self) -> Option<&String> {
        self.0.get()
    }
}

/// The other errors come from a damaged or encrypted zip.
fn is_machines(error: &io::Error) -> bool {
    error.raw_os_error().is_some()
        || matches!(error.kind(), ErrorKind::NotFound | ErrorKind::PermissionDenied | ErrorKind::OutOfMemory)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_damaged_zip_is_no_failure_of_the_machine() {
        let failure_after = |kind: ErrorKind| {
            let failure = ReadFailure::default();
            let file = Upload { content: Arc::new(move |_| Err(kind.into())), ..Upload::of("a.cc", "") };
            assert!(failure.watch(&file).read(1).is_err());
            failure.reason().cloned()
        };
        assert_eq!(
            failure_after(ErrorKind::PermissionDenied).unwrap(),
            "cannot read a.cc: permission denied"
        );
        assert_eq!(failure_after(ErrorKind::InvalidData), None);
    }
}

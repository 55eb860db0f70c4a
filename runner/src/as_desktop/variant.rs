//! A project with other texts, and a header before each source.

use crate::project::{Project, Unit};

const PRELUDE_PATH: &str = ".redgreen-prelude.h";
/// It is below the limit at which grading holds a slow source against its author.
const COMPILE_SECONDS: u32 = 20;

/// What the rewritten texts need declared.
pub(crate) struct Prelude {
    pub(crate) text: &'static str,
    pub(crate) flags: &'static [&'static str],
}

/// How to compile one source of a project that has been rewritten.
pub(crate) struct Variant {
    pub(crate) project: Project,
    /// Whether the source, or a header that it reaches, has another text.
    pub(crate) is_changed: bool,
}

impl Variant {
    /// `rewrite` gets the path and the text of each file that `source` reaches.
    pub(crate) fn new(
        original: &Project,
        source: &str,
        prelude: &Prelude,
        rewrite: impl Fn(&str, &str) -> String,
    ) -> Self {
        let mut project = original.clone();
        let mut is_changed = false;
        for path in Unit::new(original, source).scans.into_keys() {
            let text = String::from_utf8_lossy(&original.files[path]);
            let new_text = rewrite(path, &text);
            if new_text != text {
                project.files.insert(path.into(), new_text.into());
                is_changed = true;
            }
        }
        project.files.insert(PRELUDE_PATH.into(), prelude.text.into());
        let settings = &mut project.settings;
        settings.coverage = false;
        settings.compile_seconds = settings.compile_seconds.min(COMPILE_SECONDS);
        let flags = ["-w", "-ferror-limit", "0", "-include", PRELUDE_PATH];
        settings.extra_flags.extend(flags.iter().chain(prelude.flags).map(|&flag| flag.into()));
        Self { project, is_changed }
    }
}

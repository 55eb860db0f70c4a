//! Getting the compiler ready before it is needed.

use redgreen_protocol::Update;

use super::mode::Mode;

#[derive(Clone)]
pub(crate) enum CompilerMessage {
    /// The browser has it from an earlier visit.
    IsCached,
    WarmUp,
}

#[derive(Debug, PartialEq)]
pub(crate) enum CompilerEffect {
    WarmUpSoon,
    WarmUp,
}

/// In bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Download {
    pub(crate) received: usize,
    pub(crate) expected: usize,
}

#[derive(Default, PartialEq)]
enum Warmth {
    #[default]
    Cold,
    Warming {
        job: u32,
    },
    Warm,
}

#[derive(Default)]
pub(crate) struct Compiler {
    warmth: Warmth,
    download: Option<Download>,
}

impl Compiler {
    pub(crate) fn update(
        &self,
        message: CompilerMessage,
        mode: Mode,
        is_running: bool,
    ) -> Option<CompilerEffect> {
        match message {
            CompilerMessage::IsCached if mode == Mode::Page => Some(CompilerEffect::WarmUpSoon),
            CompilerMessage::WarmUp if self.warmth == Warmth::Cold && !is_running => {
                Some(CompilerEffect::WarmUp)
            }
            CompilerMessage::IsCached | CompilerMessage::WarmUp => None,
        }
    }

    pub(crate) fn download(&self) -> Option<Download> {
        self.download
    }

    pub(crate) fn started(&mut self, job: u32) {
        self.warmth = Warmth::Warming { job };
    }

    /// Hears of every job, since any of them may be the one that downloads the compiler.
    pub(crate) fn hear(&mut self, job: u32, update: &Update, is_last: bool) {
        match *update {
            Update::Download(received, expected) if received < expected => {
                self.download = Some(Download { received, expected });
            }
            Update::Download(..) | Update::Failed(_) | Update::Stopped => self.download = None,
            _ => {}
        }
        if is_last && self.warmth == (Warmth::Warming { job }) {
            self.warmth = if matches!(update, Update::Done) { Warmth::Warm } else { Warmth::Cold };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn warms_up(compiler: &Compiler) -> bool {
        compiler.update(CompilerMessage::WarmUp, Mode::Page, false) == Some(CompilerEffect::WarmUp)
    }

    #[test]
    fn warming_up_is_tried_again_only_after_a_failure() {
        let mut compiler = Compiler::default();
        compiler.started(1);
        compiler.hear(7, &Update::Stopped, true);
        assert!(!warms_up(&compiler));
        compiler.hear(1, &Update::Failed("offline".into()), true);
        assert!(warms_up(&compiler));
        compiler.started(2);
        compiler.hear(2, &Update::Done, true);
        assert!(!warms_up(&compiler));
    }

    #[test]
    fn neither_an_embed_nor_a_busy_page_warms_up() {
        let compiler = Compiler::default();
        assert_eq!(compiler.update(CompilerMessage::IsCached, Mode::Frame, false), None);
        assert_eq!(compiler.update(CompilerMessage::WarmUp, Mode::Page, true), None);
    }

    #[test]
    fn a_download_is_shown_until_it_is_whole() {
        let mut compiler = Compiler::default();
        compiler.hear(1, &Update::Download(1, 2), false);
        assert_eq!(compiler.download(), Some(Download { received: 1, expected: 2 }));
        compiler.hear(1, &Update::Download(2, 2), false);
        assert_eq!(compiler.download(), None);
    }
}

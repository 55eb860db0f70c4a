//! The message above the editor.

#[derive(Debug, PartialEq)]
pub(crate) enum Notice {
    Problem(String),
    Done(String),
    /// Something that Undo takes back.
    Undoable(String),
    Link {
        url: String,
        is_copied: bool,
    },
}

impl Notice {
    pub(crate) fn text(&self) -> &str {
        match self {
            Self::Problem(text) | Self::Done(text) | Self::Undoable(text) => text,
            Self::Link { is_copied: true, .. } => "Link copied. It holds the whole project.",
            Self::Link { is_copied: false, .. } => "This link holds the whole project.",
        }
    }
}

#[derive(Clone)]
pub(crate) enum NoticeMessage {
    /// The share link is on the clipboard.
    Copied,
    Dismiss,
}

/// Each notice takes the place of the one before.
#[derive(Default)]
pub(crate) struct Notices {
    current: Option<Notice>,
}

impl Notices {
    pub(crate) fn update(&mut self, message: NoticeMessage) {
        match message {
            NoticeMessage::Copied => {
                if let Some(Notice::Link { is_copied, .. }) = &mut self.current {
                    *is_copied = true;
                }
            }
            NoticeMessage::Dismiss => self.clear(),
        }
    }

    pub(crate) fn current(&self) -> Option<&Notice> {
        self.current.as_ref()
    }

    pub(crate) fn show(&mut self, notice: Notice) {
        self.current = Some(notice);
    }

    pub(crate) fn complain(&mut self, problem: String) {
        self.show(Notice::Problem(problem));
    }

    pub(crate) fn clear(&mut self) {
        self.current = None;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_marks_the_link_only_while_it_is_shown() {
        let mut notices = Notices::default();
        notices.show(Notice::Link { url: "url".into(), is_copied: false });
        notices.update(NoticeMessage::Copied);
        assert_eq!(notices.current(), Some(&Notice::Link { url: "url".into(), is_copied: true }));
        notices.update(NoticeMessage::Dismiss);
        notices.update(NoticeMessage::Copied);
        assert_eq!(notices.current(), None);
    }
}

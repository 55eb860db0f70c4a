//! Whether the browser keeps the learner's work.

#[derive(Clone)]
pub(crate) enum SavingMessage {
    /// Another tab has changed this key of the storage, or all of them.
    StoredElsewhere(Option<String>),
    DismissWarning,
}

#[derive(Debug, PartialEq)]
pub(crate) enum SavingEffect {
    /// Load the work under this key of the storage, if it is that of the open document.
    Reload(String),
}

/// The request that the browser keep the storage for good.
#[derive(PartialEq)]
enum LastingStorage {
    NotAsked,
    /// The learner is being told that this browser clears the work of those who stay away.
    Warning,
    Settled,
}

pub(crate) struct Saving {
    is_working: bool,
    lasting: LastingStorage,
}

impl Saving {
    pub(crate) fn new(has_storage: bool) -> Self {
        Self { is_working: has_storage, lasting: LastingStorage::NotAsked }
    }

    pub(crate) fn update(&mut self, message: SavingMessage) -> Option<SavingEffect> {
        match message {
            // Work that could not be saved exists only here.
            SavingMessage::StoredElsewhere(_) if !self.is_working => None,
            SavingMessage::StoredElsewhere(key) => key.map(SavingEffect::Reload),
            SavingMessage::DismissWarning => {
                if self.warns_of_clearing() {
                    self.lasting = LastingStorage::Settled;
                }
                None
            }
        }
    }

    pub(crate) fn is_working(&self) -> bool {
        self.is_working
    }

    pub(crate) fn warns_of_clearing(&self) -> bool {
        self.lasting == LastingStorage::Warning
    }

    pub(crate) fn note_attempt(&mut self, is_saved: bool) {
        self.is_working = is_saved;
    }

    /// `ask` returns whether the browser may clear the storage all the same.
    pub(crate) fn ask_once_for_lasting_storage(&mut self, ask: impl FnOnce() -> bool) {
        if self.lasting == LastingStorage::NotAsked {
            self.lasting = if ask() { LastingStorage::Warning } else { LastingStorage::Settled };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dismissed_warning_does_not_return() {
        let mut saving = Saving::new(true);
        saving.ask_once_for_lasting_storage(|| true);
        assert!(saving.warns_of_clearing());
        saving.update(SavingMessage::DismissWarning);
        saving.ask_once_for_lasting_storage(|| true);
        assert!(!saving.warns_of_clearing());
    }

    #[test]
    fn another_tab_does_not_replace_unsaved_work() {
        let mut saving = Saving::new(true);
        let stored = SavingMessage::StoredElsewhere(Some("key".into()));
        assert_eq!(saving.update(stored.clone()), Some(SavingEffect::Reload("key".into())));
        saving.note_attempt(false);
        assert_eq!(saving.update(stored), None);
    }
}

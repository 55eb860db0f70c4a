//! Two tabs on one document show the same, so neither can save over the other's edits.

use super::changes;
use super::state::State;
use crate::browser::storage;
use crate::features::saving::{SavingEffect, SavingMessage};

pub(super) fn update(state: &mut State, message: SavingMessage) {
    match state.saving.update(message) {
        Some(SavingEffect::Reload(storage_key)) => reload(state, &storage_key),
        None => {}
    }
}

fn reload(state: &mut State, storage_key: &str) {
    let Some(editing) = &mut state.editing else { return };
    let key = &editing.document().key;
    if storage::storage_key(key) != storage_key {
        return;
    }
    let Ok(saved) = storage::load(key) else { return };
    editing.reload(saved);
    state.mutation.drop_applied();
    changes::files_changed(state);
}

//! `RecordProperty`.

use crate::event::{Part, Severity};
use crate::protocol::RequestError;
use crate::record::Record;
use crate::report::reserved_attributes;

/// How many bytes of properties one test or suite may have.
const LIMIT: usize = 1 << 20;
/// What each costs besides its own bytes.
const OVERHEAD: usize = 128;

/// Refuses a property for which the current scope has no room.
pub(crate) fn check_size(record: &Record, key: &str, value: &str) -> Result<(), RequestError> {
    let others = record.current().properties.iter().filter(|(known, _)| known != key);
    let size: usize = others.map(|(key, value)| key.len() + value.len() + OVERHEAD).sum();
    if size + key.len() + value.len() > LIMIT {
        return Err(RequestError::Misuse("its recorded properties are over the limit of 1 MiB"));
    }
    Ok(())
}

/// GoogleTest's failure, if the reports use `key` themselves in the current scope.
pub(crate) fn reserved_key(record: &Record, key: &str) -> Option<Part> {
    let reserved = reserved_attributes(record.scope());
    if !reserved.contains(&key) {
        return None;
    }
    let mut names: Vec<String> = reserved.iter().map(|name| format!("'{name}'")).collect();
    if let Some(last) = names.last_mut() {
        last.insert_str(0, "and ");
    }
    let names = names.join(", ");
    let message =
        format!("Failed\nReserved key used in RecordProperty(): {key} ({names} are reserved by Google Test)");
    Some(Part::new(Severity::NonFatal, None, message))
}

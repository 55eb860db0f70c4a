//! How many calls an expectation wants.

use crate::protocol::{Reader, RequestError};

/// The upper bound of `AtLeast` and `AnyNumber`.
pub(super) const UNBOUNDED: u32 = i32::MAX as u32;

#[derive(Clone)]
pub(super) enum Cardinality {
    Between(u32, u32),
    /// A user's `CardinalityInterface`, which the guest has sampled for the first call counts.
    Custom {
        bounds: (u32, u32),
        description: String,
        samples: Vec<u8>,
    },
}

const SATISFIED: u8 = 1;
const SATURATED: u8 = 2;

impl Cardinality {
    pub(super) fn read(fields: &mut Reader<'_>) -> Result<Self, RequestError> {
        let bounds = (fields.number()?, fields.number()?);
        let (description, samples) = (fields.text()?, fields.bytes()?.to_vec());
        Ok(if samples.is_empty() {
            Self::Between(bounds.0, bounds.1)
        } else {
            Self::Custom { bounds, description, samples }
        })
    }

    pub(super) fn bounds(&self) -> (u32, u32) {
        match *self {
            Self::Between(min, max) | Self::Custom { bounds: (min, max), .. } => (min, max),
        }
    }

    pub(super) fn can_judge(&self, calls: u32) -> bool {
        !matches!(self, Self::Custom { samples, .. } if calls as usize >= samples.len())
    }

    fn state(&self, calls: u32) -> u8 {
        match self {
            Self::Between(min, max) => {
                (u8::from((*min..=*max).contains(&calls)) * SATISFIED) | (u8::from(calls >= *max) * SATURATED)
            }
            Self::Custom { samples, .. } => samples.get(calls as usize).copied().unwrap_or(0),
        }
    }

    pub(super) fn is_satisfied(&self, calls: u32) -> bool {
        self.state(calls) & SATISFIED != 0
    }

    pub(super) fn is_saturated(&self, calls: u32) -> bool {
        self.state(calls) & SATURATED != 0
    }

    pub(super) fn describe(&self) -> String {
        match *self {
            Self::Custom { ref description, .. } => description.clone(),
            Self::Between(0, UNBOUNDED) => "called any number of times".into(),
            Self::Between(min, max) if min == max => describe_calls(min),
            Self::Between(0, max) => format!("called at most {}", times(max)),
            Self::Between(min, UNBOUNDED) => format!("called at least {}", times(min)),
            Self::Between(min, max) => format!("called between {min} and {max} times"),
        }
    }
}

pub(super) fn describe_calls(calls: u32) -> String {
    if calls == 0 { "never called".into() } else { format!("called {}", times(calls)) }
}

fn times(count: u32) -> String {
    match count {
        1 => "once".into(),
        2 => "twice".into(),
        _ => format!("{count} times"),
    }
}

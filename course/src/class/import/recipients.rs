//! Who in the course system gets a submission's mark.

use std::collections::BTreeMap;

use crate::class::gradebook::{Gradebook, Groups, Participant, is_id, name_in_download};
use crate::class::identity::Identity;

/// Finds the participants that a name in a download stands for.
pub(in crate::class) enum Directory<'a> {
    /// With no gradebook, the download's IDs are taken on trust.
    Download,
    Gradebook {
        by_id: BTreeMap<&'a str, &'a Participant>,
        groups: Groups<'a>,
    },
}

impl<'a> Directory<'a> {
    pub(in crate::class) fn of(gradebook: Option<&'a Gradebook>) -> Self {
        let Some(gradebook) = gradebook else { return Self::Download };
        let by_id = gradebook.participants.iter().map(|participant| (participant.id.as_str(), participant));
        Self::Gradebook { by_id: by_id.collect(), groups: gradebook.groups() }
    }

    /// At least one participant, or the reason why there is none.
    pub(in crate::class) fn recipients(&self, identity: &Identity) -> Result<Vec<Participant>, &'static str> {
        let id = identity.id.as_deref().unwrap_or_default();
        let Self::Gradebook { by_id, groups } = self else {
            if !is_id(id) {
                return Err("the download does not give the student's ID");
            }
            return Ok(vec![Participant {
                id: id.into(),
                name: identity.name.clone(),
                ..Participant::default()
            }]);
        };
        if let Some(&participant) = by_id.get(id)
            && is_own_copy(participant, &identity.name)
        {
            return Ok(vec![participant.clone()]);
        }
        match groups.members(&identity.name) {
            [] => Err("the gradebook has no such student or group"),
            [first, others @ ..] if others.iter().any(|other| other.group != first.group) => {
                Err("several groups in the gradebook have nearly this name")
            }
            members => Ok(members.iter().map(|&member| member.clone()).collect()),
        }
    }
}

/// Where groups hand in, a number is a participant's only after `GROUP-MEMBER`, as Moodle had it before 4.1.
fn is_own_copy(participant: &Participant, name: &str) -> bool {
    let Some(group) = &participant.group else { return true };
    let is_named = |member: &str| name_in_download(name) == name_in_download(&format!("{group}-{member}"));
    is_named(&participant.name) || is_named("Participant")
}

//! gMock's bookkeeping: expectations, their order, and their verification.
//!
//! The guest keeps the matchers and actions, and names methods and objects by their addresses.

mod call;
mod cardinality;
mod expectation;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::protocol::{Clause, Op, Reaction, Reader, RequestError, Writer};
use crate::{Location, Part, Severity, counted};
use cardinality::Cardinality;
use expectation::Expectation;

/// Something for the engine to report.
#[derive(Clone)]
pub(crate) enum Notice {
    Failure(Part),
    Warning(String),
}

#[derive(Clone, Default)]
struct Method {
    object: u32,
    /// Oldest first.
    expectations: Vec<usize>,
}

/// A mock object that has been given expectations or default actions.
#[derive(Clone, Default)]
struct Object {
    methods: BTreeSet<u32>,
    first_use: Option<(Location, Option<String>)>,
    may_leak: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Mocks {
    pub(crate) notices: Vec<Notice>,
    expectations: Vec<Expectation>,
    methods: HashMap<u32, Method>,
    objects: BTreeMap<u32, Object>,
    reactions: HashMap<u32, Reaction>,
    /// The latest expectation of each sequence.
    sequences: HashMap<u32, usize>,
    /// Calls whose report waits for their action's result, innermost last.
    pending: Vec<call::Pending>,
}

impl Mocks {
    pub(crate) fn request(
        &mut self,
        op: Op,
        fields: &mut Reader<'_>,
        reply: &mut Writer,
        current_test: impl FnOnce() -> Option<String>,
    ) -> Result<(), RequestError> {
        let subject = fields.number()?;
        match op {
            Op::MockOwn => {
                let (address, location) = (fields.number()?, fields.location()?.unwrap_or_default());
                self.methods.entry(subject).or_default().object = address;
                let object = self.objects.entry(address).or_default();
                object.methods.insert(subject);
                object.first_use.get_or_insert_with(|| (location, current_test()));
            }
            Op::MockExpect => {
                let expectation = Expectation::new(fields.location()?.unwrap_or_default(), fields.text()?);
                let id = self.expectations.len();
                self.expectations.push(expectation);
                self.methods.entry(subject).or_default().expectations.push(id);
                match fields.number()? {
                    0 => {}
                    implicit_sequence => self.join(id, implicit_sequence),
                }
                reply.index(id);
            }
            Op::MockClause => self.add_clause(self.known(subject)?, fields)?,
            Op::MockNextCandidate => self.next_candidate(subject, fields.index()?, reply),
            Op::MockCall => self.call(subject, fields, reply)?,
            Op::MockDescribeCall => _ = reply.text(self.describe_call(subject, fields)?),
            Op::MockConcludeCall => self.conclude_call(fields.optional_text()?)?,
            Op::MockVerify => _ = reply.number(self.verify(subject)),
            Op::MockForget => self.forget(subject),
            Op::MockMethodsOf => {
                for &method in self.objects.get(&subject).iter().flat_map(|object| &object.methods) {
                    reply.number(method);
                }
            }
            Op::MockSetReaction => match fields.variant()? {
                Reaction::Warn => _ = self.reactions.remove(&subject),
                reaction => _ = self.reactions.insert(subject, reaction),
            },
            Op::MockAllowLeak => self.objects.entry(subject).or_default().may_leak = true,
            _ => return Err(RequestError::Malformed),
        }
        Ok(())
    }

    /// gMock's report of the mocks that were never destroyed, and where the first was used.
    pub(crate) fn leak_report(&self) -> Option<(String, Option<Location>)> {
        let kept = self.objects.iter().filter(|(_, object)| !object.may_leak);
        let leaked: Vec<_> =
            kept.filter_map(|(address, object)| Some((address, object.first_use.as_ref()?))).collect();
        let first = leaked.first()?.1.0.clone();
        let mut text = String::new();
        for (address, (location, test)) in &leaked {
            let test = test.as_ref().map(|test| format!(" (used in test {test})")).unwrap_or_default();
            text += &format!(
                "\n{location}: ERROR: this mock object{test} should be deleted but never is. Its address is @{address:#x}."
            );
        }
        text += &format!(
            "\nERROR: {} found at program exit. Expectations on a mock object are verified when the object is \
             destructed. Leaking a mock means that its expectations aren't verified, which is usually a test bug. \
             If you really intend to leak a mock, you can suppress this error using \
             testing::Mock::AllowLeak(mock_object), or you may use a fake or stub instead of a mock.\n",
            counted(leaked.len(), "leaked mock object"),
        );
        Some((text, Some(first)))
    }

    fn known(&self, id: u32) -> Result<usize, RequestError> {
        Some(id as usize).filter(|&id| id < self.expectations.len()).ok_or(RequestError::Malformed)
    }

    fn expectations_of(&self, method: u32) -> &[usize] {
        self.methods.get(&method).map_or(&[], |method| &method.expectations)
    }

    fn fail(&mut self, id: usize, message: impl Into<String>) {
        let location = Some(self.expectations[id].location.clone());
        self.notices.push(Notice::Failure(Part::new(Severity::NonFatal, location, message)));
    }

    fn join(&mut self, id: usize, sequence: u32) {
        let previous = self.sequences.insert(sequence, id).filter(|&previous| previous != id);
        self.expectations[id].prerequisites.extend(previous);
    }

    fn check_actions(&mut self, id: usize) {
        self.notices.extend(self.expectations[id].check_actions().map(Notice::Warning));
    }

    fn add_clause(&mut self, id: usize, fields: &mut Reader<'_>) -> Result<(), RequestError> {
        let clause = fields.variant()?;
        if let Some(complaint) = self.expectations[id].add_clause(clause) {
            self.fail(id, complaint);
        }
        match clause {
            Clause::With => self.expectations[id].with = Some(fields.text()?),
            Clause::Times => {
                self.expectations[id].cardinality = Cardinality::read(fields)?;
                self.expectations[id].times_stated = true;
            }
            Clause::InSequence => self.join(id, fields.number()?),
            Clause::After => {
                let earlier = self.known(fields.number()?)?;
                self.expectations[id].prerequisites.push(earlier);
            }
            Clause::WillOnce => {}
            Clause::WillRepeatedly | Clause::RetiresOnSaturation => self.check_actions(id),
        }
        Ok(())
    }

    /// Reports and drops a method's expectations. Returns whether all were met.
    fn verify(&mut self, method: u32) -> bool {
        let ids = self.methods.get_mut(&method).map(|method| std::mem::take(&mut method.expectations));
        let ids = ids.unwrap_or_default();
        for &id in &ids {
            let expectation = &self.expectations[id];
            // Too many calls were reported when they happened.
            if !expectation.is_satisfied() && !expectation.is_saturated() {
                self.fail(id, expectation.describe_unsatisfied());
            }
        }
        ids.iter().for_each(|&id| self.check_actions(id));
        ids.iter().all(|&id| self.expectations[id].is_satisfied())
    }

    fn forget(&mut self, address: u32) {
        let Some(method) = self.methods.remove(&address) else { return };
        let Some(object) = self.objects.get_mut(&method.object) else { return };
        object.methods.remove(&address);
        if object.methods.is_empty() {
            self.objects.remove(&method.object);
        }
    }
}

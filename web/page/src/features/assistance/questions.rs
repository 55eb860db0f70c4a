//! The editor's questions about a place. A worker answers one at a time.

use redgreen_protocol::{Task, Update};
use redgreen_runner::Place;
use serde::Deserialize;

use crate::formats::json;

const NO_ANSWER: &str = "null";

/// `web/src/editor/questions.ts` has the answers' types.
#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Question {
    Members,
    LibraryNames,
    Overloads,
    Meaning,
    Fixes,
}

#[derive(Clone)]
pub(crate) enum QuestionMessage {
    /// The answer must have the same `number`.
    Ask { number: u32, question: Question, place: Place },
}

pub(crate) enum QuestionEffect {
    Submit {
        number: u32,
        task: Task,
    },
    Answer {
        number: u32,
        json: String,
    },
    /// These need no worker.
    AnswerWithFixes {
        number: u32,
        place: Place,
    },
}

struct Waiting {
    number: u32,
    task: Task,
}

struct Asked {
    job: u32,
    number: u32,
    /// Of those that came since, only the last still matters.
    next: Option<Waiting>,
}

#[derive(Default)]
pub(crate) struct Questions {
    asked: Option<Asked>,
}

impl Questions {
    pub(crate) fn update(&mut self, message: QuestionMessage) -> Option<QuestionEffect> {
        let QuestionMessage::Ask { number, question, place } = message;
        let task = match question {
            Question::Members => Task::Complete(place),
            Question::LibraryNames => Task::LibraryNames,
            Question::Overloads => Task::Overloads(place),
            Question::Meaning => Task::Meaning(place),
            Question::Fixes => return Some(QuestionEffect::AnswerWithFixes { number, place }),
        };
        let Some(asked) = &mut self.asked else { return Some(QuestionEffect::Submit { number, task }) };
        let overtaken = asked.next.replace(Waiting { number, task })?;
        Some(QuestionEffect::Answer { number: overtaken.number, json: NO_ANSWER.into() })
    }

    pub(crate) fn started(&mut self, job: u32, number: u32) {
        self.asked = Some(Asked { job, number, next: None });
    }

    /// `update` is the last of `job`, which may be any job.
    pub(crate) fn hear_end(&mut self, job: u32, update: &Update) -> Vec<QuestionEffect> {
        let Some(asked) = self.asked.take_if(|asked| asked.job == job) else { return Vec::new() };
        let answer = match update {
            Update::Completions(members) => json(members),
            Update::Overloads(overloads) => json(overloads),
            Update::Meaning(meaning) => json(meaning),
            _ => NO_ANSWER.into(),
        };
        let mut effects = vec![QuestionEffect::Answer { number: asked.number, json: answer }];
        if let Some(Waiting { number, task }) = asked.next {
            effects.push(QuestionEffect::Submit { number, task });
        }
        effects
    }
}

#[cfg(test)]
mod tests {
    use super::QuestionEffect::{Answer, AnswerWithFixes, Submit};
    use super::*;

    fn ask(questions: &mut Questions, number: u32, question: Question) -> Option<QuestionEffect> {
        let place = Place { file: "a.cc".into(), line: 1, column: 1 };
        questions.update(QuestionMessage::Ask { number, question, place })
    }

    #[test]
    fn every_question_is_answered_but_only_the_latest_waits() {
        let mut questions = Questions::default();
        assert!(matches!(ask(&mut questions, 1, Question::Members), Some(Submit { number: 1, .. })));
        questions.started(10, 1);
        assert!(ask(&mut questions, 2, Question::Meaning).is_none());
        assert!(
            matches!(ask(&mut questions, 3, Question::Meaning), Some(Answer { number: 2, json }) if json == "null")
        );
        assert!(matches!(ask(&mut questions, 4, Question::Fixes), Some(AnswerWithFixes { number: 4, .. })));
        assert!(questions.hear_end(11, &Update::Done).is_empty());
        let effects = questions.hear_end(10, &Update::Completions(Vec::new()));
        assert!(
            matches!(&effects[..], [Answer { number: 1, json }, Submit { number: 3, .. }] if json == "[]")
        );
    }
}

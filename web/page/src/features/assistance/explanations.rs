//! The manual's explanation of a mistake, behind a hint's "Why?".

use redgreen_runner::Mistake;

#[derive(Clone)]
pub(crate) enum ExplanationMessage {
    /// Opens or closes that of the mistake with this ID.
    Toggle(String),
    /// The JSON of all mistakes, if it could be fetched.
    Arrived(Option<String>),
}

#[derive(Debug, PartialEq)]
pub(crate) enum ExplanationEffect {
    Fetch,
    Complain(String),
}

#[derive(Default)]
pub(crate) struct Explanations {
    /// Empty until one has been asked about.
    mistakes: Vec<Mistake>,
    open: Option<String>,
}

impl Explanations {
    pub(crate) fn update(&mut self, message: ExplanationMessage) -> Option<ExplanationEffect> {
        match message {
            ExplanationMessage::Toggle(id) => {
                self.open = if self.is_open(&id) { None } else { Some(id) };
                if self.mistakes.is_empty() { Some(ExplanationEffect::Fetch) } else { None }
            }
            ExplanationMessage::Arrived(json) => match parse(json) {
                Ok(mistakes) => {
                    self.mistakes = mistakes;
                    None
                }
                Err(reason) => Some(ExplanationEffect::Complain(format!(
                    "The explanation could not be loaded: {reason}."
                ))),
            },
        }
    }

    pub(crate) fn is_open(&self, id: &str) -> bool {
        self.open.as_deref() == Some(id)
    }

    pub(crate) fn mistake(&self, id: &str) -> Option<&Mistake> {
        self.mistakes.iter().find(|mistake| mistake.id == id)
    }
}

fn parse(json: Option<String>) -> Result<Vec<Mistake>, String> {
    let json = json.ok_or("check your connection")?;
    serde_json::from_str(&json).map_err(|error| error.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_is_open_at_a_time_and_a_failed_fetch_is_tried_again() {
        let mut explanations = Explanations::default();
        explanations.update(ExplanationMessage::Toggle("a".into()));
        let problem = "The explanation could not be loaded: check your connection.";
        assert_eq!(
            explanations.update(ExplanationMessage::Arrived(None)),
            Some(ExplanationEffect::Complain(problem.into()))
        );
        assert_eq!(
            explanations.update(ExplanationMessage::Toggle("b".into())),
            Some(ExplanationEffect::Fetch)
        );
        assert!(!explanations.is_open("a") && explanations.is_open("b"));
        explanations.update(ExplanationMessage::Toggle("b".into()));
        assert!(!explanations.is_open("b"));
    }
}

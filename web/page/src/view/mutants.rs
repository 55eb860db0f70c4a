//! The mutants that the tests miss.

use redgreen_runner::mutation::{Fate, Verdict};
use yew::prelude::*;

use super::controls::{button, sends};
use super::failure::link;
use crate::app::{Message, State};
use crate::features::mutation::MutationMessage;

const SHOWN: usize = 100;

/// Text in which backticks mark code.
pub(super) fn prose(text: &str) -> Html {
    let piece = |(index, piece): (usize, &str)| {
        if index % 2 == 1 {
            html! { <code>{piece}</code> }
        } else {
            piece.into()
        }
    };
    text.split('`').enumerate().map(piece).collect()
}

fn caught(Verdict { mutant, fate }: &Verdict) -> Html {
    let story = match fate {
        Fate::Ignored(reason) => format!("ignored: {reason}"),
        Fate::TimedOut(test) => format!("{test} would not end"),
        Fate::Killed(test) if !test.is_empty() => format!("{test} would fail"),
        _ => "the run would fail".into(),
    };
    html! { <li>{prose(&format!("{}: if {}, {story}.", mutant.file, mutant.supposition()))}</li> }
}

pub(super) fn mutants(state: &State) -> Html {
    let Some(mutants) = state.mutation.mutants() else { return html! {} };
    let Some(document) = state.document() else { return html! {} };
    let (missed, others): (Vec<_>, Vec<_>) =
        mutants.report().0.iter().enumerate().partition(|(_, verdict)| verdict.fate.is_missed());
    let survivor = |&(index, verdict): &(usize, &Verdict)| {
        let (sentence, nudge) = verdict.advice();
        html! {
            <li class="survivor">
                {link(state, &verdict.mutant.file, verdict.mutant.line)}
                <p>{prose(&sentence)}{" "}<span class="nudge">{nudge}</span></p>
                if mutants.still_fits(&verdict.mutant, &document.work.files) {
                    <button onclick={sends(state, Message::Mutation(MutationMessage::Apply(index)))}>{"Try this mutant"}</button>
                }
            </li>
        }
    };
    html! {
        <section class="mutants" aria-label="Mutants">
            <p>
                <b>{if missed.is_empty() { "Your tests catch every mutant" } else { "Bugs that your tests would miss" }}</b>
                if !mutants.are_of(&document.work.files) { {" "}<span class="outdated">{"Found before your last edit"}</span> }
                {" "}{button(state, "quiet", "Hide", "Hide the mutants", Message::Mutation(MutationMessage::HideReport))}
            </p>
            <ul>{ for missed.iter().take(SHOWN).map(survivor) }</ul>
            if missed.len() > SHOWN { <p class="more">{format!("and {} more", missed.len() - SHOWN)}</p> }
            if !others.is_empty() {
                <details><summary>{format!("The other {}", others.len())}</summary><ul>{ for others.iter().take(5 * SHOWN).map(|(_, verdict)| caught(verdict)) }</ul></details>
            }
        </section>
    }
}

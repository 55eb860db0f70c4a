//! A lesson's text, its goals, its hints and its solution.

use redgreen_course::{Goal, Grade, Item, Lesson};
use redgreen_engine::{Status, counted};
use yew::prelude::*;

use super::tree::badge;
use super::{button, sends};
use crate::document::Document;
use crate::input::Input;
use crate::state::{Mode, State};

fn verdict(passed: bool) -> Html {
    badge(if passed { Status::Passed } else { Status::Failed })
}

/// Each goal of a check, with its items.
pub(super) fn checklist(grade: &Grade) -> Html {
    let goal = |goal: &Goal| {
        // A build error is the reason for every item, and is given once.
        let is_repeat = |index: usize| index > 0 && goal.items[index - 1].detail == goal.items[index].detail;
        let item = |(index, item): (usize, &Item)| {
            let is_prose = !item.detail.contains('\n');
            html! {
                <li>
                    <div class="row">{verdict(item.passed)}<span class="name">{&item.name}</span></div>
                    if !item.detail.is_empty() && !is_repeat(index) { <div class="failure"><pre class={is_prose.then_some("prose")}>{&item.detail}</pre></div> }
                </li>
            }
        };
        html! { <li><div class="row goal">{verdict(goal.passed())}<span class="name">{&goal.summary}</span></div><ul>{ for goal.items.iter().enumerate().map(item) }</ul></li> }
    };
    html! { <ul class="tree checklist">{ for grade.goals.iter().map(goal) }</ul> }
}

fn goals(state: &State, lesson: &Lesson) -> Html {
    let row = |sign: Html, text: &str| html! { <li class="row">{sign}<span>{text}</span></li> };
    let rows: Html = match &state.grade {
        Some(grade) => grade.goals.iter().map(|goal| row(verdict(goal.passed()), &goal.summary)).collect(),
        None => {
            let mut wanted = vec![
                (!lesson.bugs.is_empty(), format!("Catch {}", counted(lesson.bugs.len(), "bug"))),
                (!lesson.required.is_empty(), format!("Pass {}", counted(lesson.required.len(), "test"))),
                (lesson.coverage.is_some(), "Reach the coverage figure".into()),
                (
                    !lesson.program_tests.is_empty(),
                    format!("Pass {}", counted(lesson.program_tests.len(), "program test")),
                ),
            ];
            wanted.push((
                lesson.withheld_tests == 0 && wanted.iter().all(|goal| !goal.0),
                "Make your tests pass".into(),
            ));
            wanted.iter().filter(|goal| goal.0).map(|goal| row(badge(Status::NotRun), &goal.1)).collect()
        }
    };
    html! {
        <section class="goals" aria-label="Goals">
            <ul>{rows}</ul>
            if lesson.withheld_tests > 0 {
                <p>{format!("Your instructor's grading also runs {}, so that score may differ.", counted(lesson.withheld_tests, "hidden test"))}</p>
            }
        </section>
    }
}

pub(super) fn lesson(state: &State, document: &Document, lesson: &Lesson) -> Html {
    let (progress, lessons) = (&document.progress, &state.site.lessons);
    let position = lessons.iter().position(|listing| listing.id == lesson.id).unwrap_or(0);
    let hints = (1..)
        .zip(lesson.hints.iter().take(progress.hints))
        .map(|(number, hint)| html! { <p class="hint"><b>{format!("Hint {number} ")}</b>{hint}</p> });
    let solution = lesson
        .solution
        .iter()
        .map(|(name, text)| html! { <><h3>{name}</h3><pre tabindex="0">{text}</pre></> });
    html! {
        <article key={document.key.clone()} class="lesson" tabindex="0" aria-label="Lesson">
            <p class="position">
                {format!("Lesson {} of {}", position + 1, lessons.len())}
                if progress.done { {" · done ✓"} } else if progress.best_score > 0.0 { {format!(" · best {} of {}", progress.best_score, lesson.points)} }
            </p>
            <h2>{&lesson.title}</h2>
            {goals(state, lesson)}
            <div class="text">{Html::from_html_unchecked(lesson.html.clone().into())}</div>
            <div aria-live="polite">{ for hints }</div>
            <div class="group">
                if progress.hints < lesson.hints.len() {
                    <button onclick={sends(state, || Input::NextHint)}>{format!("Show hint {} of {}", progress.hints + 1, lesson.hints.len())}</button>
                }
                if !lesson.solution.is_empty() {
                    {button(state, "", if state.shows_solution { "Hide the solution" } else { "Show the solution" }, "", || Input::ShowSolution)}
                }
                {button(state, "", "Download my work", "A zip to hand in", || Input::DownloadWork)}
            </div>
            if state.shows_solution { <div class="text solution">{ for solution }</div> }
            if let Some(next) = lessons.get(position + 1).filter(|_| state.mode == Mode::Page) {
                <a class="next" href={format!("#lesson={}", next.id)}>{format!("Next: {} →", next.title)}</a>
            }
        </article>
    }
}

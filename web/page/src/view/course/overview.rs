//! The overview: where the learner is, the next step, the lessons, and what to do with saved work.

use redgreen_engine::counted;
use yew::prelude::*;

use super::arrival::Arrival;
use super::frame::frame;
use super::parts::parts;
use super::roadmap::{Roadmap, Step, lesson_address};
use super::signs::meter;
use super::words::{duration, joined, tally};
use crate::app::{Message, State};
use crate::features::navigation::ENDING;
use crate::features::transfer::TransferMessage;
use crate::project::Standing;
use crate::view::controls::{button, link_to_licences};
use crate::view::mutants::prose;

pub(super) fn overview(state: &State, roadmap: &Roadmap<'_>, notices: Html) -> Html {
    let has_lessons = !roadmap.steps.is_empty();
    let title = if has_lessons { &state.navigation.site().title } else { "Your work" };
    let content = html! {
        <>
            <div class="hero">
                <Arrival tag="h1" takes_focus={state.navigation.has_moved()}>{title}</Arrival>
                {introduction(state, roadmap)}
            </div>
            <div class={classes!("columns", has_lessons.then_some("with-lessons"))}>
                <div>
                    if has_lessons { {next_step(roadmap)} }
                    if roadmap.steps.len() > 1 { {progress(roadmap)} }
                    <div class="offline-place"><redgreen-offline /></div>
                    if has_lessons { <div class="parts">{parts(roadmap)}{way_to_ending()}</div> }
                </div>
                {tools(state)}
            </div>
        </>
    };
    // The tools come after every lesson, which is a long way by keyboard or on a phone.
    let bridge = state.bridge.clone();
    let shortcut = html! {
        if has_lessons { <button onclick={move |_| bridge.focus("#keep-your-work")}>{"Your work"}</button> }
    };
    frame("overview", shortcut, notices, content)
}

/// A learner who has started has read it, and gets it folded.
fn introduction(state: &State, roadmap: &Roadmap<'_>) -> Html {
    let paragraphs = &state.navigation.site().introduction;
    let text: Html = paragraphs.iter().map(|text| html! { <p>{prose(text)}</p> }).collect();
    if paragraphs.is_empty() {
        html! {}
    } else if roadmap.place().is_some() {
        html! { <details class="introduction"><summary>{"About this course"}</summary>{text}</details> }
    } else {
        html! { <div class="introduction">{text}</div> }
    }
}

fn progress(roadmap: &Roadmap<'_>) -> Html {
    let whole = roadmap.whole();
    let time = match whole.minutes_left() {
        None | Some(0) => None,
        Some(minutes) if whole.unfinished().count() == whole.steps.len() => {
            Some(format!("About {} in all", duration(minutes)))
        }
        Some(minutes) => Some(format!("About {} to go", duration(minutes))),
    };
    html! { <p class="progress"><strong>{tally(whole)}</strong><span>{time}</span>{meter(whole)}</p> }
}

fn next_step(roadmap: &Roadmap<'_>) -> Html {
    let Some(next) = roadmap.next() else { return nothing_left(roadmap) };
    let Step { number, lesson, .. } = next;
    let (heading, verb) = match roadmap.place() {
        None => ("Start here", "Start"),
        Some(place) if place.number == *number => ("Where you left off", "Continue"),
        Some(_) => ("Up next", "Continue"),
    };
    let facts = joined(&[
        Some(format!("Lesson {number}")),
        roadmap.around(number - 1).part.map(|(_, part)| part.title.clone()),
        lesson.minutes.map(|minutes| format!("about {}", duration(minutes))),
    ]);
    html! {
        <div class="next-step">
            <div>
                <span class="eyebrow">{heading}</span>
                <h2>{&lesson.title}</h2>
                if let Some(summary) = &lesson.summary { <p>{prose(summary)}</p> }
                <small>{facts}</small>
            </div>
            <a class="action main onward" href={lesson_address(lesson)} aria-label={format!("{verb}: {}", lesson.title)}>{verb}</a>
        </div>
    }
}

fn nothing_left(roadmap: &Roadmap<'_>) -> Html {
    let whole = roadmap.whole();
    let heading = if whole.is_passed() { "Every lesson is passed" } else { "Nothing is left to check here" };
    html! {
        <div class={classes!("next-step", whole.is_passed().then_some("is-passed"))}>
            <div>
                <span class="eyebrow">{"The last step"}</span>
                <h2>{heading}</h2>
                <p>
                    if !whole.is_passed() {
                        {format!("Your instructor grades the rest of {}. ", counted(whole.count(Standing::MetHere), "lesson"))}
                    }
                    {"Now take what you know to your own computer."}
                </p>
            </div>
            <a class="action main onward" href={ENDING}>{"Go to the ending"}</a>
        </div>
    }
}

fn way_to_ending() -> Html {
    html! {
        <section class="part finish">
            <span class="eyebrow">{"After the last lesson"}</span>
            <h2><a class="onward" href={ENDING}>{"A project of your own"}</a></h2>
            <p>{"Take your tests to your own computer, with CMake and the real GoogleTest."}</p>
        </section>
    }
}

fn tools(state: &State) -> Html {
    let tool = |label, title, message| button(state, "", label, title, Message::Transfer(message));
    html! {
        <div class="tools">
            <section>
                <h2 id="keep-your-work" tabindex="-1">{"Keep your work"}</h2>
                <p>{"It is stored in this browser only. One file takes all of it to another computer."}</p>
                <div class="group">
                    {tool("Save all my work", "One file with your code and your progress", TransferMessage::SaveBackup)}
                    {tool("Restore from a file", "Nothing that is here is lost", TransferMessage::ChooseFiles)}
                </div>
                <redgreen-other-work />
            </section>
            <section>
                <h2>{"In a class"}</h2>
                <div class="group">
                    {tool("Open a lesson file", "One that your instructor handed out", TransferMessage::ChooseFiles)}
                </div>
                <p>{"For instructors: "}<a href="#author">{"write a lesson"}</a>{" or "}<a href="grade.html">{"grade a class"}</a>{"."}</p>
                <p>{link_to_licences()}</p>
            </section>
        </div>
    }
}

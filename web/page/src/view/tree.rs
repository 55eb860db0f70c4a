//! The tree of suites, tests and parameter instances.

use redgreen_engine::{Outcome, Severity, Status};
use yew::prelude::*;

use super::controls::{button, sends};
use super::failure::{clipped, failure};
use crate::app::{Message, State};
use crate::features::runs::RunMessage;
use crate::features::stepping::StepMessage;

/// How many tests are shown at first, and how many more with each request.
const ROWS: usize = 200;
const FAILURES_SHOWN: usize = 10;

/// A verdict as a shape and a word, not by colour alone.
pub(super) fn badge(status: Status) -> Html {
    let (class, sign) = match status {
        Status::Passed => ("passed", "✓"),
        Status::Failed => ("failed", "✕"),
        Status::Skipped => ("skipped", "–"),
        Status::Running => ("running", "…"),
        Status::NotRun => ("not-run", ""),
    };
    html! { <span class={classes!("badge", class)} role="img" aria-label={class.replace('-', " ")}>{sign}</span> }
}

/// With no test, it is for the whole run.
pub(super) fn step_button(state: &State, test: Option<usize>) -> Html {
    let label = test.map(|test| format!("Step through {}", state.runs.results().record().full_name(test)));
    let message = test.map_or(StepMessage::WholeRun, StepMessage::Test);
    html! {
        <button class="quiet step-through" aria-label={label} onclick={sends(state, Message::Step(message))}>{"Step through"}</button>
    }
}

pub(super) fn details(state: &State, outcome: &Outcome) -> Html {
    let parts = outcome.parts.iter().filter(|part| part.severity != Severity::Success);
    let more = parts.clone().count().saturating_sub(FAILURES_SHOWN);
    html! {
        <>
            { for parts.take(FAILURES_SHOWN).map(|part| failure(state, part)) }
            if more > 0 { <p class="more">{format!("and {more} more")}</p> }
            if !outcome.output.trim().is_empty() {
                <details class="log" open={outcome.failed()}><summary>{"Printed"}</summary><pre>{clipped(&outcome.output)}</pre></details>
            }
        </>
    }
}

fn worst(statuses: impl Iterator<Item = Status>) -> Status {
    let order = [Status::Failed, Status::Running, Status::NotRun, Status::Passed, Status::Skipped];
    statuses.min_by_key(|status| order.iter().position(|other| other == status)).unwrap_or(Status::NotRun)
}

fn branch(status: Status, name: &str, children: Html) -> Html {
    html! { <li><details open=true><summary>{badge(status)}<span class="name">{name}</span></summary>{children}</details></li> }
}

fn suite(state: &State, suite: usize, tests: &[usize]) -> Html {
    let record = state.runs.results().record();
    let status = |test: usize| record.tests[test].status();
    let leaf = |test: usize, name: &str| {
        let value = record.plan.tests[test].value_param.as_deref();
        html! {
            <li class="test">
                <div class="row">
                    {badge(status(test))}<span class="name">{name}</span>
                    if let Some(value) = value { <code>{clipped(value)}</code> }
                    {step_button(state, Some(test))}
                </div>
                {details(state, &record.tests[test])}
            </li>
        }
    };
    let split = |test: usize| {
        let info = &record.plan.tests[test];
        if info.value_param.is_some() { info.name.rsplit_once('/') } else { None }
    };
    let groups = tests
        .chunk_by(|&a, &b| {
            split(a).is_some() && split(a).map(|parts| parts.0) == split(b).map(|parts| parts.0)
        })
        .map(|group| match split(group[0]) {
            None => leaf(group[0], &record.plan.tests[group[0]].name),
            Some((name, _)) => {
                let instances = group.iter().map(|&test| leaf(test, split(test).unwrap_or_default().1));
                branch(worst(group.iter().copied().map(status)), name, html! { <ul>{ for instances }</ul> })
            }
        });
    let (info, own) = (&record.plan.suites[suite], &record.suites[suite]);
    let name = info.type_param.as_ref().map_or(info.name.clone(), |param| format!("{} ({param})", info.name));
    let overall = if own.failed() { Status::Failed } else { worst(record.selected_in(suite).map(status)) };
    branch(overall, &name, html! { <>{details(state, own)}<ul>{ for groups }</ul></> })
}

pub(super) fn tree(state: &State) -> Html {
    let (record, wanted) = (state.runs.results().record(), state.runs.search().to_lowercase());
    let mut tests: Vec<usize> = record
        .selected()
        .filter(|&test| wanted.is_empty() || record.full_name(test).to_lowercase().contains(&wanted))
        .collect();
    // Where not all fit, the failures are among those that do.
    tests.sort_by_key(|&test| !record.tests[test].failed());
    let left_out = tests.split_off(tests.len().min(ROWS * state.runs.pages_shown())).len();
    tests.sort_by_key(|&test| (record.plan.tests[test].suite, test));
    let suites = tests.chunk_by(|&a, &b| record.plan.tests[a].suite == record.plan.tests[b].suite);
    html! {
        <>
            <ul class="tree">{ for suites.map(|tests| suite(state, record.plan.tests[tests[0]].suite, tests)) }</ul>
            if left_out > 0 { <p class="more">{format!("{left_out} more tests ")}{button(state, "", "Show more", "", Message::Run(RunMessage::ShowMore))}</p> }
            if tests.is_empty() && !wanted.is_empty() { <p class="more">{"No test has that in its name."}</p> }
        </>
    }
}

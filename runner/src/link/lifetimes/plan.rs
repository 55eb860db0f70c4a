//! What each of a program's functions tells the runtime of its objects.

use std::collections::HashMap;

use wasm_encoder::{BlockType, Function, InstructionSink};

use super::classes::users_classes;
use super::code::Code;
use super::deletions::classes_at_operators;
use super::functions::{pointed_to, pointer_calls};
use super::globals::initialised_at_start;
use super::order::least_lucky;
use crate::files::FileKind;
use crate::instrument::{Address, Label, Notice, Notices};
use crate::link::library_classes;
use crate::link::relocate::Relocator;
use crate::link::target::{ChunkId, Target};
use crate::link::watch::{Class, Watch, Watches};

#[derive(Default)]
pub(in crate::link) struct Plan {
    pub(in crate::link) notices: HashMap<ChunkId, Notices>,
    /// To give before any initialiser runs.
    at_start: Vec<Notice>,
    /// To give after the last.
    at_end: Vec<Notice>,
    /// To give first of all for these functions, once they have their slots in the table.
    about_functions: Vec<(ChunkId, Notice)>,
    /// The order of the initialisers while that is checked, if it is not the usual one, and the function
    /// that says whether it is checked.
    order: Option<(Vec<Target>, u32)>,
    /// By the numbers that the runtime knows them by.
    pub(in crate::link) class_names: Vec<String>,
    /// Whether any C++ of the user's calls `calloc`.
    pub(in crate::link) zeroes_objects: bool,
}

impl Plan {
    /// `class_variable` is where `operator new` and `operator delete` look for the class of their object.
    pub(in crate::link) fn new(code: &Code<'_>, watches: Watches<'_>, class_variable: u32) -> Self {
        let mut plan = Self { class_names: library_classes::class_names(), ..Self::default() };
        for &id in code.bodies.keys() {
            let object = &code.objects[id.object];
            if !code.lines[id.object].is_users(id.index) {
                let notices =
                    library_classes::notices(&code.function(id).name, object.signature_of(id.index), watches);
                plan.notices.insert(id, notices);
            } else if FileKind::of(&object.source) != FileKind::C
                && code.uses(id, |symbol| symbol == "calloc")
            {
                plan.zeroes_objects = true;
            }
        }
        plan.watch_classes(code, watches);
        plan.watch_globals(code, watches);
        plan.watch_calls(code, watches);
        if !code.resolution.replaces_operators {
            plan.label_operators(code, class_variable);
        }
        plan
    }

    /// The function that calls the objects' initialisers.
    pub(in crate::link) fn initialiser(&self, relocator: &mut Relocator<'_>) -> Function {
        let mut initialiser = Function::new([]);
        let mut code = initialiser.instructions();
        for &(function, notice) in &self.about_functions {
            if let Some(slot) = relocator.pointer(Target::Function(function)) {
                Notice { address: Address::Fixed(slot), ..notice }.write(&mut code);
            }
        }
        let call_all = |code: &mut InstructionSink<'_>, targets: &[Target]| {
            for index in targets.iter().filter_map(|&target| relocator.index_of(target)) {
                code.call(index);
            }
        };
        for notice in &self.at_start {
            notice.write(&mut code);
        }
        if let Some((order, checks_order)) = &self.order {
            code.call(*checks_order).if_(BlockType::Empty);
            call_all(&mut code, order);
            code.else_();
        }
        call_all(&mut code, &relocator.resolution.initialisers);
        if self.order.is_some() {
            code.end();
        }
        for notice in &self.at_end {
            notice.write(&mut code);
        }
        code.end();
        initialiser
    }

    fn of(&mut self, function: ChunkId) -> &mut Notices {
        self.notices.entry(function).or_default()
    }

    fn add_class(&mut self, name: String) -> u32 {
        self.class_names.push(name);
        self.class_names.len() as u32 - 1
    }

    fn watch_classes(&mut self, code: &Code<'_>, watches: Watches<'_>) {
        for found in users_classes(code) {
            let class = Class { number: self.add_class(found.name), size: found.size };
            for constructor in found.constructors {
                self.of(constructor).on_entry.push(class.notice(watches(Watch::Constructing), 0));
            }
            let destructor = self.of(found.destructor);
            destructor.on_entry.push(class.notice(watches(Watch::Destroying), 0));
            destructor.on_return = Some(class.notice(watches(Watch::Destroyed), 0));
        }
    }

    fn watch_globals(&mut self, code: &Code<'_>, watches: Watches<'_>) {
        let globals = initialised_at_start(code);
        for global in &globals {
            let address = Address::Fixed(global.address);
            let notice = |watch| Notice { function: watches(watch), address, size: global.size, class: 0 };
            self.at_start.push(notice(Watch::Awaited));
            match global.initialiser {
                Some(initialiser) => self.of(initialiser).on_entry.push(notice(Watch::Initialising)),
                None => self.at_end.push(notice(Watch::Initialising)),
            }
        }
        self.order = least_lucky(code, &globals).map(|order| (order, watches(Watch::ChecksOrder)));
    }

    fn watch_calls(&mut self, code: &Code<'_>, watches: Watches<'_>) {
        let mut has_calls = false;
        for &id in code.bodies.keys() {
            for call in pointer_calls(code, id) {
                let class = self.add_class(call.function_type.into());
                let notice = Notice {
                    function: watches(Watch::Calling),
                    address: Address::Operand,
                    size: call.hash,
                    class,
                };
                self.of(id).within.push((call.offset, notice));
                has_calls = true;
            }
        }
        if !has_calls {
            return;
        }
        for (id, hash) in pointed_to(code) {
            let notice = Notice {
                function: watches(Watch::Function),
                address: Address::Fixed(0),
                size: hash,
                class: 0,
            };
            self.about_functions.push((id, notice));
        }
    }

    fn label_operators(&mut self, code: &Code<'_>, variable: u32) {
        let mut numbers = HashMap::new();
        for &id in code.bodies.keys() {
            for (offset, name) in classes_at_operators(code, id) {
                let value = *numbers.entry(name).or_insert_with_key(|name| self.add_class(name.clone()));
                self.of(id).labels.push(Label { offset, variable, value });
            }
        }
    }
}

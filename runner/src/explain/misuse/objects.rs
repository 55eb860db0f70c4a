//! Objects that are used as what they are not, or outside their lives.

use redgreen_engine::Note;
use redgreen_engine::protocol::{Family, Region};

use super::wording::{Scene, Wording};
use crate::check_kind::CheckKind;
use crate::explain::own_names::plainer;
use crate::explain::things::{Thing, bytes};

redgreen_engine::wire_enums! {
    /// What the program does with the object.
    ObjectCause { Use, Write, Cast, Destructor, UseAtExit }
}

const MALLOC_HINT: &str = "malloc, calloc and realloc only give memory, and run no constructor. Make the object with \
    new or std::make_unique, and end it with delete in place of free.";
const ORDER_HINT: &str = "Base classes are constructed first, and then the members in the order in which the class \
    declares them, whatever the order of the constructor's list. Use only what comes earlier.";
const TABLE_HINT: &str = "An object with virtual functions holds a hidden pointer, which only its constructor sets. \
    Make it with new or placement new, and never clear it with memset.";
const TWICE_HINT: &str = "A destructor runs by itself when a variable's scope ends, and in delete. Call one yourself \
    only for an object that you made with placement new, and only once.";
const EXIT_HINT: &str = "Global and static variables are destroyed in the reverse order of their construction. Have \
    the constructor of the object that needs this one use it too, so that it lasts longer.";

pub(super) fn words(scene: &Scene<'_>) -> Option<Wording> {
    let words = match scene.misuse.kind {
        CheckKind::WrongClass => wrong_class,
        CheckKind::NeverConstructed => never_constructed,
        CheckKind::AlreadyDestroyed => already_destroyed,
        CheckKind::DeleteThroughBase => delete_through_base,
        CheckKind::InitOrder => init_order,
        CheckKind::WrongFunctionType => return wrong_function_type(scene),
        _ => return None,
    };
    let mut thing = scene.thing(scene.misuse.objects.first()?).filter(Thing::contains_address);
    let notes = thing.as_mut().map(|thing| std::mem::take(&mut thing.notes));
    Some(words(scene, thing.as_ref())?.notes(notes.unwrap_or_default()))
}

/// The guest names a class by its own text, or by the linker's number.
fn class(scene: &Scene<'_>, position: usize) -> Option<String> {
    let name = match scene.misuse.texts.get(position) {
        Some(name) => name,
        None => scene.map.class_names.get(*scene.misuse.numbers.get(position)? as usize)?,
    };
    Some(plainer(name).replace("(anonymous namespace)::", ""))
}

/// A sentence to follow one about an object.
fn whereabouts(thing: Option<&Thing>) -> String {
    match thing {
        None => String::new(),
        Some(thing) if thing.offset == 0 => format!(" It is in {}.", thing.title),
        Some(thing) => format!(" It lies {} into {}.", bytes(thing.offset), thing.title),
    }
}

fn wrong_class(scene: &Scene<'_>, thing: Option<&Thing>) -> Option<Wording> {
    let (wanted, place) = (class(scene, 0)?, whereabouts(thing));
    let Some(actual) = class(scene, 1) else {
        let message = format!("This uses something as an object of class {wanted}, which it is not.{place}");
        return Some(Wording::new(message));
    };
    if scene.cause() == Some(ObjectCause::Cast) {
        let message = format!("This casts to the class {wanted}, but the object's class is {actual}.{place}");
        return Some(Wording::new(message));
    }
    let message = format!("This uses an object as one of class {wanted}, but its class is {actual}.{place}");
    if !is_in_member_of(scene, &actual) {
        return Some(Wording::new(message));
    }
    Some(Wording::new(message).hint(format!(
        "While a constructor or the destructor of {actual} runs, the rest of a derived class is not there. Use it \
         only after the whole object is constructed, and before it is destroyed."
    )))
}

/// The names of the functions that are running, innermost first.
fn callers<'a>(scene: &'a Scene<'_>) -> impl Iterator<Item = String> + 'a {
    scene.frames.iter().filter_map(|&frame| Some(scene.map.point_of_frame(frame)?.function))
}

/// The class of a constructor or a destructor.
fn made_by(function: &str) -> Option<&str> {
    let (class, own) = function.rsplit_once("::")?;
    let template = class.split('<').next()?.rsplit("::").next()?;
    (own.trim_start_matches('~') == template).then_some(class)
}

fn is_in_member_of(scene: &Scene<'_>, class: &str) -> bool {
    callers(scene).any(|function| made_by(&function) == Some(class))
}

fn never_constructed(scene: &Scene<'_>, thing: Option<&Thing>) -> Option<Wording> {
    let (class, place) = (class(scene, 0)?, whereabouts(thing));
    let object = scene.misuse.objects.first()?;
    let start = format!("This uses an object of class {class}");
    Some(if object.region == Region::Heap && object.family == Family::Malloc {
        let message = format!("{start} that was never constructed, in memory from malloc or calloc.{place}");
        Wording::new(message).hint(MALLOC_HINT)
    } else if callers(scene).any(|function| made_by(&function).is_some() && !function.contains('~')) {
        Wording::new(format!("{start} before it has been constructed.{place}")).hint(ORDER_HINT)
    } else if !scene.misuse.texts.is_empty() {
        Wording::new(format!("{start} that was never constructed, or has been overwritten.{place}"))
            .hint(TABLE_HINT)
    } else {
        Wording::new(format!("{start} that was never constructed.{place}"))
    })
}

fn already_destroyed(scene: &Scene<'_>, thing: Option<&Thing>) -> Option<Wording> {
    let (class, place) = (class(scene, 0)?, whereabouts(thing));
    let destroyed = scene.note("destroyed at", *scene.misuse.sites.first()?);
    let used = format!("This uses an object of class {class} that has already been destroyed.{place}");
    Some(match scene.cause()? {
        ObjectCause::Destructor => {
            let message = format!("An object of class {class} is destroyed a second time here.{place}");
            Wording::new(message).hint(TWICE_HINT).notes(destroyed)
        }
        ObjectCause::UseAtExit => Wording::new(used).hint(EXIT_HINT),
        _ => Wording::new(used).notes(destroyed),
    })
}

fn delete_through_base(scene: &Scene<'_>, _: Option<&Thing>) -> Option<Wording> {
    let (made, base) = (class(scene, 0)?, class(scene, 1)?);
    let message = format!(
        "This deletes an object of class {made} through a pointer to {base}, which has no virtual destructor."
    );
    let in_library = format!("std::{}", base.trim_start_matches("basic_"));
    let remedy = if scene.map.class_names.contains(&in_library) {
        format!("Use a pointer to {made}, or make the {in_library} a member in place of a base class.")
    } else {
        format!("Give the base class a virtual one: virtual ~{base}() = default;")
    };
    Some(Wording::new(message).hint(format!("The destructor of {made} would not run. {remedy}")))
}

fn init_order(scene: &Scene<'_>, thing: Option<&Thing>) -> Option<Wording> {
    let verb = if scene.cause() == Some(ObjectCause::Write) { "changes" } else { "reads" };
    let variable = thing.map_or("a global variable", |thing| &thing.title);
    Some(Wording::new(format!("This {verb} {variable} before it has been initialised.")))
}

fn wrong_function_type(scene: &Scene<'_>) -> Option<Wording> {
    let slot = *scene.misuse.numbers.get(1)? as u32;
    let point = scene.map.point_of_slot(slot)?;
    let function = plainer(&scene.map.name_of_slot(slot)?).replace("(anonymous namespace)::", "");
    let function = if function.contains("::__invoke(") { "a lambda" } else { &function };
    let pointer = class(scene, 0)?;
    let message = format!("This calls {function} through a pointer of another function type: {pointer}.");
    let defined = Note { what: "defined at".into(), location: point.location, function: String::new() };
    Some(Wording::new(message).notes([defined]))
}

//! Iterators and containers that are used against their rules.

use redgreen_engine::protocol::Region;
use redgreen_engine::{Note, counted};

use super::wording::{Scene, Wording};
use crate::check_kind::CheckKind;
use crate::sandbox::MemoryFault;

redgreen_engine::wire_enums! {
    ContainerCause {
        // An iterator that a call has marked. The details are the iterator, the container, the call and its site.
        Erased, Inserted, Resized, Replaced, Rehashed,
        // The iterator, and the freed block that it points into.
        NodeFreed, StorageFreed,
        // Something in or of each of the two containers, each followed by its holder, and for a position the call.
        ForeignPosition, ForeignPair,
        // The iterator, something in or of its container, that thing's holder, and perhaps the call.
        DefaultConstructed, ReadsNull, MovesNull, ReadsEnd, ErasesEnd, PastEnd, BeforeBegin, Outside, Reversed,
        InsertsItself,
        // The container or its storage, some numbers, and perhaps the site of `reserve` or of the removal.
        SpareRoom, RemovedElement, ReservedRoom, ReservedIndex, OverwrittenEnd,
        // The string, and the site where it ended or grew.
        EndedString, GrownString,
    }
}

const ERASE_HINT: &str = "erase invalidates the iterator that it is given, and returns one to the next element. In a \
    loop, write it = items.erase(it), and ++it only when nothing was erased.";
const RANGE_FOR_HINT: &str = "Do not add or remove elements inside a range-based for over the same container. Collect \
    the changes and make them after the loop, or remove with std::erase_if.";
const INSERT_HINT: &str = "insert moves elements, and returns a valid iterator to the new one: write \
    it = items.insert(it, value), or keep an index.";
const GROWTH_HINT: &str = "A vector, a string or a deque may move its elements when its size changes. Keep an index in \
    place of the iterator, or get the iterator again afterwards.";
const REHASH_HINT: &str = "Adding to an unordered container may rehash it, which invalidates all of its iterators. Call \
    reserve first, or find the element again. References to its elements stay valid.";
const STORAGE_HINT: &str = "An iterator must not outlive its container, as one from a temporary or a local variable \
    does. A vector or a string also moves its elements when it grows.";
const PAIR_HINT: &str = "Take both iterators from the same container. A function that returns a container by value makes \
    a new one at each call: keep it in a variable, and call begin() and end() on that.";
const END_HINT: &str = "end() is the place after the last element, and find() returns it when it finds nothing: compare \
    with end() first.";
const RESERVE_HINT: &str = "reserve makes room, but adds no elements: the size stays as it was. Use resize in place of \
    reserve, or add the elements with push_back.";

pub(super) fn words(scene: &Scene<'_>) -> Option<Wording> {
    let cause = scene.cause()?;
    match scene.misuse.kind {
        CheckKind::InvalidatedIterator => invalidated(scene, cause),
        CheckKind::ForeignIterator => foreign(scene, cause),
        CheckKind::IteratorRange => out_of_range(scene, cause),
        CheckKind::PastSize => past_size(scene, cause),
        CheckKind::DanglingView => dangling_view(scene, cause),
        _ => None,
    }
}

/// Clang calls the iterators of a range-based `for` `__begin1` and `__end1`, by the depth of the loop.
fn is_of_range_for(iterator: &MemoryFault) -> bool {
    ["__begin", "__end"].iter().any(|start| iterator.variable.starts_with(start))
}

fn is_on_heap(object: &MemoryFault) -> bool {
    matches!(object.region, Region::Heap | Region::Spare | Region::Freed)
}

/// The variable that the object is or lies in, unless the program has no name for it.
fn variable(scene: &Scene<'_>, object: &MemoryFault) -> Option<String> {
    // These are Clang's names for temporaries.
    let is_temporary = object.variable.contains(".tmp") || object.variable.starts_with("retval");
    if is_on_heap(object) || is_temporary || is_of_range_for(object) {
        return None;
    }
    Some(scene.thing(object)?.name)
}

/// As in "a vector (in the local variable 'roster')". It may be a member, whose own name is not known.
fn described(scene: &Scene<'_>, what: &str, object: &MemoryFault) -> String {
    variable(scene, object).map_or_else(|| what.into(), |name| format!("{what} (in {name})"))
}

/// As in "an iterator (the local variable 'it')", unless the variable is larger than any iterator.
fn described_iterator(scene: &Scene<'_>, what: &str, iterator: &MemoryFault) -> String {
    const LARGEST_ITERATOR: u32 = 8;
    match variable(scene, iterator) {
        Some(name) if iterator.extent <= LARGEST_ITERATOR => format!("{what} ({name})"),
        _ => described(scene, what, iterator),
    }
}

/// The variable that points to some storage, if it is too large to be a mere iterator. Otherwise the storage.
fn container_of<'a>(storage: &'a MemoryFault, holder: &'a MemoryFault) -> &'a MemoryFault {
    const VECTOR_SIZE: u32 = 12;
    if holder.extent >= VECTOR_SIZE { holder } else { storage }
}

/// Where a container or its storage came from.
fn origin(scene: &Scene<'_>, object: &MemoryFault) -> Vec<Note> {
    let whose = if is_on_heap(object) { "storage" } else { "container" };
    let notes = scene.thing(object).map(|thing| thing.notes).unwrap_or_default();
    notes.into_iter().map(|note| Note { what: format!("{whose} {}", note.what), ..note }).collect()
}

fn invalidated(scene: &Scene<'_>, cause: ContainerCause) -> Option<Wording> {
    use ContainerCause::*;
    let [iterator, owner] = &scene.misuse.objects[..] else { return None };
    let is_loop = is_of_range_for(iterator);
    let subject = if is_loop {
        "This loop goes on with an iterator".into()
    } else {
        format!("This uses {}", described_iterator(scene, "an iterator", iterator))
    };
    let wording = match cause {
        NodeFreed => Wording::new(format!("{subject} whose element has been erased."))
            .notes(scene.note("added at", owner.began))
            .notes(scene.note("erased at", owner.ended)),
        StorageFreed => Wording::new(format!("{subject} into a container's storage that has been deleted."))
            .notes(origin(scene, owner)),
        _ => {
            let call = if cause == Rehashed { "a rehash" } else { scene.misuse.texts.first()? };
            let container = described(scene, "its container", owner);
            Wording::new(format!("{subject} that {call} has invalidated, by changing {container}."))
                .notes(scene.note("invalidated at", *scene.misuse.sites.first()?))
                .notes(origin(scene, owner))
        }
    };
    Some(match cause {
        StorageFreed => wording.hint(STORAGE_HINT),
        _ if is_loop => wording.hint(RANGE_FOR_HINT),
        Erased | NodeFreed => wording.hint(ERASE_HINT),
        Inserted => wording.hint(INSERT_HINT),
        Resized => wording.hint(GROWTH_HINT),
        Rehashed => wording.hint(REHASH_HINT),
        _ => wording,
    })
}

fn foreign(scene: &Scene<'_>, cause: ContainerCause) -> Option<Wording> {
    let [first, first_holder, second, second_holder] = &scene.misuse.objects[..] else { return None };
    let (first, second) = (container_of(first, first_holder), container_of(second, second_holder));
    if cause == ContainerCause::ForeignPosition {
        let call = scene.misuse.texts.first()?;
        let (own, other) = (described(scene, "one container", first), described(scene, "another", second));
        let message = format!("This calls {call} on {own} with an iterator of {other}.");
        return Some(Wording::new(message).notes(origin(scene, first)).notes(origin(scene, second)));
    }
    let names = match (variable(scene, first), variable(scene, second)) {
        (Some(first), Some(second)) if first != second => format!(", in {first} and {second}"),
        _ => String::new(),
    };
    let wording = Wording::new(format!("This uses iterators of two different containers together{names}."));
    Some(wording.notes(origin(scene, first)).notes(origin(scene, second)).hint(PAIR_HINT))
}

fn out_of_range(scene: &Scene<'_>, cause: ContainerCause) -> Option<Wording> {
    use ContainerCause::*;
    const STEP_HINT: &str = "An iterator may go from begin() to end(), and no further, even if it is not dereferenced. \
        Check the distance that is left before a step, and go backwards with rbegin() and rend().";
    const NULL_HINT: &str = "Get an iterator from begin(), find() or insert() before using it. In an empty container, \
        begin() is end(), which has no element.";
    let [iterator, storage, holder] = &scene.misuse.objects[..] else { return None };
    let owner = container_of(storage, holder);
    let subject = described_iterator(scene, "an iterator", iterator);
    let container = described(scene, "its container", owner);
    let (message, hint) = match cause {
        DefaultConstructed => (format!("This uses {subject} that belongs to no container."), NULL_HINT),
        ReadsNull | MovesNull => {
            let verb = if cause == ReadsNull { "dereferences" } else { "moves" };
            (format!("This {verb} {subject} of an empty container, or of none."), NULL_HINT)
        }
        ReadsEnd => {
            let subject = described_iterator(scene, "an end() iterator", iterator);
            (format!("This uses {subject}, which points to no element of {container}."), END_HINT)
        }
        ErasesEnd => {
            (format!("This erases the end() iterator, which points to no element of {container}."), END_HINT)
        }
        PastEnd => (format!("This moves {subject} past the end() of {container}."), STEP_HINT),
        BeforeBegin => (format!("This moves {subject} before the begin() of {container}."), STEP_HINT),
        Outside => {
            let call = scene.misuse.texts.first()?;
            (format!("This calls {call} with an iterator that is outside {container}."), STEP_HINT)
        }
        InsertsItself => (
            format!("This inserts a range of {} into itself.", described(scene, "a vector", owner)),
            "Inserting invalidates the iterators of the range while it is being read. Copy the range first.",
        ),
        Reversed => (
            "This uses a range whose first iterator comes after its last.".into(),
            "A range goes from its first iterator up to its last: check the order of the two.",
        ),
        _ => return None,
    };
    Some(Wording::new(message).hint(hint).notes(origin(scene, owner)))
}

fn past_size(scene: &Scene<'_>, cause: ContainerCause) -> Option<Wording> {
    use ContainerCause::*;
    let (object, numbers) = (scene.misuse.objects.first()?, &scene.misuse.numbers);
    let container = described(scene, "a container", object);
    let verb = if *numbers.first()? == 0 { "reads" } else { "writes to" };
    let elements = |count: u64| counted(count as usize, "element");
    let message = match cause {
        SpareRoom => {
            let thing = scene.thing(object)?;
            let message = format!(
                "This {verb} memory out of bounds, where a container has no element: {}.",
                thing.place()
            );
            return Some(Wording::new(message).notes(thing.notes));
        }
        RemovedElement => {
            let wording =
                Wording::new(format!("This {verb} an element that has been removed from {container}."));
            let hint = "A reference or a pointer to an element, as from front(), back() or top(), ends when that is \
                removed. Copy the element first: write auto, not auto&.";
            return Some(wording.hint(hint).notes(scene.note("removed at", *scene.misuse.sites.first()?)));
        }
        ReservedRoom => {
            format!("This {verb} memory out of bounds, where {container} has room but no element.")
        }
        ReservedIndex => format!(
            "This uses the index {}, which is out of bounds: {container} has room for it, but holds {}.",
            numbers[0],
            elements(*numbers.get(1)?)
        ),
        OverwrittenEnd => format!(
            "Something wrote past the size of {}, which holds {} and is destroyed here.",
            described(scene, "a string", object),
            counted(numbers[0] as usize, "character")
        ),
        _ => return None,
    };
    let reserved = scene.note("reserved at", *scene.misuse.sites.first()?);
    let hint = match reserved {
        None if cause == OverwrittenEnd => {
            "A string has only size() characters to write to. Resize it first, or add to it with +=."
        }
        _ => RESERVE_HINT,
    };
    Some(Wording::new(message).hint(hint).notes(reserved))
}

fn dangling_view(scene: &Scene<'_>, cause: ContainerCause) -> Option<Wording> {
    let string = described(scene, "a string", scene.misuse.objects.first()?);
    let site = *scene.misuse.sites.first()?;
    if cause == ContainerCause::GrownString {
        let wording = Wording::new(format!("This uses a view of {string} whose text has moved, as it grew."));
        let hint = "A view does not follow its string. Take the view again after changing the string.";
        return Some(wording.hint(hint).notes(scene.note("grown at", site)));
    }
    let wording = Wording::new(format!("This reads the text of {string} after its lifetime has ended."));
    Some(wording.notes(scene.note("destroyed at", site)))
}

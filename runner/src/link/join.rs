//! From objects to a program.

use std::collections::BTreeSet;

use super::emit::emit;
use super::error::LinkError;
use super::object::Object;
use super::program::Program;
use super::request::Request;
use super::resolve::{Resolution, drop_unwanted_tests, resolve};
use super::runtime::Runtime;
use super::tables::{bounded_by, table_of};
use super::tentative;
use super::wrapping::Wrapping;

/// Spare objects come after the others.
pub(crate) fn link(mut request: Request<'_>, runtime: &Runtime) -> Result<Program, Vec<LinkError>> {
    let barrier = request.options.barrier.as_ref();
    drop_unwanted_tests(&mut request.objects, barrier);
    let first_spare = request.objects.partition_point(|object| !object.is_spare);
    let mut spares = request.objects.split_off(first_spare);
    let resolution = loop {
        tentative::merge(&mut request.objects, &request.options.common_sources);
        let wrapping = Wrapping::of(&request, &spares);
        request.objects.iter_mut().for_each(|object| wrapping.apply(object));
        let resolution = resolve(&request.objects, runtime, request.main, barrier);
        let tables = tables_in(&request.objects);
        match spares
            .iter()
            .position(|spare| fills_a_gap(spare, &resolution) || adds_to_a_table(spare, &tables))
        {
            Some(index) => request.objects.push(spares.remove(index)),
            None => break resolution,
        }
    };
    let options = request.options;
    let is_allowed = |gap: &LinkError| {
        options.allows_gaps || (options.allows_mismatches && matches!(gap, LinkError::Mismatch(..)))
    };
    let has_errors = !resolution.duplicates.is_empty() || !resolution.gaps.iter().all(is_allowed);
    if has_errors {
        let gaps = resolution.gaps.into_iter().map(|gap| match gap {
            LinkError::Undefined(reference, None) => LinkError::undefined(reference, &spares),
            other => other,
        });
        return Err(resolution.duplicates.into_iter().chain(gaps).collect());
    }
    emit(request, resolution, runtime).map_err(|error| vec![error])
}

/// The sections that `objects` add to, or look for.
fn tables_in(objects: &[Object]) -> BTreeSet<String> {
    let filled = objects.iter().flat_map(|object| &object.segments).filter_map(table_of);
    let symbols = objects.iter().flat_map(|object| &object.symbols);
    filled.chain(symbols.filter_map(|symbol| bounded_by(&symbol.name))).map(String::from).collect()
}

/// Nothing names the entries of a table. Those beside another program's tests or `main` are that program's.
fn adds_to_a_table(spare: &Object, tables: &BTreeSet<String>) -> bool {
    spare.segments.iter().filter_map(table_of).any(|name| tables.contains(name))
        && !spare.has_tests()
        && !spare.defines_main()
}

fn fills_a_gap(spare: &Object, resolution: &Resolution) -> bool {
    resolution.provisional.iter().any(|name| spare.defines(name))
        || resolution
            .gaps
            .iter()
            .any(|gap| matches!(gap, LinkError::Undefined(reference, _) if spare.defines(&reference.symbol)))
}

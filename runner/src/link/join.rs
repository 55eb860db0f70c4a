//! From objects to a program.

use super::emit::emit;
use super::error::LinkError;
use super::object::Object;
use super::program::Program;
use super::request::Request;
use super::resolve::{Resolution, drop_unwanted_tests, resolve};
use super::runtime::Runtime;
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
        match spares.iter().position(|spare| fills_a_gap(spare, &resolution)) {
            Some(index) => request.objects.push(spares.remove(index)),
            None => break resolution,
        }
    };
    let options = request.options;
    let is_allowed = |gap: &LinkError| {
        options.allows_gaps || (options.allows_mismatches && matches!(gap, LinkError::Mismatch(_)))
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

fn fills_a_gap(spare: &Object, resolution: &Resolution) -> bool {
    resolution
        .gaps
        .iter()
        .any(|gap| matches!(gap, LinkError::Undefined(reference, _) if spare.defines(&reference.symbol)))
}

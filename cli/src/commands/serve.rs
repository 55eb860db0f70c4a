//! `redgreen serve`: the playground on this machine, with a course that reloads as it is edited.

use std::path::Path;

use anyhow::Result;

use crate::input::course::CourseFolder;
use crate::native::NativeHost;
use crate::site::{self, Audience, server::Server};
use crate::system::watch::Watch;
use crate::system::{lost_output, terminal};

pub(super) fn serve(path: Option<&Path>, port: u16) -> Result<()> {
    let read = || anyhow::Ok(path.map(CourseFolder::read).transpose()?.unwrap_or_default());
    let server = Server::bind(port)?;
    let host = NativeHost::new()?;
    let mut watch = Watch::new()?;
    if let Some(path) = path {
        watch.add(path);
    }
    let course = read()?;
    let mut built = site::build(&host, &course, Audience::ThisMachine)?;
    built.site.live = path.is_some();
    server.show(built.clone().into_files());
    terminal::print(&format!("Redgreen is at {}\n", server.start()));
    lost_output::check()?;
    // None while the course cannot be read.
    let mut shown = Some(course);
    loop {
        watch.wait();
        let latest = read();
        if latest.as_ref().ok() == shown.as_ref() {
            continue;
        }
        shown = latest.as_ref().ok().cloned();
        match latest.and_then(|course| site::build(&host, &course, Audience::ThisMachine)) {
            Ok(fresh) => {
                built = fresh;
                built.site.live = true;
            }
            Err(error) => {
                terminal::tell(&format!("error: {error:#}"));
                built.site.problem = Some(format!("{error:#}"));
            }
        }
        server.show(built.clone().into_files());
    }
}

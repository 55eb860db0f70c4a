//! `redgreen serve`: the playground on this machine, with a course that reloads as it is edited.

use anyhow::Result;

use super::site_options::SiteArguments;
use crate::native::NativeHost;
use crate::site::{self, Audience, server::Server};
use crate::system::watch::Watch;
use crate::system::{lost_output, terminal};

pub(super) fn serve(arguments: &SiteArguments, port: u16) -> Result<()> {
    let path = arguments.course_path();
    let server = Server::bind(port)?;
    let host = NativeHost::new()?;
    let mut watch = Watch::new()?;
    if let Some(path) = path {
        watch.add(path);
    }
    let course = arguments.course()?;
    let libraries = arguments.libraries(&host)?;
    let mut built = site::build(&host, &course, &libraries, Audience::ThisMachine)?;
    built.site.live = path.is_some();
    server.show(built.clone().into_files());
    terminal::print(&format!("Redgreen is at {}\n", server.start()));
    lost_output::check()?;
    // None while the course cannot be read.
    let mut shown = Some(course);
    loop {
        watch.wait();
        let latest = arguments.course();
        if latest.as_ref().ok() == shown.as_ref() {
            continue;
        }
        shown = latest.as_ref().ok().cloned();
        match latest.and_then(|course| site::build(&host, &course, &libraries, Audience::ThisMachine)) {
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

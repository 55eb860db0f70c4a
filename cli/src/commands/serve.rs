//! `redgreen serve`: the playground on this machine, with a course that reloads as it is edited.

use std::path::Path;
use std::time::Duration;

use anyhow::Result;

use crate::course::CourseFolder;
use crate::site::server::Server;
use crate::{NativeHost, site, terminal};

const WATCH_INTERVAL: Duration = Duration::from_millis(400);

pub(super) fn serve(path: Option<&Path>, port: u16) -> Result<()> {
    let read = || Ok(path.map(CourseFolder::read).transpose()?.unwrap_or_default());
    let (server, host, mut course) = (Server::bind(port)?, NativeHost::new()?, read()?);
    let mut built = site::build(&host, &course)?;
    built.site.live = path.is_some();
    server.show(built.clone().into_files()?);
    terminal::print(&format!("Redgreen is at {}\n", server.start()));
    let mut is_readable = true;
    loop {
        std::thread::sleep(WATCH_INTERVAL);
        let latest: Result<CourseFolder> = read();
        let was_readable = std::mem::replace(&mut is_readable, latest.is_ok());
        if latest.as_ref().map_or(!was_readable, |latest| was_readable && *latest == course) {
            continue;
        }
        match latest.inspect(|latest| course = latest.clone()).and_then(|latest| site::build(&host, &latest))
        {
            Ok(fresh) => (built, built.site.live) = (fresh, true),
            Err(error) => {
                eprintln!("error: {error:#}");
                built.site.problem = Some(format!("{error:#}"));
            }
        }
        server.show(built.clone().into_files()?);
    }
}

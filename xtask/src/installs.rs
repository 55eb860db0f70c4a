//! A trial of both ways to install, outside the checkout.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::folders::{self, checkout};
use crate::packages;
use crate::shell::{cargo, command, run, words};
use crate::{build_folders, release};

/// The task by which this program starts itself, under `unshare`, for [`try_archive`].
pub(crate) const ISOLATED_TASK: &str = "--inside-unshare";

/// Runs the five commands that every install must have, in `folder`.
fn try_commands(folder: &Path, redgreen: &dyn Fn() -> Command) -> Result<()> {
    let with = |line: &str| {
        let mut command = redgreen();
        command.args(line.split(' ')).current_dir(folder);
        command
    };
    run(&mut with("new lesson"))?;
    fs::write(folder.join("one_test.cc"), "TEST(One, Passes) { EXPECT_EQ(1, 1); }\n")?;
    for line in ["run one_test.cc", "check lesson", "grade lesson lesson/solution", "build lesson -o site"] {
        run(&mut with(line))?;
    }
    let mut server = with("serve --port 0").stdout(Stdio::piped()).spawn()?;
    let page = (|| {
        let line = BufReader::new(server.stdout.take().context("no output")?)
            .lines()
            .next()
            .context("serve printed nothing")??;
        let mut stream =
            TcpStream::connect(line.split("http://").nth(1).context("no address")?.trim_end_matches('/'))?;
        let mut page = String::new();
        stream.write_all(b"GET /embed.js HTTP/1.0\r\nHost: localhost\r\n\r\n")?;
        stream.read_to_string(&mut page)?;
        anyhow::Ok(page)
    })();
    server.kill().and_then(|()| server.wait())?;
    ensure!(page?.contains("redgreen-playground"), "serve did not give embed.js");
    Ok(())
}

/// Lays out what Gradescope does, and runs the example's two scripts on the lesson's solution.
fn try_autograder(archive: &Path, lesson: &Path, scratch: &Path) -> Result<()> {
    let root = scratch.join("autograder");
    folders::copy_into(lesson, &root.join("source/lesson"))?;
    folders::copy_into(&lesson.join("solution"), &root.join("submission"))?;
    fs::copy(archive, root.join("source/redgreen.tar.gz")).and(fs::create_dir(root.join("results")))?;
    folders::symlink(scratch.join("empty-cache"), root.join("source/cache"))?;
    for script in ["setup.sh", "run_autograder"] {
        run(command(checkout().join("examples/gradescope").join(script)).env("AUTOGRADER", &root))?;
    }
    let results: serde_json::Value = serde_json::from_slice(&fs::read(root.join("results/results.json"))?)?;
    ensure!(results["score"] == 10.0, "the autograder gave {results}");
    println!("The Gradescope example works.");
    Ok(())
}

/// Runs in namespaces of its own, where loopback is the only network and a mount hides nothing from others.
pub(crate) fn try_archive(scratch: &Path) -> Result<()> {
    let unpacked = scratch.join("archive");
    run(words("ip link set lo up").env("PATH", "/usr/sbin:/usr/bin:/sbin:/bin"))?;
    for hidden in [folders::cache().with_file_name(""), checkout()] {
        run(words("mount -t tmpfs none").arg(hidden))?;
    }
    ensure!(!checkout().join("Cargo.toml").exists(), "the checkout is still there");
    try_commands(&unpacked, &|| {
        let mut command = Command::new(unpacked.join("redgreen"));
        command.env_clear().env("PATH", "/nowhere").env("REDGREEN_CACHE", scratch.join("empty-cache"));
        command
    })?;
    println!("The archive works with no checkout, cache, network or PATH.");
    Ok(())
}

pub(crate) fn try_installs() -> Result<()> {
    let (archive, scratch) = (
        release::host_archive()?,
        std::env::temp_dir().join(format!("redgreen-installs-{}", std::process::id())),
    );
    let (unpacked, installed) = (scratch.join("archive"), scratch.join("cargo"));
    fs::create_dir_all(&unpacked).and(fs::create_dir_all(&installed))?;

    run(words("tar --strip-components=1 -xzf").arg(&archive).current_dir(&unpacked))?;
    packages::install_packages(&["iproute2", "mount", "util-linux"])?;
    run(words("unshare --map-root-user --net --mount")
        .arg(std::env::current_exe()?)
        .arg(ISOLATED_TASK)
        .arg(&scratch))?;
    try_autograder(&archive, &unpacked.join("lesson"), &scratch)?;

    // All of Redgreen is built again from cargo's own checkout; dependencies, tools and Clang are reused.
    let cache = scratch.join("cache");
    fs::create_dir_all(cache.join("toolchain"))?;
    folders::symlink(folders::cache(), cache.join("dev"))?;
    for stage in fs::read_dir(folders::cache().with_file_name("toolchain"))?.flatten() {
        if ["clang-", "libcxx-", "native-clang-"]
            .iter()
            .any(|start| stage.file_name().to_string_lossy().starts_with(start))
        {
            folders::symlink(stage.path(), cache.join("toolchain").join(stage.file_name()))?;
        }
    }
    build_folders::claim(&installed)?;
    let url = format!("file://{}", checkout().display());
    run(cargo("install --locked redgreen --git")
        .arg(url)
        .arg("--root")
        .arg(&installed)
        .current_dir(&installed))?;
    let redgreen = || {
        let mut command = Command::new(installed.join("bin/redgreen"));
        command.env("REDGREEN_CACHE", &cache);
        command
    };
    run(redgreen().arg("setup").current_dir(&installed))?;
    try_commands(&installed, &redgreen)?;
    println!("`cargo install --git` works, after `redgreen setup`.");
    Ok(fs::remove_dir_all(scratch)?)
}

//! The release archive, and a trial of both ways to install.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::machine::{self, checkout, command, output, run, words};

/// Our licence, and those of Monaco and of every crate that we depend on. Equal texts are given once.
pub(crate) fn licences() -> Result<String> {
    let metadata: serde_json::Value =
        serde_json::from_str(&output(&mut words("cargo metadata --locked --format-version 1"))?)?;
    let mut owners = vec![
        ("Redgreen".to_owned(), checkout()),
        ("monaco-editor".into(), checkout().join("node_modules/monaco-editor")),
    ];
    for package in
        metadata["packages"].as_array().into_iter().flatten().filter(|package| !package["source"].is_null())
    {
        let field = |name: &str| package[name].as_str().unwrap_or_default();
        owners.push((
            format!("{} ({})", field("name"), field("license")),
            Path::new(field("manifest_path")).with_file_name(""),
        ));
    }
    let mut texts: Vec<(String, Vec<&str>)> = Vec::new();
    for (owner, folder) in &owners {
        let is_notice = |entry: &fs::DirEntry| {
            ["LICEN", "COPYING", "NOTICE", "ThirdParty"]
                .iter()
                .any(|start| entry.file_name().to_string_lossy().starts_with(start))
        };
        let mut own: Vec<String> = fs::read_dir(folder)?
            .flatten()
            .filter(is_notice)
            .flat_map(|entry| fs::read_to_string(entry.path()))
            .collect();
        own.extend(own.is_empty().then(|| "Under the licences named; the packages include no text.".into()));
        for text in own {
            match texts.iter_mut().find(|(known, _)| known.split_whitespace().eq(text.split_whitespace())) {
                Some((_, names)) => names.push(owner),
                None => texts.push((text, vec![owner])),
            }
        }
    }
    Ok(texts
        .iter()
        .map(|(text, names)| format!("===== {} =====\n\n{}\n\n", names.join(", "), text.trim()))
        .collect())
}

pub(crate) fn archive() -> Result<PathBuf> {
    let name =
        format!("redgreen-{}-{}-{}", env!("CARGO_PKG_VERSION"), std::env::consts::ARCH, std::env::consts::OS);
    let (dist, archive) = (checkout().join("dist"), format!("{name}.tar.gz"));
    let folder = dist.join(&name);
    _ = fs::remove_dir_all(&folder);
    run(command(machine::redgreen()).arg("setup").arg("--copy-to").arg(folder.join("toolchain")))?;
    fs::copy(machine::redgreen(), folder.join("redgreen"))?;
    for file in ["README.md", "LICENSE"] {
        fs::copy(checkout().join(file), folder.join(file))?;
    }
    for part in ["docs", "lessons", "examples"] {
        machine::copy_into(&checkout().join(part), &folder.join(part))?;
    }
    let stages: Vec<PathBuf> =
        fs::read_dir(folder.join("toolchain"))?.flatten().map(|stage| stage.path()).collect();
    let notices = stages
        .iter()
        .flat_map(|stage| ["LICENSES.txt", "NOTICES.txt"].map(|name| fs::read_to_string(stage.join(name))));
    fs::write(folder.join("NOTICES.txt"), notices.flatten().collect::<String>())?;
    run(words(&format!("tar -czf {archive} {name}")).current_dir(&dist))?;
    fs::remove_dir_all(folder)?;
    Ok(dist.join(archive))
}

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
    machine::copy_into(lesson, &root.join("source/lesson"))?;
    machine::copy_into(&lesson.join("solution"), &root.join("submission"))?;
    fs::copy(archive, root.join("source/redgreen.tar.gz")).and(fs::create_dir(root.join("results")))?;
    std::os::unix::fs::symlink(scratch.join("empty-cache"), root.join("source/cache"))?;
    for script in ["setup.sh", "run_autograder"] {
        run(command(checkout().join("examples/gradescope").join(script)).env("AUTOGRADER", &root))?;
    }
    let results: serde_json::Value = serde_json::from_slice(&fs::read(root.join("results/results.json"))?)?;
    ensure!(results["score"] == 10.0, "the autograder gave {results}");
    println!("The Gradescope example works.");
    Ok(())
}

pub(crate) fn try_installs() -> Result<()> {
    let (archive, scratch) =
        (archive()?, std::env::temp_dir().join(format!("redgreen-installs-{}", std::process::id())));
    let (unpacked, installed) = (scratch.join("archive"), scratch.join("cargo"));
    fs::create_dir_all(&unpacked).and(fs::create_dir_all(&installed))?;

    // With no PATH there is no npm, pip, Node or Python, and so no way to download.
    run(words("tar --strip-components=1 -xzf").arg(&archive).current_dir(&unpacked))?;
    try_commands(&unpacked, &|| {
        let mut command = Command::new(unpacked.join("redgreen"));
        command.env_clear().env("PATH", "/nowhere").env("REDGREEN_CACHE", scratch.join("empty-cache"));
        command
    })?;
    println!("The archive works, with an empty cache and an empty PATH.");
    try_autograder(&archive, &unpacked.join("lesson"), &scratch)?;

    // All of Redgreen is built again from cargo's own checkout; dependencies, tools and Clang are reused.
    let cache = scratch.join("cache");
    fs::create_dir_all(cache.join("toolchain"))?;
    std::os::unix::fs::symlink(machine::cache(), cache.join("dev"))?;
    for stage in fs::read_dir(machine::cache().with_file_name("toolchain"))?.flatten() {
        if ["clang-", "libcxx-", "native-clang-"]
            .iter()
            .any(|start| stage.file_name().to_string_lossy().starts_with(start))
        {
            std::os::unix::fs::symlink(stage.path(), cache.join("toolchain").join(stage.file_name()))?;
        }
    }
    machine::claim_build_folders(&installed)?;
    let url = format!("file://{}", checkout().display());
    run(machine::cargo("install --locked redgreen --git")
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

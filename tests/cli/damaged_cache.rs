//! Whatever is damaged in the cache is built again, and changes no result.

use std::collections::BTreeSet;
use std::fs;
use std::os::unix::fs::{MetadataExt, symlink};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::harness::*;
use crate::lessons::new_lesson;

/// A cache that may be damaged. Its stages are links to those of the real one.
struct OwnCache(Folder);

impl OwnCache {
    fn new() -> Self {
        redgreen(&["setup", "--no-page"]).exits(0);
        let folder = Folder::new();
        fs::create_dir(folder.path().join("toolchain")).unwrap();
        for stage in fs::read_dir(redgreen::cache::root().join("toolchain")).unwrap().flatten() {
            if stage.path().is_dir() && stage.path().extension().is_none() {
                symlink(stage.path(), folder.path().join("toolchain").join(stage.file_name())).unwrap();
            }
        }
        Self(folder)
    }

    fn redgreen(&self, folder: &Folder, arguments: &[&str]) -> Ran {
        Ran::of(redgreen_command(folder.path(), arguments).env("REDGREEN_CACHE", self.0.path()))
    }

    fn files_in(&self, name: &str) -> Vec<PathBuf> {
        let entries = WalkDir::new(self.0.path().join(name)).into_iter().flatten();
        let files = Vec::from_iter(
            entries.filter(|entry| entry.file_type().is_file()).map(|entry| entry.into_path()),
        );
        assert!(!files.is_empty(), "the cache has nothing in {name}");
        files
    }
}

type Damage = fn(Vec<u8>) -> Vec<u8>;

fn change(path: &Path, damage: Damage) {
    fs::write(path, damage(fs::read(path).unwrap())).unwrap();
}

/// The length stays, and so does all that frames the content.
fn overwrite_middle(mut content: Vec<u8>) -> Vec<u8> {
    let length = content.len();
    content[length / 3..length / 2].fill(0x55);
    content
}

const DAMAGES: [Damage; 3] =
    [overwrite_middle, |content| content[..content.len() / 2].to_vec(), |_| Vec::new()];

#[test]
fn damaged_objects_change_no_mark() {
    let (cache, folder) = (OwnCache::new(), new_lesson());
    let grade =
        || cache.redgreen(&folder, &["grade", "leap", "leap/solution", "--format", "json"]).exits(0).stdout;
    let first = grade();
    assert!(first.contains("\"status\": \"passed\""), "{first}");
    let files = cache.files_in("objects");
    let contents = || Vec::from_iter(files.iter().map(|file| fs::read(file).unwrap()));
    let whole = contents();
    // Most entries that list what a source read are short. They stay, so that the objects are reached.
    let objects = files.iter().filter(|file| file.metadata().unwrap().len() > 500);
    objects.for_each(|file| change(file, overwrite_middle));
    assert_eq!(grade(), first);
    for (file, other) in files.iter().zip(whole.iter().cycle().skip(1)) {
        fs::write(file, other).unwrap();
    }
    assert_eq!(grade(), first);
    assert!(contents() == whole, "each entry is mended");
}

#[test]
fn a_stage_with_a_damaged_or_missing_file_is_built_again() {
    let folder = Folder::new();
    let stage = || {
        let build = |partial: &Path| redgreen::cache::write(&partial.join("inner/module"), "machine code");
        redgreen::cache::stage_in(folder.path(), "stage", build).unwrap()
    };
    for name in ["inner/module", ".checksums"] {
        let whole = fs::read(stage().join(name)).unwrap();
        for damage in DAMAGES {
            change(&stage().join(name), damage);
            assert_eq!(fs::read(stage().join(name)).unwrap(), whole);
        }
        fs::remove_file(stage().join(name)).unwrap();
        assert_eq!(fs::read(stage().join(name)).unwrap(), whole);
    }
}

#[test]
fn damaged_machine_code_is_never_run() {
    let (cache, folder) = (OwnCache::new(), Folder::new().with("t.cc", "TEST(A, B) {}"));
    for stage in fs::read_dir(cache.0.path().join("toolchain")).unwrap().flatten() {
        if stage.file_name().to_string_lossy().starts_with("native-runtime-") {
            let real = stage.path().canonicalize().unwrap();
            fs::remove_file(stage.path()).unwrap();
            for name in ["module", ".checksums"] {
                if let Ok(content) = fs::read(real.join(name)) {
                    redgreen::cache::write(&stage.path().join(name), content).unwrap();
                }
            }
            change(&stage.path().join("module"), overwrite_middle);
        }
    }
    let run = || cache.redgreen(&folder, &["run", "t.cc", "--no-checks"]).passes(1);
    run().warns("so it is built again");
    run().never_says("built again");
}

#[test]
fn a_damaged_build_folder_is_built_again() {
    let lists = "cmake_minimum_required(VERSION 3.16)\nproject(p C)\nenable_testing()\n\
        add_executable(t t.c)\nadd_test(NAME t COMMAND t)\n";
    let cache = OwnCache::new();
    let folder = Folder::new().with("CMakeLists.txt", lists).with("t.c", "int main(void) { return 0; }");
    let cmake = |options: &[&str]| cache.redgreen(&folder, &[&["cmake"], options].concat());
    cmake(&[]).exits(0).warns("Building");
    cmake(&[]).exits(0).never_says("Building");
    for file in [cache.files_in("cmake-builds"), cache.files_in("objects")].concat() {
        change(&file, overwrite_middle);
    }
    cmake(&[]).exits(0).warns("Building");

    // A folder of the user's is never emptied.
    cmake(&["-B", "build"]).exits(0);
    change(&folder.path().join("build/t"), |content| content[..content.len() - 100].to_vec());
    cmake(&["-B", "build"]).exits(2).prints("is damaged: remove it");
}

#[test]
fn a_programs_machine_code_is_kept_and_made_again_if_damaged() {
    let (cache, folder) = (OwnCache::new(), Folder::new().with("t.cc", "TEST(A, B) {}"));
    let run = || {
        cache.redgreen(&folder, &["run", "t.cc"]).passes(1);
        let files = cache.files_in("programs");
        BTreeSet::from_iter(files.into_iter().map(|file| (file.metadata().unwrap().ino(), file)))
    };
    let first = run();
    assert_eq!(run(), first, "nothing is written again");
    for damage in DAMAGES {
        first.iter().for_each(|(_, file)| change(file, damage));
        let mended = run();
        assert_eq!((mended.len(), run()), (first.len(), mended));
    }
}

#[test]
fn cmake_makes_the_machine_code_when_it_links() {
    let lists = "cmake_minimum_required(VERSION 3.16)\nproject(p C)\nadd_executable(t t.c)\n";
    let cache = OwnCache::new();
    let folder = Folder::new().with("CMakeLists.txt", lists).with("t.c", "int main(void) { return 7; }");
    let toolchain = cache.redgreen(&folder, &["cmake", "--print-toolchain"]).exits(0).stdout;
    let run = |program: &Path, arguments: &[&str]| {
        let mut command = std::process::Command::new(program);
        Ran::of(command.args(arguments).current_dir(folder.path()).env("REDGREEN_CACHE", cache.0.path()))
    };
    run("cmake".as_ref(), &["-B", "build", &format!("-DCMAKE_TOOLCHAIN_FILE={}", toolchain.trim())]).exits(0);
    run("cmake".as_ref(), &["--build", "build"]).exits(0);
    let after_linking = cache.files_in("programs").len();
    run(&folder.path().join("build/t"), &[]).exits(7);
    assert_eq!(cache.files_in("programs").len(), after_linking);
}

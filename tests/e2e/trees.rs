//! `check` on folders.

use crate::support::{Project, THICK, THIN, bar, codes, study};

fn library() -> Project {
    let project = Project::with(&[
        ("parts/used.step", &bar(THIN)),
        ("studies/used.sag.xml", &study(r"..\parts\used.step")),
        ("parts/notes.txt", "not a part"),
    ]);
    (0..6).for_each(|n| project.write(&format!("lone/{n}.STP"), bar(THICK + f64::from(n))));
    project
}

#[test]
fn a_part_is_checked_on_its_own_only_if_no_study_uses_it() {
    let paths = library().check(&["."]).exits(1).paths();
    assert_eq!(paths[..2], ["lone/0.STP", "lone/1.STP"]);
    assert_eq!(paths[6..], ["studies/used.sag.xml"]);
}

#[test]
fn a_file_that_is_named_twice_is_checked_once() {
    assert_eq!(library().check(&["lone/2.STP", "./lone"]).paths().len(), 6);
}

#[test]
fn the_output_is_the_same_on_any_number_of_threads() {
    let project = library();
    let [one, many] = ["1", "7"].map(|jobs| project.check(&[".", "--no-cache", "--jobs", jobs]));
    assert_eq!(one.stdout, many.stdout);
}

#[test]
fn one_bad_file_does_not_stop_the_rest() {
    let project = library();
    project.write("lone/1.STP", &bar(THICK)[..900]);
    let files = &project.check(&["lone"]).exits(2).json()["files"];
    let statuses: Vec<_> = files.as_array().unwrap().iter().map(|file| &file["status"]).collect();
    assert_eq!(statuses, ["passed", "failed", "passed", "passed", "passed", "passed"]);
}

#[test]
fn a_path_that_matches_nothing_is_an_error() {
    let project = library();
    project.write("empty/readme.txt", "");
    for path in ["empty", "missing", "missing.step", "parts/notes.txt"] {
        let run = project.check(&[path, "lone/0.STP"]).exits(2);
        assert_eq!(run.paths(), [path, "lone/0.STP"]);
        assert_eq!(codes(&run.file()), ["unreadable-file"], "{path}");
    }
}

#[test]
fn ignored_hidden_and_lock_files_are_left_out_unless_named() {
    let project = Project::with(&[
        (".sagittaignore", "old/\n"),
        (".gitignore", "*.bak.step\n"),
        ("a.step", &bar(THICK)),
    ]);
    for name in ["old/a.step", "a.bak.step", ".trash/a.step", "~$a.step", "._a.step"] {
        project.write(name, "not a part");
    }
    assert_eq!(project.check(&["."]).exits(0).paths(), ["a.step"]);
    project.check(&["old/a.step"]).exits(2);
}

#[test]
fn shards_share_out_every_file_once() {
    let project = library();
    let shards = ["1/3", "2/3", "3/3"].map(|shard| project.check(&[".", "--shard", shard]).paths());
    assert_eq!(shards.each_ref().map(Vec::len), [3, 2, 2]);
    let mut all = shards.concat();
    all.sort();
    assert_eq!(all, project.check(&["."]).paths());
}

#[test]
fn a_shard_may_be_empty_but_must_exist() {
    let project = library();
    assert!(project.check(&[".", "--shard", "9/9"]).exits(0).paths().is_empty());
    for shard in ["0/3", "4/3", "1/0", "2"] {
        project.check(&[".", "--shard", shard]).exits(2);
    }
}

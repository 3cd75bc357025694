//! `--target adf`.

use crate::support::{Folder, HELLO, amitool, finish};

fn pattern(bytes: usize) -> Vec<u8> {
    (0..bytes).map(|at| (at % 251) as u8).collect()
}

#[test]
#[ignore = "needs amitools, beside $VAMOS or on the PATH"]
fn xdftool_finds_every_file_and_no_fault() {
    let folder = Folder::with(HELLO);
    std::fs::create_dir_all(folder.path("data/inner")).unwrap();
    // The sizes lie about the ends of a block and of a list of blocks, and 80 names must share hash chains.
    let sizes = [0, 1, 488, 489, 72 * 488, 72 * 488 + 1, 500_000].into_iter().chain(2..82);
    let files: Vec<_> = sizes.map(|size| (format!("data/inner/File {size}"), pattern(size))).collect();
    files.iter().for_each(|(name, bytes)| folder.write(name, bytes));
    folder.toyc("build p.t --target adf --add data").succeeds();
    folder.toyc("build p.t").succeeds();

    let judge =
        |tool, words: &str| finish(amitool(tool).current_dir(folder.path("")).args(words.split(' ')), "");
    judge("xdftool", "p.adf unpack out").succeeds();
    for (name, bytes) in files.into_iter().chain([("p".to_owned(), folder.read("p"))]) {
        assert!(folder.read(&format!("out/{name}")) == bytes, "{name}");
    }
    crate::support::assert_contains(&judge("xdftool", "p.adf boot show").succeeds().text(), "bootable: True");
    crate::support::assert_contains(&judge("xdfscan", "p.adf").succeeds().text(), "boot  ok");
}

#[test]
fn what_does_not_fit_is_refused() {
    let folder = Folder::with(HELLO);
    folder.write("large", pattern(900_000));
    folder.write("P", "");
    folder.write("a_name_of_more_than_thirty_letters", "");
    for (added, code, saying) in [
        ("large", 1, "too much for a floppy: it would take 938 KB, and there are 878 KB"),
        ("P", 2, "already has `P`"),
        ("a_name_of_more_than_thirty_letters", 2, "1 to 30 letters"),
        ("missing", 2, "cannot read"),
    ] {
        folder.toyc(&format!("build p.t --target adf --add {added}")).exits(code, saying);
        assert!(!folder.path("p.adf").exists());
    }
}

#[test]
fn an_image_is_replaced_only_until_an_amiga_has_written_to_it() {
    const ROOT_DATE: usize = 880 * 512 + 420;
    let folder = Folder::with(HELLO);
    folder.toyc("build p.t --target adf").succeeds();
    folder.toyc("build p.t --target adf").succeeds();
    let mut image = folder.read("p.adf");
    image[ROOT_DATE + 3] = 1;
    folder.write("p.adf", image);
    folder.toyc("build p.t --target adf").exits(2, "overwrite");
}

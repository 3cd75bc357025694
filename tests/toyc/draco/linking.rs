//! Programs of several files.

use crate::support::{Folder, LEVELS};

fn folder_of(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    files.iter().for_each(|(name, text)| folder.write(name, text));
    folder
}

const PROGRAM: [(&str, &str); 3] = [
    ("Both.g", "int Shared;"),
    (
        "a.d",
        "#both.g\nint Own; extern long First; extern step(int n) void;\nproc main() void: Own := 1; step(5); write(Own, ' ', Shared, ' ', First) corp",
    ),
    (
        "b.d",
        "#BOTH.G\nint Own; long First := 70000;\nproc step(long n) void:\nOwn := 2; Shared := n; First := First / (n - 4) + 1 corp",
    ),
];

#[test]
fn names_are_private_or_shared_in_any_order_of_the_files() {
    let folder = folder_of(&PROGRAM);
    folder.write("all.w", "from drlib:drstart.o+a.r+*\nB.r\nlibrary drlib:draco.lib\nto Whole\n");
    for level in LEVELS {
        for files in ["a.d b.d", "b.d a.d", "all.w"] {
            folder.toyc(&format!("run {files} {level}")).prints("1 5 70001");
        }
    }
    folder.write("plain.w", "from a.d b.d to scorpion");
    folder.toyc("run plain.w").prints("1 5 70001");
    folder.toyc("build all.w").succeeds();
    folder.toyc("run Whole").prints("1 5 70001");
    folder.toyc("build b.d a.d --target module -o saved").succeeds();
    folder.toyc("run saved").prints("1 5 70001");
    folder.toyc("check b.d").succeeds();
}

#[test]
fn a_number_that_is_taken_for_a_bool_is_true_or_false() {
    let user = "extern b() bool; proc main() void: write(if b() = true then 'y' else 'n' fi) corp";
    for level in LEVELS {
        folder_of(&[("a.d", user), ("b.d", "proc b() byte: 255 corp")])
            .toyc(&format!("run a.d b.d {level}"))
            .prints("y");
    }
}

#[test]
fn a_fault_names_its_own_file() {
    let folder = folder_of(&PROGRAM);
    folder.edit(("a.d", "step(5)", "step(4)"));
    for level in LEVELS {
        folder.toyc(&format!("run a.d b.d {level}")).exits(20, "b.d:4: run-time error: division by zero");
    }
}

#[test]
fn a_clash_names_both_files() {
    let main = "extern f(int n) int; proc main() void: write(f(1)) corp";
    for (other, saying) in [
        ("proc f(int n) int: n corp proc main() void: corp", "`main` is defined in both"),
        ("proc f(int n, m) int: n + m corp", "`f` in a.d does not match its definition in b.d"),
        ("proc g() void: corp", "`f` is declared and used, but never defined"),
    ] {
        folder_of(&[("a.d", main), ("b.d", other)]).toyc("build a.d b.d").exits(1, saying);
    }
}

#[test]
fn includes_are_found_by_parents_folders_and_assigns() {
    let folder = Folder::new();
    for inner in ["source", "more", "kit"] {
        std::fs::create_dir(folder.path(inner)).unwrap();
    }
    folder.write("Up.g", b"int\x81A\x81=\x831;");
    folder.write("more/b.g", "int B = 2;");
    folder.write("kit/c.g", "int C = 3;");
    folder.write("source/p.d", "#/up.g\n\n#B.g\n#KIT:c.g\nproc main() void: write(A, B, C) corp");
    folder.toyc("run source/p.d -I more --assign kit=kit").prints("123");
    folder.toyc("run source/p.d -I more").exits(1, "--assign KIT=DIR");
}

#[test]
fn a_description_file_adds_a_library() {
    let program = "extern OpenMineLibrary(ulong v) arbptr, Twice(ulong n) ulong;\n\
        proc main() void: if OpenMineLibrary(0) = nil then write(\"none\") else write(Twice(2)) fi corp";
    let folder = folder_of(&[("p.d", program)]);
    folder.toyc("run p.d").exits(1, "Mine_lib.fd");
    folder.write("Mine_lib.fd", "##base _MineBase\n##bias 30\nOnce()\nTwice(n)(d3)\n##end\n");
    folder.toyc("run p.d").prints("none");
    crate::support::assert_contains(&folder.toyc("list p.d --stage machine").succeeds().text(), "-36(a6)");
    folder.write("Mine_lib.fd", "Twice(n)(d9)\n");
    folder.toyc("build p.d Mine_lib.fd").exits(1, "Mine_lib.fd:1");
}

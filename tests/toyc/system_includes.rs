//! The built-in `drinc:` includes, the library behind them, and the table of the system's functions.

use crate::support::{Case, Folder, LEVELS, amitool, cases_in, finish, in_package};
use std::fs;

#[test]
fn the_programs_that_use_them_print_what_they_should_and_leak_nothing() {
    for Case { source, input, output } in cases_in("tests/toyc/drinc") {
        for level in LEVELS {
            let folder = Folder::new();
            let ran = finish(folder.command(&format!("run --raw {level}")).arg(&source), &input);
            ran.prints(&output);
            assert_eq!(ran.stderr, "", "{source:?}");
            assert_eq!(folder.names(), [""; 0], "{source:?}");
        }
    }
}

#[test]
fn each_stands_alone_and_all_go_together() {
    let (folder, root, mut names) = (Folder::new(), in_package("library/drinc"), Vec::new());
    let mut paths = vec![root.clone()];
    while let Some(path) = paths.pop() {
        match fs::read_dir(&path) {
            Ok(entries) => paths.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => names.push(path.strip_prefix(&root).unwrap().display().to_string().replace('\\', "/")),
        }
    }
    let lines: Vec<_> = names.iter().map(|name| format!("#drinc:{name}\n")).collect();
    for text in lines.iter().chain([&lines.concat()]) {
        folder.write("p.d", text);
        assert_eq!(folder.toyc("check p.d").succeeds().stderr, "");
    }
}

/// A line of the figures is an include, a type, its size, and then fields and their offsets.
#[test]
fn structures_have_their_published_sizes_and_offsets() {
    let figures =
        [include_str!("drinc/exec_layouts.txt"), include_str!("drinc/graphics_layouts.txt")].concat();
    let folder = Folder::new();
    for line in figures.lines() {
        let [file, name, size, fields @ ..] = &line.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let offset = |field: &&str| {
            let field = field.split('=').next().unwrap();
            format!("write(\" {field}=\", pretend(&V.{field}, ulong) - pretend(&V, ulong));")
        };
        let offsets: String = fields.iter().map(offset).collect();
        folder.write(
            "p.d",
            format!("#drinc:{file}\n{name} V; proc main() void: write(sizeof({name})); {offsets} corp"),
        );
        let expected = [&[*size], fields].concat().join(" ");
        assert_eq!(folder.toyc("run p.d -O0").succeeds().text(), expected, "{name}");
    }
}

#[test]
fn a_library_that_is_never_opened_gets_a_warning() {
    let folder = Folder::new();
    folder.write(
        "p.d",
        "#drinc:graphics/gels.g\nproc main() void: Bob_t b; RemBob(&b, nil); SortGList(nil) corp",
    );
    folder.toyc("build p.d").exits(0, "never calls `OpenGraphicsLibrary`");
}

#[test]
fn what_needs_a_whole_amiga_is_named_with_its_line() {
    let folder = Folder::new();
    for (lines, saying) in [
        (
            "#drinc:graphics/gfx.g\nproc main() void: ignore OpenGraphicsLibrary(0);\nWaitTOF() corp",
            "WaitTOF",
        ),
        ("#drinc:hardware/custom.g\nproc main() void:\nCustom.cust_color[17] := 0 corp", "COLOR17"),
        ("#drinc:hardware/custom.g\nproc main() void:\nCustom.cust_adkcon := 0 corp", "ADKCON"),
        ("#drinc:hardware/cia.g\nproc main() void:\nwrite(CIAA.cia_ciapra) corp", "CIAA's PRA"),
    ] {
        folder.write("p.d", lines);
        folder.toyc("run p.d").exits(20, "p.d:3: ").exits(20, saying).exits(20, "--amiga");
        folder.toyc("build p.d --target c").exits(1, "p.d:").exits(1, "--amiga");
    }
}

#[test]
#[ignore = "needs amitools, beside $VAMOS or on the PATH"]
fn every_offset_and_register_is_as_in_amitools() {
    let find = "import amitools, os; print(os.path.dirname(amitools.__file__), end='')";
    let descriptions = finish(amitool("python3").args(["-c", find]), "").succeeds().text() + "/data/fd";
    let table = fs::read_to_string(in_package("tables/amiga/libraries.def")).unwrap();
    let (mut description, mut compared) = (None, 0);
    for words in table.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()) {
        match (&words[..], &description) {
            (["library" | "device", title], _) => {
                description =
                    fs::read_to_string(format!("{descriptions}/{}_lib.fd", title.to_lowercase())).ok()
            }
            ([name, offset, registers @ ..], Some(description)) if offset.starts_with('-') => {
                let registers: Vec<_> = registers.iter().copied().filter(|&word| word != "forgets").collect();
                if let Some(theirs) = described(description, name) {
                    assert_eq!((offset.parse().unwrap(), registers.join(" ")), theirs, "{name}");
                    compared += 1;
                }
            }
            _ => {}
        }
    }
    assert!(compared > 300, "only {compared} functions were compared");
}

fn described(description: &str, name: &str) -> Option<(i32, String)> {
    let mut bias = 0;
    for line in description.lines() {
        if let Some(given) = line.strip_prefix("##bias") {
            bias = given.trim().parse().unwrap();
        } else if let Some((own, rest)) = line.split_once('(').filter(|_| !line.starts_with(['*', '#'])) {
            if own == name {
                let registers =
                    rest.split_once('(').map_or("", |(_, list)| list.trim().trim_end_matches(')'));
                return Some((-bias, registers.to_lowercase().replace([',', '/'], " ")));
            }
            bias += 6;
        }
    }
    None
}

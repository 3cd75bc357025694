//! toyc never writes over what it reads, nor unasked over what it did not make.

use crate::support::{Folder, HELLO};

#[test]
fn no_input_is_overwritten() {
    let folder = Folder::with_tables(&[]);
    folder.write("p.t", HELLO);
    folder.write("m.d", "#outer.g\nproc main() void: write(N) corp");
    folder.write("outer.g", "#m\n");
    folder.write("m", "int N = 1;");
    let contents = || folder.names().iter().map(|name| folder.read(name)).collect::<Vec<_>>();
    let before = contents();
    for call in [
        "m.d",
        "m.d -o outer.g",
        "m.d -O0 -o ./m",
        "m.d --target c -o outer.g",
        "explain m.d -o outer.g",
        "p.t --tables . -o fsm.def",
        "explain p.t --tables . -o lexemes.def",
    ] {
        folder.toyc(call).exits(2, "would overwrite the source, or a file that it needs");
    }
    assert!(contents() == before);
}

#[test]
fn a_default_name_replaces_only_what_toyc_made() {
    for (call, made) in [("p.t", "p"), ("p.t -O0", "p"), ("p.t --target c", "p.c"), ("explain p.t", "p.html")]
    {
        let folder = Folder::with(HELLO);
        folder.write(made, "mine");
        folder.toyc(call).exits(2, "which toyc did not make");
        assert_eq!(folder.text(made), "mine");
        folder.toyc(&format!("{call} -o {made}")).exits(0, "");
        folder.toyc(call).exits(0, "");
    }
}

#[test]
fn another_compilers_executable_is_not_toycs() {
    let folder = Folder::with(HELLO);
    let longs = [0x3F3_u32, 0, 1, 0, 0, 1, 0x3E9, 1, 0x7000_4E75, 0x3F2];
    folder.write("p", longs.map(u32::to_be_bytes).as_flattened());
    folder.toyc("p.t").exits(2, "which toyc did not make");
}

//! Saved modules.

use crate::support::{Folder, HELLO, LEVELS, cases, compiled, executable, finish};
use toyc::{Options, Program};

const HEADER: usize = 12;

#[test]
fn a_module_builds_lists_and_runs_like_its_source() {
    let folder = Folder::new();
    for case in cases() {
        finish(folder.command("build --target module -o saved").arg(&case.source), "").succeeds();
        for call in ["build -o - -O0", "build -o - -g --checks", "build -o - --target module", "list"] {
            let from_source = finish(folder.command(call).arg(&case.source), "");
            folder.toyc(&format!("{call} saved")).prints(from_source.stdout);
        }
        folder.toyc_reading("run saved --raw", &case.input).prints(&case.output);
    }
}

/// These files are never made again: each was saved by the release that brought in its format.
#[test]
fn modules_of_every_format_still_load_and_run() {
    for name in ["lexical.t", "calculator.d", "ps_closures.S"] {
        let case = cases().into_iter().find(|case| case.source.ends_with(name)).unwrap();
        let module = crate::support::in_package(&format!("tests/modules/{name}.v1"));
        for level in LEVELS {
            finish(Folder::new().command(&format!("run --raw {level}")).arg(&module), &case.input)
                .prints(&case.output);
        }
    }
}

#[test]
fn a_module_of_format_2_keeps_its_calls_of_the_system() {
    let (module, output) =
        (crate::support::in_package("tests/modules/system.d.v2"), include_str!("drinc/system.out"));
    for level in LEVELS {
        finish(Folder::new().command(&format!("run {level}")).arg(&module), "").prints(output);
    }
}

#[test]
fn a_fault_in_a_module_names_the_source_line() {
    let folder = Folder::with("int N;\nproc main()void:\nwrite(1 / N)\ncorp");
    folder.toyc("build p.t --target module -o saved").succeeds();
    std::fs::remove_file(folder.path("p.t")).unwrap();
    for level in LEVELS {
        folder.toyc(&format!("run saved {level}")).exits(20, "p.t:3: run-time error");
    }
}

#[test]
fn a_module_cut_or_altered_at_any_byte_is_refused() {
    let module = compiled(HELLO).save();
    for at in 0..module.len() {
        assert!(Program::load(&module[..at]).is_err(), "cut at {at}");
        for bit in 0..8 {
            let mut altered = module.clone();
            altered[at] ^= 1 << bit;
            assert!(Program::load(&altered).is_err(), "bit {bit} of byte {at}");
        }
    }
    assert!(Program::load(&[&module[..], &[0]].concat()).is_err());
}

#[test]
fn damage_to_the_header_is_still_blamed_on_a_module() {
    let module = compiled(HELLO).save();
    for at in 0..=HEADER {
        let mut altered = module.clone();
        altered[at] ^= 0x40;
        Folder::with(altered).toyc("run p.t").exits(1, "the module is");
        Folder::with(&module[..=at]).toyc("run p.t").exits(1, "cut short");
    }
}

#[test]
fn a_later_format_is_named() {
    let mut module = compiled(HELLO).save();
    module[7] = 99;
    Folder::with(module).toyc("list p.t").exits(1, "of format 99");
}

fn with_right_checksum(mut module: Vec<u8>) -> Vec<u8> {
    let checksum = crc32fast::hash(&module[HEADER..]);
    module[8..HEADER].copy_from_slice(&checksum.to_be_bytes());
    module
}

/// Swaps one name in the module's list of mnemonics for another as long.
fn renamed(old: &str, new: &str) -> Vec<u8> {
    let mut module = compiled(HELLO).save();
    let at = module.windows(old.len()).position(|window| window == old.as_bytes()).unwrap();
    module[at..][..old.len()].copy_from_slice(new.as_bytes());
    with_right_checksum(module)
}

#[test]
fn opcodes_are_saved_by_mnemonic_and_verified() {
    let unused_is_unknown = Program::load(&renamed("multiply", "multiplx")).unwrap();
    assert_eq!(unused_is_unknown.executable(&Options::default()), executable(HELLO));
    Folder::with(renamed("write_text", "write_poem")).toyc("run p.t").exits(1, "uses `write_poem`");
    Folder::with(renamed("write_text", "jump_false")).toyc("run p.t").exits(1, "damaged");
}

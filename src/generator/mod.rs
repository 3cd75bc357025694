//! The table generator: the body of `build.rs`, and no part of the compiler itself.
//!
//! Each submodule reads one kind of definition file and writes Rust for one stage to include.

mod abstract_machine;
mod assembly;
mod code_library;
mod code_tables;
mod encoding;
mod modes;
mod origins;
mod runtime;
mod rust;
mod scanner_tables;
mod system_calls;

use crate::definitions::text::{File, Mistake};
use std::path::Path;

const RUNTIME_FILES: [&str; 7] = [
    "src/runtime/amiga.s",
    "src/runtime/console.s",
    "src/runtime/faults.s",
    "src/runtime/system.s",
    "src/runtime/arithmetic.s",
    "src/runtime/reals.s",
    "src/runtime/outside.s",
];

pub fn generate() -> Result<(), Vec<Mistake>> {
    write("lexicons.rs", &scanner_tables::generate()?);

    write("libraries.rs", &system_calls::to_rust(load("tables/amiga/libraries.def")?)?);
    let machine = abstract_machine::read(load("tables/abstract.def")?)?;
    write("abstract_machine.rs", &machine.to_rust());

    let library = code_library::read(load("tables/m68000.def")?, &machine)?;
    let files = RUNTIME_FILES.into_iter().map(load).collect::<Result<Vec<_>, _>>()?;
    let runtime = runtime::read(&files, &library)?;
    write("origins.rs", &origins::to_rust(&machine, &library, &files));
    write("runtime.rs", &runtime.to_rust());
    write("code_library.rs", &code_tables::to_rust(&library));
    write("expansions.rs", &code_tables::expansions_to_rust(&library, &machine, &runtime)?);
    Ok(())
}

/// Reads a file of the package, and has Cargo run the generator again when it changes.
fn load(name: &'static str) -> Result<File<'static>, Vec<Mistake>> {
    println!("cargo::rerun-if-changed={name}");
    let unreadable = |error: std::io::Error| {
        vec![File { name, text: "" }.mistake(1, error.to_string(), "restore the file")]
    };
    let bytes = std::fs::read(name).map_err(unreadable)?;
    Ok(File { name, text: crate::decode::decode(bytes).leak() })
}

fn write(name: &str, rust: &str) {
    let folder = std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    std::fs::write(Path::new(&folder).join(name), rust).expect("OUT_DIR is writable");
}

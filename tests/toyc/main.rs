//! The compiler as its users meet it: through the `toyc` command and the library's public face.
//!
//! `cargo test -- --ignored` runs the tests that need vamos, FS-UAE, Chromium, a C compiler or a rebuild.
//! `INSTA_UPDATE=always cargo test --test toyc` refreshes the snapshots.

mod amiga_examples;
mod c_target;
mod cases;
mod command_line;
mod console;
mod definition_mistakes;
mod diagnostics;
mod documentation;
mod draco;
mod encodings;
mod executables;
mod explorer;
mod explorer_in_browser;
mod faults;
mod floppies;
mod help;
mod large_programs;
mod lexicons;
mod limits;
mod listings;
mod machine_rules;
mod message_formats;
mod modules;
mod overwriting;
mod packaging;
mod passes;
mod profiles;
mod rebuild;
mod recovery;
mod retargeting;
mod salgol;
mod salgol_errors;
mod support;
mod system_includes;
mod true_messages;
mod vamos;
mod whole_amiga;

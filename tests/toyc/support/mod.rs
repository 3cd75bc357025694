//! What the topics share.

mod amiga;
mod browser;
mod cases;
mod folder;
mod hunks;
mod library;
mod pages;

pub use amiga::{Amiga, Machine};
pub use browser::Browser;
pub use cases::{Case, cases, cases_in, files_in, in_package};
pub use folder::{Edit, Folder, Ran, finish};
pub use hunks::{code_of, hunk_file, longs};
pub use library::{agreed_output, compiled, executable, output_of};
pub use pages::{blocks, page};

pub const LEVELS: [&str; 2] = ["-O0", "-O1"];
pub const HELLO: &str = r#"proc main()void: write("hello\n") corp"#;

/// A whole program on as many lines as `body` has.
pub fn main_with(body: &str) -> String {
    format!("proc main()void: {body} corp")
}

/// Cargo, set to build as quickly as it can in a folder that is kept between runs.
pub fn quick_cargo(target_folder: &std::path::Path) -> std::process::Command {
    let mut cargo = std::process::Command::new(env!("CARGO"));
    cargo.env("CARGO_TARGET_DIR", target_folder).envs([
        ("CARGO_PROFILE_DEV_OPT_LEVEL", "0"),
        ("CARGO_PROFILE_DEV_DEBUG", "0"),
        ("CARGO_INCREMENTAL", "0"),
    ]);
    cargo
}

#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "expected {part:?} in:\n{text}");
}

/// One of the commands that are installed with vamos.
pub fn amitool(name: &str) -> std::process::Command {
    let vamos = std::path::PathBuf::from(std::env::var_os("VAMOS").unwrap_or("vamos".into()));
    std::process::Command::new(vamos.with_file_name(name))
}

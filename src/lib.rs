//! A table-driven compiler for the Motorola 68000, and a runner for the AmigaDOS executables it makes.
//!
//! ```
//! use toyc::{Console, Lexicon, Options, Source};
//!
//! let source = Source::new("sum.t", r#"proc main() void: write(2 + 3, "\n") corp"#)?;
//! let (program, diagnostics) = toyc::compile(source, &Lexicon::built_in("toy").unwrap());
//! assert!(diagnostics.is_empty());
//! let executable = program.unwrap().executable(&Options::default());
//!
//! let mut output = Vec::new();
//! let outcome = toyc::run(&executable, Console::new(&mut std::io::empty(), &mut output), None)?;
//! assert_eq!((outcome.exit_code, &output[..]), (0, &b"5\n"[..]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `docs/architecture.md` is the map of the stages.

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod amiga;
mod assembler;
mod buffer;
mod c;
mod cli;
mod definitions;
mod driver;
mod emulator;
mod explorer;
mod hunk;
mod listing;
mod m68000;
mod optimiser;
mod parser;
mod runner;
mod runtime;
mod scanner;
mod source;

pub use buffer::module::BadModule;
pub use cli::command_line;
pub use driver::{BadDefinitions, Diagnostics, Lexicon, Options, Program, compile, compile_with_includes};
pub use optimiser::Pass;
pub use runner::{Console, Damaged, Fault, Outcome, run};
pub use source::{NotSource, Source};

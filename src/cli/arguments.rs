//! The command line's grammar.

use super::examples;
use crate::driver::Options;
use crate::optimiser::Pass;
use crate::source::render::Format;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::cell::RefCell;
use std::path::PathBuf;

/// Compiles Toy, Draco and S-algol to AmigaDOS executables for the 68000, and runs them
#[derive(Parser)]
#[command(name = "toyc", version, after_help = examples::TOYC, arg_required_else_help = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(next_help_heading = "Reading source")]
pub struct Reading {
    /// The language, if not the one that the file's extension names
    #[arg(long, global = true, value_name = "NAME", ignore_case = true, value_parser = languages())]
    pub lang: Option<String>,
    /// Take the lexical rules from the definition files in this folder, or from a built-in language
    #[arg(long, global = true, value_name = "DIR|LANG")]
    pub tables: Option<PathBuf>,
    /// How errors and warnings are shown
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub message_format: Format,
    /// Also look in this folder for Draco's includes and .fd files; may be given several times
    #[arg(short = 'I', global = true, value_name = "DIR")]
    pub folders: Vec<PathBuf>,
    /// Say where `NAME:` is; `drinc=DIR` replaces the built-in includes
    #[arg(long = "assign", global = true, value_name = "NAME=DIR", value_parser = assign)]
    pub assigns: Vec<(String, PathBuf)>,
    /// Whose choice holds where toyc and the original compiler differ
    #[arg(long, global = true, default_value = "toyc")]
    pub dialect: Dialect,
    /// Every file that has been read.
    #[arg(skip)]
    pub inputs: RefCell<Vec<PathBuf>>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Dialect {
    /// As toyc's manual has it
    Toyc,
    /// As the original compiler did
    Original,
}

fn assign(text: &str) -> Result<(String, PathBuf), &'static str> {
    let (name, folder) = text.split_once('=').ok_or("give a name and a folder, such as drinc=includes")?;
    Ok((name.trim_end_matches(':').to_owned(), folder.into()))
}

fn languages() -> PossibleValuesParser {
    crate::scanner::built_in::BUILT_IN.iter().map(|built_in| built_in.name).collect::<Vec<_>>().into()
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program to an Amiga executable, C or a module
    #[command(after_help = examples::BUILD)]
    Build(Build),
    /// Run a source file, a module or an executable on the built-in 68000
    #[command(after_help = examples::RUN)]
    Run(Run),
    /// Report errors and warnings, and write nothing
    #[command(after_help = examples::CHECK)]
    Check {
        /// Source files or modules
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
    },
    /// Show the tokens of a source file
    #[command(after_help = examples::TOKENS)]
    Tokens(Tokens),
    /// Show the code of a program under its source lines
    #[command(after_help = examples::LIST)]
    List(List),
    /// Write a web page that shows the source, the tokens and the code side by side
    #[command(after_help = examples::EXPLAIN)]
    Explain(Explain),
    /// Export, check and inspect lexical rules
    #[command(subcommand, after_help = examples::TABLES)]
    Tables(Tables),
    /// Print a script that completes toyc's commands in a shell
    #[command(after_help = examples::COMPLETIONS)]
    Completions {
        /// The shell that will read it
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
    /// Print the manual page, for `man`
    #[command(after_help = examples::MANUAL)]
    Manual,
}

#[derive(Args)]
pub struct Generation {
    /// 0 expands each abstract instruction straight from the tables; 1 optimises
    #[arg(short = 'O', value_name = "LEVEL", default_value_t = 1, value_parser = clap::value_parser!(u8).range(0..=1), overrides_with = "level")]
    level: u8,
    /// Add symbol and line hunks, for debuggers
    #[arg(short = 'g')]
    debug: bool,
    /// Have the executable itself catch run-time errors and answer Ctrl-C
    #[arg(long)]
    checks: bool,
    /// The size of the program's stack, such as 20000 or 512K [default: as much as it needs, plus up to 128K if it recurses]
    #[arg(long, value_name = "BYTES", value_parser = bytes)]
    stack: Option<u32>,
    /// The most memory for S-algol's heap, such as 200K [default: all that the machine has]
    #[arg(long, value_name = "BYTES", value_parser = bytes)]
    heap: Option<u32>,
    /// Collect garbage at every allocation, and spoil what is freed: slow, but it tests the collector
    #[arg(long)]
    collect_always: bool,
    /// Leave out a pass of the optimiser; may be given several times
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = optional_passes())]
    disable: Vec<Pass>,
}

impl Generation {
    pub fn options(&self) -> Options {
        Options {
            optimise: self.level > 0,
            debug: self.debug,
            checks: self.checks,
            stack: self.stack,
            heap: self.heap,
            collect_always: self.collect_always,
            disabled_passes: self.disable.clone(),
        }
    }
}

fn optional_passes() -> impl TypedValueParser<Value = Pass> {
    PossibleValuesParser::new(Options::optional_passes().filter_map(|pass| pass.to_possible_value()))
        .try_map(|name| Pass::from_str(&name, false))
}

fn bytes(text: &str) -> Result<u32, String> {
    let digits = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let unit = match &*text[digits.len()..].to_ascii_uppercase() {
        "" => Some(1),
        "K" | "KB" => Some(1 << 10),
        "M" | "MB" => Some(1 << 20),
        _ => None,
    };
    let size = digits.parse::<u32>().ok().zip(unit).and_then(|(count, unit)| count.checked_mul(unit));
    size.filter(|size| (1..=1 << 30).contains(size))
        .ok_or_else(|| "give from 1 to 1024M bytes, such as 20000 or 512K".to_owned())
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Target {
    /// An AmigaDOS executable
    Amiga,
    /// The image of a floppy that boots into the program
    Adf,
    /// One C99 file, for any machine with a C compiler
    C,
    /// The abstract pseudo-instructions, for `build`, `run` and `list` to take in place of source
    Module,
}

#[derive(Args)]
pub struct Build {
    /// A source file or a module; or several Draco files and .fd files, or a .w file that lists them
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Where to write [default: FILE without its extension, or with .c or .adf]
    #[arg(short, long = "output", value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// What to make
    #[arg(long, default_value = "amiga")]
    pub target: Target,
    /// Put this file or folder on the floppy too; may be given several times
    #[arg(long, value_name = "PATH")]
    pub add: Vec<PathBuf>,
    #[command(flatten)]
    pub generation: Generation,
}

#[derive(Args)]
pub struct Run {
    /// A source file, a module or an AmigaDOS executable; or several Draco files and .fd files, or a .w file
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub generation: Generation,
    /// Afterwards, show how many clock cycles the 68000 took
    #[arg(long)]
    pub cycles: bool,
    /// Afterwards, show where the cycles went, by procedure and by source line
    #[arg(long)]
    pub profile: bool,
    #[command(flatten)]
    pub running: Running,
    #[command(flatten)]
    pub emulation: Emulation,
}

#[derive(Args)]
#[command(next_help_heading = "On a whole Amiga")]
pub struct Emulation {
    /// Run it on an A500 that FS-UAE emulates, with its chips and all its libraries
    #[arg(long, conflicts_with_all = ["cycles", "profile", "max_cycles"])]
    pub amiga: bool,
    /// A Kickstart image [default: the AROS that FS-UAE has built in]
    #[arg(long, value_name = "FILE", requires = "amiga")]
    pub rom: Option<PathBuf>,
    /// Open no window, and save the last picture that the program shows as a PNG file
    #[arg(long, value_name = "FILE", requires = "amiga")]
    pub screenshot: Option<PathBuf>,
    /// Stop the program after this long [default: 10 with --screenshot, or else never]
    #[arg(long, value_name = "N", requires = "amiga")]
    pub seconds: Option<u32>,
}

#[derive(Args)]
pub struct Running {
    /// Stop the program after this many cycles
    #[arg(long, value_name = "N")]
    pub max_cycles: Option<u64>,
    /// Pass on the exact bytes, instead of showing the Amiga's console as a terminal would
    #[arg(long)]
    pub raw: bool,
    /// The folder whose files the program may reach
    #[arg(long, value_name = "DIR", default_value = ".")]
    pub dir: PathBuf,
    /// The program's own command line
    #[arg(last = true)]
    pub words: Vec<String>,
}

#[derive(Args)]
#[command(mut_group("Running", |flags| flags.requires("profile")))]
pub struct Explain {
    /// A source file or a module; or several Draco files and .fd files, or a .w file that lists them
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Where to write [default: FILE with the extension .html]
    #[arg(short, long = "output", value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub generation: Generation,
    /// Run the program once at each level, and shade the page with its cycles
    #[arg(long)]
    pub profile: bool,
    #[command(flatten)]
    pub running: Running,
}

#[derive(Args)]
pub struct Tokens {
    /// A source file
    pub file: PathBuf,
    /// Write JSON
    #[arg(long)]
    pub json: bool,
    /// Also show each character's class, state and action
    #[arg(long)]
    pub trace: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Stage {
    /// Pseudo-instructions, as the parser planted them
    Abstract,
    /// 68000 code
    Machine,
}

#[derive(Args)]
pub struct List {
    /// A source file or a module; or several Draco files and .fd files, or a .w file that lists them
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Which code to show
    #[arg(long, default_value = "abstract")]
    pub stage: Stage,
    /// Show the optimiser's own form of the code, as it is after this pass
    #[arg(long, value_name = "PASS", conflicts_with_all = ["stage", "json"])]
    pub after: Option<Pass>,
    /// Write JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub generation: Generation,
}

#[derive(Subcommand)]
pub enum Tables {
    /// Write a language's three definition files into a folder
    Export {
        /// A built-in language
        #[arg(value_name = "LANG", ignore_case = true, value_parser = languages())]
        language: String,
        /// The folder, which is made if need be
        dir: PathBuf,
    },
    /// Report the mistakes in a folder's definition files
    Check {
        /// A folder of definition files
        dir: PathBuf,
    },
    /// Print the class table, the transition and action matrix, and the trie
    Show {
        /// A folder of definition files, or a built-in language
        #[arg(value_name = "DIR|LANG")]
        lexicon: PathBuf,
    },
    /// Print the state diagram, for Graphviz
    Graph {
        /// A folder of definition files, or a built-in language
        #[arg(value_name = "DIR|LANG")]
        lexicon: PathBuf,
    },
}

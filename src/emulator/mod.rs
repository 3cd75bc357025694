//! Runs an executable on a whole Amiga, which FS-UAE emulates.
//!
//! The Amiga boots from a scratch folder, and its own shell runs the program. Files in that folder carry the input,
//! the output and the exit code.

mod screen;

use crate::driver::{self, Options};
use screen::Screen;
use std::collections::VecDeque;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

const GLANCE: Duration = Duration::from_millis(100);
/// AROS stalls now and then as it starts, and is then given one more try.
const LONGEST_BOOT: Duration = Duration::from_secs(90);
/// A program that ends has just closed its windows, so its picture is taken from this many glances before.
const GLANCES_BACK: usize = 8;
const SETTINGS: &str = "amiga_model=A500 chip_memory=1024 fast_memory=4096 hard_drive_0_label=toyc \
    hard_drive_0_priority=1 hard_drive_1_label=Work hard_drive_1_priority=-10 uaem_write_flags=0 bsdsocket_library=0 \
    network_card=0 floppy_drive_volume=0 floppy_drive_volume_empty=0 initial_input_grab=0";

pub struct Session<'a> {
    /// AROS, if there is none.
    pub rom: Option<&'a Path>,
    pub folder: &'a Path,
    pub words: &'a [String],
    pub wants_picture: bool,
    /// From when the program starts.
    pub time_limit: Option<Duration>,
    pub input: Box<dyn Read + Send>,
    pub is_interrupted: &'a dyn Fn() -> bool,
}

pub enum End {
    Exit(i32),
    OutOfTime,
    /// By Ctrl-C, or by closing the emulator.
    Stopped,
}

pub struct Outcome {
    pub end: End,
    /// A PNG file.
    pub picture: Option<Vec<u8>>,
}

/// A child that is killed when it is dropped.
struct Running(Child);

impl Running {
    fn start(command: &mut Command, how_to_install: &str) -> io::Result<Running> {
        command.stdin(Stdio::null()).stderr(Stdio::null()).spawn().map(Running).map_err(|error| {
            let name = command.get_program().display();
            io::Error::other(match error.kind() {
                io::ErrorKind::NotFound => format!("`{name}` is not installed; {how_to_install}"),
                _ => format!("cannot start `{name}`: {error}"),
            })
        })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

/// `show` is given the output as it comes.
pub fn run(
    executable: &[u8],
    mut session: Session,
    show: &mut dyn FnMut(&[u8]) -> io::Result<()>,
) -> io::Result<Outcome> {
    let home = tempfile::tempdir()?;
    let drive = home.path().join("drive");
    fs::create_dir_all(drive.join("s"))?;
    fs::write(drive.join("program"), executable)?;
    fs::write(drive.join("control"), control())?;
    fs::write(drive.join("s/startup-sequence"), script(session.words)?)?;
    // Input that never ends must not keep the program from starting.
    let (mut input, mut file) =
        (std::mem::replace(&mut session.input, Box::new(io::empty())), File::create(drive.join("in"))?);
    std::thread::Builder::new().spawn(move || io::copy(&mut (&mut input).take(1 << 28), &mut file))?;

    for _ in 0..2 {
        let mut command = emulator(&session, home.path(), &drive)?;
        let has_desktop = !cfg!(target_os = "linux")
            || ["DISPLAY", "WAYLAND_DISPLAY"].iter().any(|name| std::env::var_os(name).is_some());
        let screen = (session.wants_picture || !has_desktop)
            .then(|| Screen::start(home.path(), session.wants_picture, &mut command));
        let screen = screen.transpose()?;
        let advice = "on Debian or Ubuntu type `sudo apt install fs-uae`, and on macOS `brew install fs-uae`";
        let mut emulator = Running::start(&mut command, advice)?;
        let deadline = Instant::now() + LONGEST_BOOT;
        while Instant::now() < deadline {
            if drive.join("begun").exists() {
                return watch(
                    &session,
                    &drive,
                    &mut emulator,
                    screen.as_ref().filter(|_| session.wants_picture),
                    show,
                );
            } else if (session.is_interrupted)() {
                return Ok(Outcome { end: End::Stopped, picture: None });
            } else if emulator.0.try_wait()?.is_some() {
                return Err(io::Error::other("FS-UAE has ended before the program could start"));
            }
            std::thread::sleep(GLANCE);
        }
    }
    Err(io::Error::other("the Amiga does not boot"))
}

fn emulator(session: &Session, home: &Path, drive: &Path) -> io::Result<Command> {
    let mut command = Command::new("fs-uae");
    command.stdout(Stdio::null()).args(SETTINGS.split(' ').map(|setting| format!("--{setting}")));
    let rom = session.rom.map_or(Ok("internal".into()), Path::canonicalize)?;
    let folder = session.folder.canonicalize()?;
    for (setting, path) in
        [("base_dir", home), ("hard_drive_0", drive), ("hard_drive_1", &folder), ("kickstart_file", &rom)]
    {
        command.arg(format!("--{setting}={}", path.display()));
    }
    Ok(command)
}

fn watch(
    session: &Session,
    drive: &Path,
    emulator: &mut Running,
    screen: Option<&Screen>,
    show: &mut dyn FnMut(&[u8]) -> io::Result<()>,
) -> io::Result<Outcome> {
    let (start, mut output, mut frames) = (Instant::now(), None, VecDeque::new());
    let end = loop {
        let code = fs::read(drive.join("ended"))
            .ok()
            .and_then(|bytes| bytes.try_into().ok())
            .map(i32::from_be_bytes);
        output = output.or_else(|| File::open(drive.join("out")).ok());
        let mut fresh = Vec::new();
        output.iter_mut().try_for_each(|file| file.read_to_end(&mut fresh).map(drop))?;
        show(&fresh)?;
        frames.extend(screen.map(Screen::frame).transpose()?);
        frames.drain(..frames.len().saturating_sub(GLANCES_BACK));
        match code {
            Some(code) => break End::Exit(code),
            None if (session.is_interrupted)() || emulator.0.try_wait()?.is_some() => break End::Stopped,
            None if session.time_limit.is_some_and(|limit| start.elapsed() > limit) => break End::OutOfTime,
            None => std::thread::sleep(GLANCE),
        }
    };
    let frame = if matches!(end, End::Exit(_)) { frames.pop_front() } else { frames.pop_back() };
    Ok(Outcome { end, picture: frame.map(|frame| screen::png(&frame)).transpose()? })
}

fn script(words: &[String]) -> io::Result<Vec<u8>> {
    /// A real shell reads this line, and would act on these.
    const MARKS: [char; 4] = [';', '<', '>', '|'];
    let words: String =
        words.iter().map(|word| format!(" {}", crate::amiga::shell_word(word, &MARKS))).collect();
    let script = format!("toyc:control begin\ntoyc:program <toyc:in >toyc:out{words}\ntoyc:control end\n");
    let latin_1 = script.chars().map(|next| u8::try_from(next).ok()).collect::<Option<_>>();
    latin_1.ok_or_else(|| io::Error::other("an Amiga's command line can hold only Latin-1"))
}

fn control() -> Vec<u8> {
    let source = crate::Source::decoded("control.d".to_owned(), include_str!("control.d").to_owned());
    let draco = driver::Lexicon::built_in("draco").expect("Draco is built in");
    driver::compile(source, &draco).0.expect("control.d is sound").executable(&Options::default())
}

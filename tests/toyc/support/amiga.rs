//! A whole emulated Amiga: FS-UAE with its built-in AROS ROM, on a display that nobody sees.

use super::Folder;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

/// For the boot, and then for each program.
const PATIENCE: Duration = Duration::from_secs(90);
const SETTINGS: &str = "[fs-uae]
amiga_model = A500
kickstart_file = internal
hard_drive_0_label = HOST
uaem_write_flags = 0
bsdsocket_library = 0
network_card = 0
audio_driver = dummy
floppy_drive_volume = 0
warp_mode = 1
window_width = 64
window_height = 48
";

#[derive(Clone, Copy)]
pub enum Machine {
    /// Cycle-exact, with 1 MB.
    A500,
    /// A 68000 as quick as the host allows, with 8 MB more.
    Fast,
}

/// A child that is killed when it is dropped.
struct Running(Child);

impl Running {
    fn start(command: &mut Command) -> Running {
        let child = command.stdin(Stdio::null()).stderr(Stdio::null()).spawn();
        Running(child.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}")))
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

/// Its one volume, `HOST:`, is `drive`.
pub struct Amiga {
    pub drive: Folder,
    machine: Machine,
    /// The name of an image in `drive`, which the Amiga then boots from.
    pub floppy: Option<&'static str>,
}

impl Amiga {
    pub fn new(machine: Machine) -> Amiga {
        Amiga { drive: Folder::new(), machine, floppy: None }
    }

    /// Runs each line in the shell, and gives their return codes. AROS stalls now and then, so a line that does
    /// is tried once more, after a fresh boot.
    pub fn run(&self, lines: &[String]) -> Vec<i32> {
        let mut first = 0;
        let mut stalled = None;
        while first < lines.len() {
            first = self.boot(lines, first);
            assert!(stalled.replace(first) != Some(first), "the Amiga stalls at {}", lines[first]);
        }
        (0..lines.len())
            .map(|number| self.drive.text(&format!("{number}.rc")).trim().parse().unwrap())
            .collect()
    }

    /// Runs the lines from number `first` on, and gives the number of the first that does not end.
    fn boot(&self, lines: &[String], first: usize) -> usize {
        let step =
            |number| format!("{}\nEcho >HOST:{number}.rc $RC\nEcho >HOST:{number}.done\n", lines[number]);
        let script: String = (first..lines.len()).map(step).collect();
        std::fs::create_dir_all(self.drive.path("s")).unwrap();
        self.drive.write("s/startup-sequence", format!("FailAt 2147483647\n{script}"));

        let home = Folder::new();
        let machine = match self.machine {
            Machine::A500 => "chip_memory = 512\nslow_memory = 512",
            Machine::Fast => "fast_memory = 8192\naccuracy = -1\nuae_cpu_speed = max",
        };
        let places = format!(
            "base_dir = {}\nhard_drive_0 = {}",
            home.path("").display(),
            self.drive.path("").display()
        );
        let floppy =
            self.floppy.map(|name| format!("floppy_drive_0 = {}\n", self.drive.path(name).display()));
        home.write("amiga.fs-uae", format!("{SETTINGS}{machine}\n{places}\n{}", floppy.unwrap_or_default()));

        let screen = "-displayfd 1 -nolisten tcp -nolock -terminate -screen 0 64x48x24".split(' ');
        let mut server = Running::start(Command::new("Xvfb").args(screen).stdout(Stdio::piped()));
        let display = BufReader::new(server.0.stdout.take().unwrap())
            .lines()
            .next()
            .expect("Xvfb does not start")
            .unwrap();
        let mut command = Command::new("fs-uae");
        command.arg(home.path("amiga.fs-uae")).stdout(Stdio::null());
        command.env("HOME", home.path("")).env("DISPLAY", format!(":{display}"));
        command.envs([("LIBGL_ALWAYS_SOFTWARE", "1"), ("LP_NUM_THREADS", "0"), ("ALSOFT_DRIVERS", "null")]);
        let mut emulator = Running::start(&mut command);

        let mut has_ended = |number: usize| {
            let (sign, deadline) = (self.drive.path(&format!("{number}.done")), Instant::now() + PATIENCE);
            while !sign.exists() && Instant::now() < deadline {
                assert!(emulator.0.try_wait().unwrap().is_none(), "fs-uae has ended by itself");
                std::thread::sleep(Duration::from_millis(50));
            }
            sign.exists()
        };
        (first..lines.len()).find(|&number| !has_ended(number)).unwrap_or(lines.len())
    }
}

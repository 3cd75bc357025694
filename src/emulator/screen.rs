//! A display that nobody sees, and pictures of it.

use super::Running;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// PAL's high resolution with some of its border, and each line twice.
const PICTURE_SIZE: (u32, u32) = (692, 540);
const LEAST_SIZE: (u32, u32) = (64, 48);

pub struct Screen {
    _server: Running,
    /// The server keeps its pixels here, as an X window dump.
    dump: PathBuf,
}

impl Screen {
    /// Also points the emulator at it.
    pub fn start(home: &Path, is_watched: bool, emulator: &mut Command) -> io::Result<Screen> {
        let (width, height) = if is_watched { PICTURE_SIZE } else { LEAST_SIZE };
        let mut command = Command::new("Xvfb");
        command.args("-displayfd 1 -nolisten tcp -nolock -nocursor -terminate -screen 0".split(' '));
        command.arg(format!("{width}x{height}x24")).arg("-fbdir").arg(home).stdout(Stdio::piped());
        let advice =
            "without a window the Amiga needs it: on Debian or Ubuntu type `sudo apt install xvfb fs-uae`";
        let mut server = Running::start(&mut command, advice)?;
        let display = server.0.stdout.take().and_then(|said| BufReader::new(said).lines().next());
        let display = display.ok_or_else(|| io::Error::other("Xvfb does not start"))??;

        emulator.env("DISPLAY", format!(":{display}")).env("HOME", home).env_remove("WAYLAND_DISPLAY");
        emulator.envs([("LIBGL_ALWAYS_SOFTWARE", "1"), ("LP_NUM_THREADS", "0"), ("ALSOFT_DRIVERS", "null")]);
        emulator.args([format!("--window_width={width}"), format!("--window_height={height}")]);
        emulator.args([
            "--audio_driver=dummy",
            "--zoom=692x540",
            "--texture_filter=nearest",
            "--notification_duration=0",
        ]);
        emulator.args((!is_watched).then_some("--warp_mode=1"));
        Ok(Screen { _server: server, dump: home.join("Xvfb_screen0") })
    }

    pub fn frame(&self) -> io::Result<Vec<u8>> {
        std::fs::read(&self.dump)
    }
}

/// The pixels end the dump, a long each.
pub fn png(dump: &[u8]) -> io::Result<Vec<u8>> {
    let (width, height) = PICTURE_SIZE;
    let start = dump.len().checked_sub((width * height * 4) as usize).ok_or(io::ErrorKind::UnexpectedEof)?;
    let pixels = dump[start..].as_chunks().0.iter().map(|&pixel| u32::from_ne_bytes(pixel).to_be_bytes());
    let colours: Vec<_> = pixels.flat_map(|[_, red, green, blue]| [red, green, blue]).collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header()?.write_image_data(&colours)?;
    Ok(file)
}

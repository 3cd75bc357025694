//! Ctrl-C while a program runs.

use signal_hook::consts::SIGINT;
use signal_hook::flag;
use std::io::{self, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

/// What a shell reports for a process that Ctrl-C has killed.
const KILLED: i32 = 130;

/// Set by the first Ctrl-C from now on. A second ends the process, in case it is stuck on a write.
pub static IS_PRESSED: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let is_pressed = Arc::default();
    // If that is refused, Ctrl-C goes on killing the process.
    let _ = flag::register_conditional_shutdown(SIGINT, KILLED, Arc::clone(&is_pressed))
        .and_then(|_| flag::register(SIGINT, Arc::clone(&is_pressed)));
    is_pressed
});

/// Standard input, which stops waiting at Ctrl-C. A signal does not end a read, so a thread does the reading.
#[derive(Default)]
pub struct Input(Option<Reader>);

struct Reader {
    /// How many bytes are wanted.
    requests: Sender<usize>,
    answers: Receiver<io::Result<Vec<u8>>>,
}

impl Reader {
    fn start() -> io::Result<Reader> {
        let ((requests, requested), (answer, answers)) = (channel(), channel());
        std::thread::Builder::new().spawn(move || {
            requested.into_iter().try_for_each(|most| {
                let mut bytes = vec![0; most];
                answer.send(io::stdin().read(&mut bytes).map(|count| bytes[..count].to_vec()))
            })
        })?;
        Ok(Reader { requests, answers })
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const PATIENCE: Duration = Duration::from_millis(20);
        let reader = match &mut self.0 {
            Some(reader) => reader,
            none => none.insert(Reader::start()?),
        };
        reader.requests.send(buffer.len()).map_err(io::Error::other)?;
        while !IS_PRESSED.load(Ordering::Relaxed) {
            match reader.answers.recv_timeout(PATIENCE) {
                Ok(answer) => return answer?.as_slice().read(buffer),
                Err(RecvTimeoutError::Timeout) => {}
                Err(error) => return Err(io::Error::other(error)),
            }
        }
        Err(io::Error::other("stopped by Ctrl-C"))
    }
}
